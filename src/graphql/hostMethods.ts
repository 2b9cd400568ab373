import { badInput, quote } from '../base/errors.js';
import { isObject } from '../base/isObject.js';
import { refuseValue } from '../base/refuseValue.js';
import { type HostMethods, METHOD_INPUTS, type RecommenderMethods, type Shape } from './methodInputs.js';
import { AN_INSTANT, parseInstant } from './parseInstant.js';

type Fields = Readonly<Record<string, Shape>>;

/** Does for a host's calls what GraphQL's validation does for a request, which therefore never comes this way. */
export function hostMethods(methods: RecommenderMethods): HostMethods {
  const entries = Object.entries<readonly Shape[]>(METHOD_INPUTS).map(([name, shapes]) => {
    const method = methods[name as keyof RecommenderMethods] as (...input: unknown[]) => Promise<unknown>;
    const call = async (...input: unknown[]): Promise<unknown> =>
      method(...shapes.map((shape, n) => read(argumentAt(n, input, shape), shape, name)));
    return [name, call];
  });
  return Object.fromEntries(entries);
}

function argumentAt(n: number, input: unknown[], shape: Shape): unknown {
  // `ids.map(recommender.forgetUser)` passes an index where the options are.
  const isLeftOut = input[n] == null || (n > 0 && typeof input[n] === 'number');
  return isLeftOut && hasFields(shape) ? {} : input[n];
}

function hasFields(shape: Shape): shape is Fields {
  return typeof shape === 'object' && !Array.isArray(shape);
}

/** What is neither converted nor refused here is left to the use case's own checks. */
function read(value: unknown, shape: Shape, path: string): unknown {
  if (shape === 'value') return value;
  if (shape === 'id') return readId(value, path);
  if (shape === 'time') return readTime(value, path);
  if (shape === 'flag') return readFlag(value, path);
  if (hasFields(shape)) return readFields(value, shape, path);
  return Array.isArray(value) ? value.map((entry, n) => read(entry, shape[0], `${path}[${n}]`)) : value;
}

function readId(value: unknown, path: string): unknown {
  if (typeof value === 'bigint' || Number.isSafeInteger(value)) return String(value);
  if (typeof value !== 'number') return value;
  throw badInput(`${path} got the id ${value}. Give text, a bigint, or a whole number below 2^53.`);
}

function readTime(value: unknown, path: string): unknown {
  if (typeof value !== 'string') return value;
  const time = parseInstant(value);
  if (!time) throw badInput(`${path} is ${quote(value)}. Give a Date, or ${AN_INSTANT}.`);
  return time;
}

/** The text "false" would count as true. */
function readFlag(value: unknown, path: string): boolean {
  if (typeof value === 'boolean' || value === 0 || value === 1) return Boolean(value);
  return refuseValue(path, value, 'true or false');
}

function readFields(given: unknown, fields: Fields, path: string): object {
  if (!isObject(given)) {
    throw badInput(`${path} needs an object. ${keysOf(fields)}`);
  }
  for (const key of Object.keys(given)) {
    if (Object.hasOwn(fields, key) || given[key] === undefined) continue;
    throw badInput(`${path} has no key ${quote(key)}. ${keysOf(fields)}`);
  }
  const taken: Record<string, unknown> = {};
  for (const key in fields) {
    const field = given[key];
    if (field !== undefined) taken[key] = field === null ? null : read(field, fields[key], `${path}.${key}`);
  }
  return taken;
}

function keysOf(fields: Fields): string {
  return `Its keys are ${Object.keys(fields).join(', ')}.`;
}
