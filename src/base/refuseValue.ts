import { quote, RecommenderError } from './errors.js';

export function isDate(given: unknown): given is Date {
  return Object.prototype.toString.call(given) === '[object Date]';
}

export function refuseValue(path: string, given: unknown, expected: string): never {
  const found = typeof given === 'string' ? quote(given) : Array.isArray(given) ? 'a list' : describe(given);
  throw new RecommenderError('BAD_USER_INPUT', `${path} is ${found}. Give ${expected}.`);
}

function describe(given: unknown): string {
  if (isDate(given)) return Number.isNaN(given.getTime()) ? 'an invalid date' : 'a date';
  return typeof given === 'object' && given !== null
    ? 'an object'
    : typeof given === 'function'
      ? 'a function'
      : String(given);
}
