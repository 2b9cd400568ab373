import { LIMITS } from '../limits.js';
import { isDate, refuseValue } from '../refuseValue.js';
import { checkText, foldGenre } from '../text.js';
import { UNIT_SECONDS } from '../time.js';
import { type AttributeType, parseTime } from './attributes.js';
import type { Operand } from './Filter.js';

export interface Field {
  readonly name: string;
  readonly type: AttributeType;
}

const EXPECTED: Record<AttributeType, string> = {
  number: 'a finite number',
  boolean: 'true or false',
  text: 'text',
  list: 'text',
  time: 'an ISO 8601 time, "now", or an offset such as "-30d" in s, m, h, d or w',
};

/** One value that a field is compared with, or one entry of a list. `path` names it in a message. */
export function parseOperand({ name, type }: Field, given: unknown, path: string): Operand {
  if (name === 'id' && Number.isSafeInteger(given)) return String(given);
  if (type === 'number' && Number.isFinite(given)) return given as number;
  if (type === 'boolean' && typeof given === 'boolean') return Number(given);
  if ((type === 'text' || type === 'list') && typeof given === 'string') {
    checkText(path, given, LIMITS.idLength);
    return name === 'genres' || name === 'primaryGenre' ? foldGenre(given) : given;
  }
  return (type === 'time' ? parseMoment(given) : undefined) ?? refuseValue(path, given, EXPECTED[type]);
}

function parseMoment(given: unknown): Operand | undefined {
  if (isDate(given)) return parseTime(given.toJSON() ?? '');
  if (typeof given !== 'string') return undefined;
  if (given === 'now') return { fromNow: 0 };
  const [, amount, unit] = /^([+-]\d{1,9}(?:\.\d{1,9})?)([smhdw])$/.exec(given) ?? [];
  if (!unit) return parseTime(given);
  return { fromNow: Number(amount) * UNIT_SECONDS[unit as keyof typeof UNIT_SECONDS] * 1_000 };
}
