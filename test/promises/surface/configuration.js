// A release's configuration is kept as samples that it accepted, so that checks written as code count too.
import { register } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { z } from 'zod';

/** Tried on every key that takes text. A key that accepts none of them needs one more here. */
const TEXTS = [
  ...['', 'text', 'Any text, 文字', 'UTC', 'Europe/Paris', '0 3 * * *', '*/15 1-5 * * MON'],
  ...['https://example.com', 'http://localhost:3000', 'https://example.com/keys.json'],
  ...['10.0.0.1', '10.0.0.0/8', '::1', 'fd00::/8'],
];

/** What a key may refer to. A sample that is refused alone is tried beside these. */
const REFERRED_TO = {
  attributes: { text: 'text', number: 'number', boolean: 'boolean', list: 'list', time: 'time' },
  slates: { name: {}, text: {} },
};
const FILTERS = [
  { id: 'a', primaryGenre: { not: 'b' }, genres: { has: 'c' }, tags: { isEmpty: false } },
  { text: { equals: 'a', in: ['a', null], notIn: ['b'] }, boolean: true, number: null },
  { number: { gt: 0, gte: 1, lt: 3, lte: 2 }, time: { gte: '-30d', lt: 'now', not: '2020-01-01T00:00:00Z' } },
  { AND: [{ list: { hasSome: ['a'], hasEvery: ['b'] } }], OR: [{ list: ['a'] }], NOT: { boolean: false } },
];
/** By the end of its path, for a key of which the schema says too little. */
const GIVEN = {
  '.where': FILTERS,
  '.variants': [
    { default: 1e-6, name: 1e9 },
    { default: 1, name: 1, text: 1 },
  ],
  '.undoes': ['like'],
};

const EXPORT_SCHEMA = `export async function load(url, context, next) {
  const loaded = await next(url, context);
  return url.endsWith('?schema') ? { ...loaded, source: loaded.source + ';export { schema as whole };' } : loaded;
}`;

function numbersOf({ type, minimum, maximum, exclusiveMinimum, exclusiveMaximum }) {
  const step = type === 'integer' ? 1 : 1e-6;
  const least = minimum ?? (exclusiveMinimum === undefined ? -1e9 : exclusiveMinimum + step);
  const most = maximum ?? (exclusiveMaximum === undefined ? 1e9 : exclusiveMaximum - step);
  return [least, most, ...(type === 'integer' ? [] : [0.5])];
}

/** Values at the edges of a JSON Schema, each with the path of the key that it tries. */
function samplesOf(schema, path) {
  const { anyOf = schema.oneOf, properties = {}, additionalProperties, items, type } = schema;
  const here = (values) => values.map((value) => ({ path, value }));
  const given = Object.keys(GIVEN).find((end) => path.endsWith(end));
  if (given) return here(GIVEN[given]);
  if (anyOf) return anyOf.flatMap((each) => samplesOf(each, path));
  if (Array.isArray(type)) return type.flatMap((each) => samplesOf({ ...schema, type: each }, path));
  if (schema.enum || 'const' in schema) return here(schema.enum ?? [schema.const]);
  if (type === 'array') {
    return [...here([[]]), ...samplesOf(items, path).map((sample) => ({ ...sample, value: [sample.value] }))];
  }
  if (type === 'object') {
    const keys = Object.entries({
      ...properties,
      ...(additionalProperties && { name: additionalProperties }),
    });
    const needed = Object.fromEntries(
      (schema.required ?? []).map((key) => [key, samplesOf(properties[key], `${path}.${key}`).at(-1).value]),
    );
    const within = ([key, each]) =>
      samplesOf(each, `${path}.${key}`).map((sample) => ({
        ...sample,
        value: { ...needed, [key]: sample.value },
      }));
    return [...here([needed]), ...keys.flatMap(within)];
  }
  if (type === 'integer' || type === 'number') return here(numbersOf(schema));
  return here({ boolean: [true, false], null: [null] }[type] ?? TEXTS);
}

function refusalOf(parse, configuration) {
  try {
    parse(configuration);
    return null;
  } catch (error) {
    return `${JSON.stringify(configuration)} is refused: ${error.message}`;
  }
}

/** Each key at its limits and with each of its choices, and all the defaults written out. */
export async function sampleConfigurations(root) {
  register(`data:text/javascript,${encodeURIComponent(EXPORT_SCHEMA)}`);
  const { whole, parseConfig } = await import(`${pathToFileURL(join(root, 'dist/base/config.js'))}?schema`);
  const tried = samplesOf(z.toJSONSchema(whole, { io: 'input', unrepresentable: 'any' }), 'configuration');
  const accepted = tried.flatMap(({ path, value }) => {
    const fitting = [value, { ...REFERRED_TO, ...value }].find((sample) => !refusalOf(parseConfig, sample));
    return fitting ? [{ path, value: fitting }] : [];
  });
  const missed = tried.find(({ path }) => !accepted.some((sample) => sample.path === path));
  if (missed) throw new Error(`No sample fits ${missed.path}. Add one in ${import.meta.url}.`);
  const distinct = new Map(accepted.map(({ value }) => [JSON.stringify(value), value]));
  return [...distinct.values(), parseConfig({})];
}

export function configurationBreaks(samples, parse) {
  return samples.flatMap((sample) => refusalOf(parse, sample) ?? []);
}
