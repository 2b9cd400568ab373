import { RecommenderError } from '../../base/errors.js';
import { figure } from '../../base/text.js';

const MB = 2 ** 20;

export const FILE_LIMITS = {
  /** Characters in a line, a row or a JSON record. */
  rowLength: 4 * MB,
  linesPerRow: 10_000,
  columns: 16_384,
  /** Any packed file may unpack to this much. */
  alwaysUnpacked: 32 * MB,
  /** Above that, to this many times its packed size. Tables pack 3 to 30 times, and bombs 1,000. */
  packingRatio: 200,
  unpacked: 32_768 * MB,
  /** A workbook's text, and a workbook that is itself packed, are held in memory. */
  inMemory: 256 * MB,
  archiveEntries: 10_000,
} as const;

export function pastLimit(message: string): RecommenderError {
  return new RecommenderError('LIMIT_EXCEEDED', message);
}

export function megabytes(bytes: number): string {
  return `${figure(Math.round(bytes / MB))} MB`;
}

export function checkRowLength(name: string, line: number, length: number): void {
  if (length <= FILE_LIMITS.rowLength) return;
  throw pastLimit(
    `${name} line ${line}: the row is longer than the limit of ${figure(FILE_LIMITS.rowLength)} characters. Shorten it, or look for a missing line end or closing quote.`,
  );
}

export function checkUnpacked(name: string, packed: number, unpacked: number): void {
  const { alwaysUnpacked, packingRatio, unpacked: most } = FILE_LIMITS;
  if (unpacked <= Math.min(most, Math.max(alwaysUnpacked, packed * packingRatio))) return;
  const limit = unpacked > most ? megabytes(most) : `${packingRatio} times its packed size`;
  throw pastLimit(
    `${name} unpacks past the limit of ${limit}. If you trust it, unpack it and import the result.`,
  );
}
