import { quote, RecommenderError } from './errors.js';
import { LIMITS } from './limits.js';

/** Genres that differ only in case, outer spaces or Unicode form fold to the same text. */
export function foldGenre(name: string): string {
  return name.normalize('NFKC').trim().toUpperCase().toLowerCase().normalize('NFKC');
}

/** Search ignores case and accents. */
export function foldForSearch(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .toLowerCase();
}

/** The distinct words of a search, folded. */
export function searchWords(search: string): string[] {
  return [...new Set(foldForSearch(search).split(/\s+/).filter(Boolean))];
}

/** The rule for the names of slates and of event types, which are stored with events and shown in reports. */
export const PLAIN_NAME = {
  pattern: /^[\p{L}\p{N}_.:-]{1,64}$/u,
  rule: 'must be named by 1 to 64 letters, digits or _ . : -',
};

export const UNSTORABLE = /[\0\p{Surrogate}]/u;

/** Refuses text that Postgres could not keep to the letter. `field` names it in the message. */
export function checkText(field: string, text: string, maxLength: number): void {
  if (typeof text !== 'string') {
    throw new RecommenderError('BAD_USER_INPUT', `${field} must be text, not ${typeof text}.`);
  }
  if (text.length > maxLength) {
    throw new RecommenderError(
      'LIMIT_EXCEEDED',
      `${field} has ${text.length} characters; the limit is ${maxLength}. Shorten it.`,
    );
  }
  if (UNSTORABLE.test(text)) {
    const what = text.includes('\0') ? 'a NUL character' : 'half of a surrogate pair';
    throw new RecommenderError(
      'BAD_USER_INPUT',
      `${field} ${quote(text)} contains ${what}, which cannot be stored. Remove it.`,
    );
  }
}

export function checkId(field: string, id: string): void {
  checkText(field, id, LIMITS.idLength);
  if (id === '') throw new RecommenderError('BAD_USER_INPUT', `${field} is empty. Give an id.`);
}

/** A count as messages and reports write it, with commas between the thousands. */
export function figure(count: number): string {
  return count.toLocaleString('en-US');
}
