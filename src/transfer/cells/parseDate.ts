// Not chrono-node: version 2 reads 03/04/2021 with the month first and 13/04/2021 with the day first, where a
// column needs one order.
import type { DateOrder } from '../types.js';

export const MONTHS =
  'January February March April May June July August September October November December'.split(' ');
const ZONES: Record<string, number> = {
  est: -5,
  edt: -4,
  cdt: -5,
  mst: -7,
  mdt: -6,
  pst: -8,
  pdt: -7,
  cet: 1,
  cest: 2,
  jst: 9,
};

const TIME =
  /(?:^|[\s,t]+)(?:at )?(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?(?:([ap])\.?m\.?)? ?(z|utc|gmt|[a-z]{2,3}t)? ?(?:([+-])(\d\d?):?(\d\d)?)?(?: \(.*\)| utc)?(?= |$)/;
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /;

export interface ParsedDate {
  /** Milliseconds since 1970 under each order that the text allows; under `any` when the order is plain. */
  readonly readings: Partial<Record<DateOrder | 'any', number>>;
  readonly zoned: boolean;
}

function dayOf(year: string, month: number, day: string): number | undefined {
  if (!/^(\d\d|\d{4})$/.test(year) || !/^\d\d?$/.test(day)) return undefined;
  const date = new Date(0);
  const century = year.length === 4 ? 0 : Number(year) < 69 ? 2000 : 1900;
  date.setUTCFullYear(century + Number(year), month - 1, Number(day));
  return date.getUTCMonth() === month - 1 && date.getUTCFullYear() > 0 ? date.getTime() : undefined;
}

/** Milliseconds from midnight UTC, or NaN. */
function timeOf([
  ,
  hour,
  minute,
  second = '0',
  fraction = '0',
  half,
  zone,
  sign,
  hours = '0',
  minutes = '0',
]: string[]): number {
  const h = half ? (Number(hour) % 12) + (half === 'p' ? 12 : 0) : Number(hour);
  if (Number(hour) > (half ? 12 : 23) || Number(minute) > 59 || Number(second) > 60 || Number(hours) > 18)
    return NaN;
  const named = zone === undefined || /^(z|utc|gmt)$/.test(zone) ? 0 : ZONES[zone];
  const offset = named * 60 + (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes));
  return (
    ((h * 60 + Number(minute) - offset) * 60 + Number(second)) * 1000 +
    Number(fraction.padEnd(3, '0').slice(0, 3))
  );
}

/** Strict where `Date.parse` is not: 30 February is no date, and the machine's own time zone plays no part. */
export function parseDate(source: string): ParsedDate {
  const text = source.slice(0, 100).normalize('NFKC').trim().toLowerCase().replace(WEEKDAY, '');
  const clock = TIME.exec(text);
  const time = clock ? timeOf(clock) : 0;
  const parts = (clock ? text.replace(clock[0], ' ') : text)
    .replace(/(\d)(st|nd|rd|th)\b/, '$1')
    .split(/[\s,./\-年月日]+/)
    .filter(Boolean);
  let days: ParsedDate['readings'] = {};
  if (parts.length === 3) {
    const [a, b, c] = parts;
    const monthOf = (word: string): number =>
      word.length < 3 ? 0 : MONTHS.findIndex((name) => name.toLowerCase().startsWith(word)) + 1;
    if (a.length === 4 && !monthOf(a)) days = { any: dayOf(a, monthOf(b) || Number(b), c) };
    else if (monthOf(a)) days = { any: dayOf(c, monthOf(a), b) };
    else if (monthOf(b)) days = { any: dayOf(c, monthOf(b), a) };
    else days = { dmy: dayOf(c, Number(b), a), mdy: dayOf(c, Number(a), b), ymd: dayOf(a, Number(b), c) };
  }
  const valid = Object.entries(days).filter(([, day]) => day !== undefined && !Number.isNaN(time));
  return {
    readings: Object.fromEntries(valid.map(([order, day]) => [order, day + time])),
    zoned: Boolean(clock?.[6] ?? clock?.[7]),
  };
}
