import { z } from 'zod';
import { messageOf, quote } from './errors.js';
import { ATTRIBUTE_TYPES, type Declared, RESERVED_NAMES } from './filters/attributes.js';
import type { ItemFilter } from './filters/ItemFilter.js';
import { parseFilter } from './filters/parseFilter.js';
import { LIMITS } from './limits.js';
import { PLAIN_NAME, UNSTORABLE } from './text.js';

/** The name of the slate that the key `slate` describes. */
export const DEFAULT_SLATE = 'default';

const cap = z.int().min(0).max(LIMITS.slateSize);
/** Checked by `slateProblems`, which knows the attributes. */
const filter = z.custom<ItemFilter>((given) => given != null, 'must be a filter');

const keys = z.strictObject({
  perGenre: cap,
  /** Default: the sum of the genre caps, kept between 10 and 20. */
  size: cap.min(1),
  genreCaps: z.record(z.string(), cap),
  multiGenre: z.enum(['primary', 'any']),
  where: filter,
  groupBy: z.string().nullable(),
  distinctBy: z.string().nullable(),
  boosts: z.array(z.strictObject({ where: filter, by: z.number().min(0.001).max(1_000) })).max(LIMITS.boosts),
  /** Default: `objective.diversity`. */
  diversity: z.number().min(0).max(1),
  /** Default: relevance. */
  rankBy: z.enum(['relevance', 'trending', 'repeat']),
  rest: z.strictObject({ after: z.int().min(1).max(100), days: z.number().positive().max(3_650) }).nullable(),
});
const namedSlate = keys.partial();

export const slateSettings = {
  attributes: z.record(z.string(), z.enum(ATTRIBUTE_TYPES)).default({}),
  slate: namedSlate
    .extend({
      perGenre: keys.shape.perGenre.default(1),
      genreCaps: keys.shape.genreCaps.default({}),
      multiGenre: keys.shape.multiGenre.default('primary'),
    })
    .prefault({}),
  slates: z.record(z.string(), namedSlate).default({}),
};

type SlateKeys = z.output<typeof namedSlate>;

/** What is wrong between the attributes and the slates, each with the key that it is about. */
export function slateProblems(config: {
  readonly attributes: Declared;
  readonly slate: SlateKeys;
  readonly slates: Readonly<Record<string, SlateKeys>>;
}): string[] {
  const { attributes, slate, slates } = config;
  const problems: string[] = [];
  const names = Object.keys(attributes);
  if (names.length > LIMITS.declaredAttributes)
    problems.push(`"attributes" has ${names.length} entries; the limit is ${LIMITS.declaredAttributes}`);
  for (const name of names.filter((name) => RESERVED_NAMES.includes(name) || UNSTORABLE.test(name)))
    problems.push(`${quote(name)} cannot be declared in "attributes": give the attribute another name`);
  for (const name of Object.keys(slates)) {
    if (name === DEFAULT_SLATE) problems.push('"slates.default" is written as "slate"');
    else if (!PLAIN_NAME.pattern.test(name)) problems.push(`the slate ${quote(name)} ${PLAIN_NAME.rule}`);
  }
  problems.push(...problemsOf('slate', slate, attributes));
  for (const [name, own] of Object.entries(slates))
    problems.push(...problemsOf(`slates.${name}`, own, attributes));
  return problems;
}

function* problemsOf(path: string, slate: SlateKeys, attributes: Declared): Generator<string> {
  for (const key of ['groupBy', 'distinctBy'] as const) {
    const name = slate[key];
    if (name != null && attributes[name] !== 'text')
      yield `${quote(`${path}.${key}`)} names ${quote(name)}, which must be declared as "text" in "attributes"`;
  }
  try {
    parseFilter(slate.where, attributes, `${path}.where`);
    slate.boosts?.forEach(({ where }, n) => parseFilter(where, attributes, `${path}.boosts[${n}].where`));
  } catch (error) {
    yield messageOf(error).replace(/\.$/, '');
  }
}
