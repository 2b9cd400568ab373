import { badInput } from '../../base/errors.js';
import { DAY_MS, isStorableTime } from '../../base/time.js';
import type { DateOrder } from '../types.js';
import { Ambiguous } from './Ambiguous.js';
import { MONTHS, parseDate } from './parseDate.js';
import { isMissing, show, textOf } from './text.js';

const ISO = /^(?!0000)\d{4}-\d\d-(\d\d)[T ](?:[01]\d|2[0-3]):\d\d:\d\d(?:\.\d+)?(Z|[+-]\d\d:\d\d)?$/;
const NUMBER = /^\d+([.,]\d+)?(e\+?\d+)?$/i;
const COMPACT = /^((?:19|20)\d\d)(\d\d)(\d\d)(?:T?(\d\d)(\d\d)(\d\d)(Z)?)?$/;
const PERIOD = /^((?:19|20)\d\d)(?:[-./]?(0[1-9]|1[0-2]))?$/;
const ORDERS = { dmy: 'the day first', mdy: 'the month first', ymd: 'the year first' };
/** A count since 1970 is in the first unit that keeps it below the year 5000. */
const UNITS = [
  { below: 1e11, milliseconds: 1e3, name: 'has seconds since 1970' },
  { below: 1e14, milliseconds: 1, name: 'has milliseconds since 1970' },
  { below: 1e17, milliseconds: 1e-3, name: 'has microseconds since 1970' },
  { below: 1e20, milliseconds: 1e-6, name: 'has nanoseconds since 1970' },
];
/** 1 January 1970 and 2100, as a spreadsheet counts days. */
const SERIAL = { from: 25_569, to: 73_051 };

export interface DateColumn {
  readonly given?: DateOrder;
  readonly sample: readonly unknown[];
  note(text: string): void;
}

function numberIn(cell: unknown): number {
  if (typeof cell === 'number') return cell;
  return typeof cell === 'string' && NUMBER.test(cell) ? Number(cell.replace(',', '.')) : NaN;
}

const YEAR = 365 * DAY_MS;

/** For a date such as 24-01-31, whether its year can be its first part and its last. Feedback is not from years ahead. */
function yearPlaces(cell: unknown): { first: boolean; last: boolean } | undefined {
  if (typeof cell !== 'string') return undefined;
  const { dmy, mdy, ymd } = parseDate(cell).readings;
  const isPast = (time = Infinity): boolean => time < Date.now() + YEAR;
  return (dmy ?? mdy ?? ymd) === undefined
    ? undefined
    : { first: isPast(ymd), last: isPast(dmy) || isPast(mdy) };
}

/** With slashes or dots the year is last by custom, unless that cannot be. */
function mayHaveYearFirst(sample: readonly unknown[]): boolean {
  const dates = sample.flatMap((cell) => {
    const places = yearPlaces(cell);
    return places ? [{ ...places, dashed: /^\s*\d\d-/.test(String(cell)) }] : [];
  });
  return dates.every(({ first }) => first) && dates.some(({ last, dashed }) => dashed || !last);
}

/** 240131 or 31012024 with separators, if it is a date in some order. */
function separated(cell: unknown): string | undefined {
  const parts = /^(\d\d)(\d\d)((?:19|20)?\d\d)$/.exec(String(cell));
  const text = parts?.slice(1).join('-');
  return text && yearPlaces(text) ? text : undefined;
}

/** A zone can move a database's least or greatest date out of the years that an export can write. */
function inRange(time: number, text: string): number {
  if (isStorableTime(time)) return time;
  throw badInput(`${show(text)} is outside the years 1 to 9999 in UTC. Correct it, or leave the cell empty.`);
}

