import type { Recommendations } from '../types.js';

type Costly = Pick<Recommendations, 'id' | 'provenRatio'>;
type Makers = { readonly [Name in keyof Costly]: () => Costly[Name] };

const PENDING = Symbol('pending');

interface Holder {
  readonly [PENDING]: { readonly makers: Makers; readonly made: Partial<Costly> };
}

// All slates share these getters. V8 puts an object literal's own getters among its old objects, where they keep
// all that their query allocated alive until a full collection.
const FIELDS = Object.fromEntries(
  (['id', 'provenRatio'] as const).map((name) => {
    function get(this: Holder): unknown {
      const { makers, made } = this[PENDING];
      return (name in made ? made : Object.assign(made, { [name]: makers[name]() }))[name];
    }
    return [name, { get, enumerable: true, configurable: true }];
  }),
);

/** Gives a slate the fields that are worked out only if they are read, and then once. */
export function withOnDemand(slate: Omit<Recommendations, keyof Costly>, makers: Makers): Recommendations {
  Object.defineProperty(slate, PENDING, { value: { makers, made: {} } });
  return Object.defineProperties(slate, FIELDS) as Recommendations;
}
