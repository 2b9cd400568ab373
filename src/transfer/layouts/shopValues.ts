import { DAY_MS } from '../../base/time.js';
import { markShownBy, parseNumber } from '../cells/numbers.js';
import { parseDate } from '../cells/parseDate.js';

/** An amount, with or without a currency around it. */
export function amountOf(text: string): number | undefined {
  const digits = text.replace(/^([A-Z]{3}|\p{Sc})\s*|\s*([A-Z]{3}|\p{Sc})$/gu, '');
  const amount = parseNumber(digits, markShownBy(digits) ?? 'point');
  return Number.isFinite(amount) ? amount : undefined;
}

function timeOf(text: string): number | undefined {
  const { any, mdy, dmy } = parseDate(text).readings;
  return any ?? mdy ?? dmy;
}

/** What a shopper pays now. A sale that ends on a day lasts through that day. */
export function priceNow(regular: string, sale: string, from = '', until = ''): number | undefined {
  const end = (timeOf(until) ?? Infinity) + (until.includes(':') ? 0 : DAY_MS);
  const isOnSale = (timeOf(from) ?? 0) <= Date.now() && Date.now() < end;
  return (isOnSale ? amountOf(sale) : undefined) ?? amountOf(regular);
}

/** Category paths as genres. The deepest comes first, and so is the primary one. */
export function genresOfPaths(paths: readonly (readonly string[])[]): string[] {
  return paths
    .filter((path) => path.length > 0)
    .sort((a, b) => b.length - a.length)
    .map((path) => path.map((name) => name.trim()).join(' > '));
}

/** Whether a cell of 1 or 0 has the 1. Undefined for an empty one. */
export function isOn(text: string): boolean | undefined {
  return text === '' ? undefined : amountOf(text) === 1 || /^(true|yes|enabled)$/i.test(text);
}

/** Exports made for spreadsheets put an apostrophe before a code of digits, or a minus sign. */
export function withoutApostrophe(text: string): string {
  return text.replace(/^'/, '');
}

/** One of the shop's own numbers, to which a program may have added `.0`. */
export function wholeOf(text: string): string {
  return text.replace(/^(\d+)[.,]0$/, '$1');
}

/** Every guest has the customer number 0, or none. */
export function customerOf(number: string, email: string): string {
  return /^0?$/.test(wholeOf(number)) ? email.toLowerCase() : wholeOf(number);
}