/** Reads a column of dates as milliseconds since 1970. */
export function dateReader({ given, sample, note }: DateColumn): (cell: unknown) => number | null {
  const numbers = sample.map(numberIn).filter((number) => !Number.isNaN(number));
  const serial = numbers.length > 0 && numbers.every((number) => SERIAL.from <= number && number < SERIAL.to);
  // Among other small numbers, 2021 is a place in an order and not a year.
  const isSmall = (number: number): boolean => number > 0 && number < 1e6;
  const small = sample.filter((cell) => isSmall(numberIn(cell)));
  const periods = small.every((cell) => PERIOD.test(String(cell)));
  const packed =
    numbers.length > 0 &&
    !(periods && small.length > 0) &&
    sample.every((cell) => isMissing(cell) || separated(cell));
  const spelled = (cell: unknown): unknown => (packed ? (separated(cell) ?? cell) : cell);
  let yearFirst = given === undefined && mayHaveYearFirst(sample.map(spelled));
  let order = given;
  let lastNote = '';
  const say = (text: string): void => {
    if (text !== lastNote) note((lastNote = text));
  };
  const settles = (written: unknown): boolean => {
    const cell = spelled(written);
    if (order === undefined && typeof cell === 'string') {
      const { dmy, mdy } = parseDate(cell).readings;
      if ((dmy === undefined) !== (mdy === undefined)) order = dmy === undefined ? 'mdy' : 'dmy';
    }
    return order !== undefined;
  };

  function fromText(text: string): number {
    const iso = ISO.exec(text);
    // Date.parse is quick, but turns 30 February into a day of March.
    const quick = iso && iso[1] <= '28' ? Date.parse(iso[2] ? text : `${text}Z`) : NaN;
    const { readings, zoned } = Number.isNaN(quick)
      ? parseDate(text)
      : { readings: { any: quick }, zoned: Boolean(iso![2]) };
    if (!zoned) say('has dates without a time zone, which are read as UTC');
    if (readings.any !== undefined) return inRange(readings.any, text);
    if (yearFirst && readings.ymd !== undefined) {
      throw new Ambiguous(
        `${show(text)} could have the year first or last. Pass --date-order ymd, dmy or mdy.`,
        (cell) => !(yearFirst = yearPlaces(spelled(cell))?.first ?? true),
      );
    }
    const { dmy, mdy } = readings;
    if (!settles(text) && dmy !== undefined && mdy !== undefined) {
      if (dmy === mdy) return inRange(dmy, text);
      const [a, b] = text.match(/\d+/g)!.map(Number);
      throw new Ambiguous(
        `${show(text)} could be ${a} ${MONTHS[b - 1]} or ${b} ${MONTHS[a - 1]}: day and month can't be told apart. Pass --date-order dmy or mdy.`,
        settles,
      );
    }
    const time = order && readings[order];
    if (time === undefined) {
      const like =
        order && Object.keys(readings).length > 0 ? ` with ${ORDERS[order]}, as the others are` : '';
      throw badInput(
        `${show(text)} is not a date${like}. Write it as 2024-01-31 or 2024-01-31T09:30:00Z, or leave the cell empty.`,
      );
    }
    note(`has ${ORDERS[order!]}`);
    return inRange(time, text);
  }

  return (cell) => {
    if (isMissing(cell)) return null;
    const text = textOf(cell, ['$date']).trim();
    if (packed) return fromText(separated(text) ?? text);
    const compact = text.length === 10 ? null : COMPACT.exec(text);
    if (compact) {
      const [, year, month, day, hour = '00', minute = '00', second = '00', zone = ''] = compact;
      return fromText(`${year}-${month}-${day}T${hour}:${minute}:${second}${zone}`);
    }
    const period = periods && text.length < 8 ? PERIOD.exec(text) : null;
    if (period) {
      say('has years or months, which are read as their first day');
      return Date.UTC(Number(period[1]), Number(period[2] ?? 1) - 1);
    }
    const number = numberIn(text);
    if (periods && small.length > 0 && isSmall(number)) {
      throw badInput(
        `${show(text)} is not a year or a month, as the others are. Correct it, or pass --map at= to read no dates.`,
      );
    }
    if (serial && number < SERIAL.to) {
      say("has a spreadsheet's day numbers");
      return Math.round((number - SERIAL.from) * 86_400) * 1000;
    }
    const unit = UNITS.find(({ below }) => number < below);
    if (!unit) return fromText(text);
    say(unit.name);
    return Math.round(number * unit.milliseconds);
  };
}
