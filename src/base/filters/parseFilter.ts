import { quote, RecommenderError } from '../errors.js';
import { LIMITS } from '../limits.js';
import { refuseValue } from '../refuseValue.js';
import { type AttributeType, BUILT_IN_FIELDS, type Declared } from './attributes.js';
import { allOf, anyOf, type Filter, NO_FILTER, type Operand } from './Filter.js';
import { type Field, parseOperand } from './parseOperand.js';

const EQUALITY = ['equals', 'not', 'in', 'notIn'];
const ORDER = [...EQUALITY, 'lt', 'lte', 'gt', 'gte'];
const OPERATORS: Record<AttributeType, readonly string[]> = {
  boolean: EQUALITY,
  text: EQUALITY,
  number: ORDER,
  time: ORDER,
  list: [...EQUALITY, 'has', 'hasSome', 'hasEvery', 'isEmpty'],
};

/** Where the parser is: the path for a message, the depth, and whether an odd number of NOTs lie above. */
interface Place {
  readonly path: string;
  readonly depth: number;
  readonly negated: boolean;
}

/**
 * Checks a filter as callers write it, in time bounded by the limits. `path` names it in a message. A filter
 * that is already stored is not `limited`, since merging users joins theirs.
 */
export function parseFilter(
  given: unknown,
  declared: Declared,
  path = 'where',
  { limited = true } = {},
): Filter {
  if (given == null) return NO_FILTER;
  return new Parser(declared, path, limited).filter(given, { path, depth: 0, negated: false });
}

const isPlainObject = (given: unknown): given is Record<string, unknown> =>
  Object.prototype.toString.call(given) === '[object Object]';
const every = (parts: Filter[], { negated }: Place): Filter => (negated ? anyOf(parts) : allOf(parts));
const some = (parts: Filter[], { negated }: Place): Filter => (negated ? allOf(parts) : anyOf(parts));
const flipped = (place: Place): Place => ({ ...place, negated: !place.negated });

class Parser {
  readonly #used = { filterConditions: 0, filterValues: 0 };

  constructor(
    private readonly declared: Declared,
    private readonly root: string,
    private readonly limited: boolean,
  ) {}

  filter(given: unknown, above: Place): Filter {
    if (!isPlainObject(given))
      refuseValue(above.path, given, 'a filter, such as {"genres": {"has": "Comedy"}}');
    const parts = this.#entries(given, above).map(([key, value, place]) => {
      if (key === 'AND') return every(this.#filters(value, place), place);
      if (key === 'OR') return some(this.#filters(value, place), place);
      if (key === 'NOT') return every(this.#filters(value, flipped(place)), place);
      return this.#condition(this.#field(key, above), value, place);
    });
    return every(parts, above);
  }

  #filters(given: unknown, place: Place): Filter[] {
    if (!Array.isArray(given)) return [this.filter(given, place)];
    this.#use('filterConditions', given.length);
    return Array.from(given, (one, n) => this.filter(one, { ...place, path: `${place.path}[${n}]` }));
  }

  #field(name: string, { path }: Place): Field {
    const known = [BUILT_IN_FIELDS, this.declared].find((fields) => Object.hasOwn(fields, name));
    if (known) return { name, type: known[name] };
    throw new RecommenderError(
      'BAD_USER_INPUT',
      `${path} names ${quote(name)}, which is not a declared attribute. Declare it under "attributes" in the ` +
        `configuration, or use one of ${Object.keys({ ...BUILT_IN_FIELDS, ...this.declared }).join(', ')}.`,
    );
  }

  #condition(field: Field, given: unknown, above: Place): Filter {
    if (!isPlainObject(given)) return this.#among(field, [given], above);
    const parts = this.#entries(given, above).map(([operator, value, place]) => {
      if (OPERATORS[field.type].includes(operator)) return this.#operator(field, operator, value, place);
      throw new RecommenderError(
        'BAD_USER_INPUT',
        `${above.path} has the operator ${quote(operator)}, which the type ${field.type} does not take. ` +
          `Use one of ${OPERATORS[field.type].join(', ')}.`,
      );
    });
    return every(parts, above);
  }

  #operator(field: Field, operator: string, given: unknown, place: Place): Filter {
    const test = { field: field.name, negated: place.negated };
    switch (operator) {
      case 'equals':
        return this.#among(field, [given], place);
      case 'not':
        return this.#condition(field, given, flipped(place));
      case 'in':
      case 'notIn':
        return this.#among(field, this.#list(given, place), operator === 'in' ? place : flipped(place));
      case 'has':
        return { ...test, op: 'hasSome', values: this.#operands(field, [given], place) };
      case 'hasSome':
      case 'hasEvery':
        return { ...test, op: operator, values: this.#operands(field, this.#list(given, place), place) };
      case 'isEmpty':
        if (typeof given !== 'boolean') refuseValue(place.path, given, 'true or false');
        return { ...test, op: 'missing', negated: given === place.negated };
      case 'lt':
      case 'lte':
        return { ...test, op: operator, value: parseOperand(field, given, place.path) };
      default: {
        const value = parseOperand(field, given, place.path);
        return { ...test, op: operator === 'gt' ? 'lte' : 'lt', value, negated: !place.negated };
      }
    }
  }

  /** Equal to one of these, where null is missing. */
  #among(field: Field, given: readonly unknown[], place: Place): Filter {
    const test = { field: field.name, negated: place.negated };
    const present = given.filter((value) => value !== null);
    const parts: Filter[] = present.length < given.length ? [{ ...test, op: 'missing' }] : [];
    if (field.type === 'list') {
      for (const list of present) {
        if (!Array.isArray(list)) refuseValue(place.path, list, 'a whole list, or {"has": …} for one entry');
        this.#use('filterConditions', 1);
        parts.push({
          ...test,
          op: 'hasExactly',
          values: this.#operands(field, this.#list(list, place), place),
        });
      }
    } else if (present.length > 0)
      parts.push({ ...test, op: 'in', values: this.#operands(field, present, place) });
    return some(parts, place);
  }

  #operands(field: Field, given: readonly unknown[], { path }: Place): Operand[] {
    return given.map((value) => parseOperand(field, value, path));
  }

  #list(given: unknown, { path }: Place): readonly unknown[] {
    if (!Array.isArray(given)) refuseValue(path, given, 'a list');
    this.#use('filterValues', given.length);
    return Array.from(given);
  }

  /** As in Prisma and in JSON, a key whose value is undefined is not there. */
  #entries(given: Record<string, unknown>, { path, depth, negated }: Place): [string, unknown, Place][] {
    if (this.limited && depth >= LIMITS.filterDepth)
      this.#refuse(`is nested more than ${LIMITS.filterDepth} deep. Flatten it`);
    const keys = Object.keys(given);
    this.#use('filterConditions', keys.length);
    return keys
      .filter((key) => given[key] !== undefined)
      .map((key) => [key, given[key], { path: `${path}.${key}`, depth: depth + 1, negated }]);
  }

  #use(limit: 'filterConditions' | 'filterValues', count: number): void {
    if ((this.#used[limit] += count) <= LIMITS[limit] || !this.limited) return;
    this.#refuse(
      limit === 'filterValues'
        ? `has more than ${LIMITS[limit]} values in its lists. Give the items an attribute, and filter on that`
        : `has more than ${LIMITS[limit]} keys and branches. Use "in" or "hasSome" for many values of one field`,
    );
  }

  #refuse(problem: string): never {
    throw new RecommenderError('LIMIT_EXCEEDED', `${this.root} ${problem}.`);
  }
}
