import type { ImportOptions } from '../types.js';

/** A file on disk or in an archive. It can be read any number of times. */
export interface InputFile {
  /** For messages. */
  readonly name: string;
  /** The file's own name, without folders. */
  readonly base: string;
  readonly path?: string;
  /** Bytes as stored, and how many of them the latest reading has passed. */
  readonly progress: { done: number; readonly total: number };
  read(): AsyncIterable<Buffer>;
}

export interface Row {
  readonly line: number;
  /** The place in a JSON list, whose records may share a line. */
  readonly record?: number;
  /** Text or null from a delimited file; any JSON value from the others. `undefined` is a cell that the row lacks. */
  readonly cells: readonly unknown[];
  /** Why the row could not be split into cells. */
  readonly problem?: string;
}

/** The rows of a text file, a sheet or a JSON list, before anything is known of their meaning. */
export interface Grid {
  readonly file: InputFile;
  readonly name: string;
  /** The name of the file without its extension, or that of the sheet or the list. */
  readonly stem: string;
  readonly format: 'delimited' | 'json' | 'workbook' | 'feed';
  readonly separator?: string;
  /** Given when the format names the columns, so that no row is a header. */
  readonly columns?: readonly string[];
  /** Written by `understudy export`: nothing is tidied or guessed. */
  readonly exact?: boolean;
  /** What was decided about it, for the report. */
  readonly notes: Set<string>;
  /** In batches, from the top each time, without empty rows. */
  rows(): AsyncIterable<Row[]>;
}

/** What is known of a grid before its format is. */
export type GridSource = Pick<Grid, 'file' | 'name' | 'stem' | 'notes'>;

export interface Reading extends Pick<ImportOptions, 'encoding' | 'separator'> {
  readonly exact?: boolean;
  isColumnName(text: string): boolean;
  isTableName(text: string): boolean;
  /** Called when the import has ended. */
  readonly cleanups: (() => void)[];
}
