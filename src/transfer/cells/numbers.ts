import { badInput } from '../../base/errors.js';
import type { ImportOptions } from '../types.js';
import { Ambiguous } from './Ambiguous.js';
import { isMissing, show, textOf } from './text.js';

export type DecimalMark = NonNullable<ImportOptions['decimal']>;

const SPELLINGS = {
  point: /^[+-]?(?:(?:\d+|[1-9]\d{0,2}(?:[, '’]\d{3})+)(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i,
  comma: /^[+-]?(?:(?:\d+|[1-9]\d{0,2}(?:[. '’]\d{3})+)(?:,\d+)?|,\d+)(?:e[+-]?\d+)?$/i,
};

/** NaN if the text is no number with that decimal mark. */
export function parseNumber(text: string, mark: DecimalMark): number {
  const plain = text.normalize('NFKC').trim().replace('−', '-');
  if (!SPELLINGS[mark].test(plain)) return NaN;
  return Number(
    mark === 'point' ? plain.replace(/[, '’]/g, '') : plain.replace(/[. '’]/g, '').replace(',', '.'),
  );
}

/** The decimal mark, if the text is a number with one and not with the other. */
export function markShownBy(cell: unknown): DecimalMark | undefined {
  if (typeof cell !== 'string') return undefined;
  const fitting = (['point', 'comma'] as const).filter((mark) => !Number.isNaN(parseNumber(cell, mark)));
  return fitting.length === 1 ? fitting[0] : undefined;
}

export interface NumberColumn {
  readonly given?: DecimalMark;
  /** Ratings are never in the thousands, so a point or a comma in one is its decimal mark. */
  readonly small: boolean;
  /** The mark to go by for a value such as 1,200, when no other shows one. */
  readonly usual?: DecimalMark;
  note(text: string): void;
}

export function numberReader({ given, small, usual, note }: NumberColumn): (cell: unknown) => number | null {
  let mark = given;
  const settles = (cell: unknown): boolean => (mark ??= markShownBy(cell)) !== undefined;
  return (cell) => {
    if (typeof cell === 'number' && Number.isFinite(cell)) return cell;
    if (typeof cell === 'string' && /^\d{1,15}(\.\d)?$/.test(cell) && (small || !cell.includes('.')))
      return Number(cell);
    if (isMissing(cell)) {
      if (cell) note(`has ${show(cell)}, which is read as no value`);
      return null;
    }
    const text = textOf(cell);
    const reading = small
      ? text.includes(',')
        ? 'comma'
        : 'point'
      : settles(text)
        ? mark
        : text.includes(',')
          ? usual
          : undefined;
    const [point, comma] = [parseNumber(text, 'point'), parseNumber(text, 'comma')];
    if (reading === undefined && !Object.is(point, comma)) {
      throw new Ambiguous(
        `${show(text)} could be ${point} or ${comma}. Pass --decimal point or --decimal comma.`,
        settles,
      );
    }
    const value = reading === 'comma' ? comma : point;
    if (!Number.isFinite(value)) {
      const like = markShownBy(text) && reading ? ` with a decimal ${reading}, as the others are` : '';
      throw badInput(`${show(text)} is not a number${like}. Correct it, or leave the cell empty.`);
    }
    if (reading === 'comma' && text.includes(',')) note('has decimal commas');
    return value;
  };
}
