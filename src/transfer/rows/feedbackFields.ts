import { badInput, quote } from '../../base/errors.js';
import type { FeedbackRow } from '../../store/transfer/stagedFeedback.js';
import { numberReader } from '../cells/numbers.js';
import { isMissing, show } from '../cells/text.js';
import { verdictReader } from '../cells/verdictReader.js';
import type { ImportOptions } from '../types.js';
import type { RatingTally } from './RatingTally.js';
import { INAPPROPRIATE } from './readMarks.js';
import type { Cells, TableReader } from './TableReader.js';

const AGAINST =
  /^(dislike|unlike|thumbs?.?down|downvote|skip|hide|not.?interested|remove|return|refund|cancel)/i;

export interface FeedbackFields {
  readonly rating?: (cells: Cells) => number | null;
  /** May be below 0. */
  readonly count?: (cells: Cells) => number | null;
  /** Refuses a row that would count for an item that it speaks against. A known type of event speaks for itself. */
  checkFeedback(cells: Cells, row: Pick<FeedbackRow, 'rating' | 'count'>, isTyped?: boolean): void;
}

export function feedbackFields(
  reader: TableReader,
  { decimal, unrated }: ImportOptions,
  ratings: RatingTally,
): FeedbackFields {
  const { exact, columns, fields, rivals } = reader.table;
  const numbers = (column: number, small: boolean): ((cell: unknown) => number | null) =>
    numberReader({
      given: exact ? 'point' : decimal,
      small,
      usual: reader.usualDecimal,
      note: reader.noteOn(column),
    });

  const rating = reader.field('rating', (column) => {
    const number = numbers(column, true);
    const verdict = verdictReader(columns[column], reader.sampleOf(column));
    if (verdict) reader.noteOn(column)('has likes and dislikes');
    const read = (cell: unknown): number | null => {
      const liked = verdict?.(cell);
      if (liked !== undefined) return liked ? Infinity : -Infinity;
      const value = number(cell);
      if (value !== null) ratings.check(value);
      return value;
    };
    if (unrated === undefined || exact) return read;
    const isUnrated = (text: string): boolean =>
      text === unrated || (text !== '' && Number(text.replace(',', '.')) === Number(unrated));
    return (cell) => {
      if (!isUnrated(String(cell))) return read(cell);
      reader.noteOn(column)(`has ${quote(unrated)} for no rating; such a row is an interaction`);
      return null;
    };
  });
  const marks = (rivals.event ?? []).filter((column) => /^(kind|mark)/i.test(columns[column]));
  const checks = (fields.event === undefined ? [] : [fields.event, ...marks]).map((column) =>
    refuseIfAgainst(reader, column),
  );
  const markChecks = checks.slice(1);
  const refuseCount = reader.field('count', () => (cell) => {
    throw badInput(`${show(cell)} is a count below 0. Correct it, or remove the row.`);
  });
  return {
    rating,
    count: reader.field('count', (column) => numbers(column, false)),
    checkFeedback(cells, row, isTyped = false) {
      if (row.count !== null && row.count < 0) refuseCount!(cells);
      if (row.rating === null) for (const check of isTyped ? markChecks : checks) check(cells);
    },
  };
}

function refuseIfAgainst(reader: TableReader, column: number): (cells: Cells) => void {
  const name = reader.table.columns[column];
  // Under such a name, "report" and "flag" may be what the item is.
  const mayBeNoun = /^(type|kind)$/i.test(name);
  const words = reader.sampleOf(column).filter((cell) => !isMissing(cell));
  const verdict = verdictReader(name, words);
  const remedy = words.every((word) => verdict?.(word) !== undefined)
    ? `For likes and dislikes pass --map rating=${quote(name)}`
    : 'Add it to events.types in the configuration, with a weight below 0';
  return reader.column(column, (cell) => {
    if (typeof cell !== 'string') return;
    if (INAPPROPRIATE.test(cell) && !(mayBeNoun && /^(report|flag)$/i.test(cell))) {
      throw badInput(
        `${show(cell)} is a mark, but as feedback the row would count for the item. Put such rows in a file of their own, for --marks.`,
      );
    }
    if (AGAINST.test(cell))
      throw badInput(
        `${show(cell)} speaks against the item, but a row without a rating counts for it. ${remedy}.`,
      );
  });
}
