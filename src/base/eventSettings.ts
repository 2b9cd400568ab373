import { z } from 'zod';
import { PLAIN_NAME } from './text.js';

export interface EventType {
  /** What one unit says of taste: a sum of 1 is a like, and one below 0 a dislike. */
  readonly weight: number;
  /** Keeps the item out of the user's slates. */
  readonly excludes: boolean;
  /** The type whose quantity this one takes back. */
  readonly undoes?: string;
}

/** By name. It has no prototype, so any text may be looked up. */
export type EventTypes = Readonly<Record<string, EventType>>;

/** The one type that says nothing about the user, and so has no totals. */
export const IMPRESSION = 'impression';

/** How far back the report on slates reaches. */
export const REPORT_DAYS = 366;

const BUILT_IN: EventTypes = {
  [IMPRESSION]: { weight: 0, excludes: false },
  view: { weight: 0.3, excludes: false },
  click: { weight: 0.5, excludes: false },
  cart: { weight: 0.8, excludes: false },
  play: { weight: 1, excludes: false },
  like: { weight: 1, excludes: true },
  purchase: { weight: 1, excludes: true },
  uncart: { weight: 0, excludes: false, undoes: 'cart' },
  refund: { weight: 0, excludes: false, undoes: 'purchase' },
};

const givenType = z.strictObject({
  weight: z.number().min(-100).max(100).optional(),
  excludes: z.boolean().optional(),
  undoes: z.string().optional(),
});

function problemOf(name: string, types: EventTypes): string | undefined {
  const { weight, excludes, undoes } = types[name];
  if (!PLAIN_NAME.pattern.test(name)) return PLAIN_NAME.rule;
  if (name === IMPRESSION && (weight !== 0 || excludes || undoes !== undefined))
    return 'cannot be changed: use slate.rest to leave out what was shown, or add a type of your own';
  if (undoes === undefined) return undefined;
  if (weight !== 0 || excludes) return 'takes another type back, so it has no weight and does not exclude';
  const isUndoable = undoes in types && undoes !== IMPRESSION && types[undoes].undoes === undefined;
  return isUndoable ? undefined : 'must undo a type that exists, is not impression and undoes none itself';
}

export const eventSettings = {
  events: z
    .strictObject({
      types: z
        .record(z.string(), givenType)
        .transform((given, context): EventTypes => {
          const types: Record<string, EventType> = Object.assign(Object.create(null), BUILT_IN);
          for (const [name, { weight, excludes, undoes = types[name]?.undoes }] of Object.entries(given)) {
            types[name] = {
              weight: weight ?? types[name]?.weight ?? 0,
              excludes: excludes ?? types[name]?.excludes ?? false,
              undoes,
            };
          }
          for (const name of Object.keys(types)) {
            const message = problemOf(name, types);
            if (message) context.addIssue({ code: 'custom', path: [name], message });
          }
          return types;
        })
        .prefault({}),
      keepDays: z.int().min(1).max(36_500).default(90),
    })
    .prefault({}),
};

/** In order, so that two lists can be compared. */
export function excludingTypes(types: EventTypes): string[] {
  return Object.keys(types)
    .filter((name) => types[name].excludes)
    .sort();
}
