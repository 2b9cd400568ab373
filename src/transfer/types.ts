import type { OnProgress } from '../base/progress.js';
import type { RatingRange } from '../base/ratingScale.js';
import type { Order } from '../model/index.js';

export type Role = 'items' | 'feedback' | 'marks';
export type DateOrder = 'dmy' | 'mdy' | 'ymd';

/** Each option is the flag of `understudy import` with the same name. */
export interface ImportOptions {
  readonly source?: string;
  readonly items?: string | readonly string[];
  readonly feedback?: string | readonly string[];
  readonly marks?: string | readonly string[];
  /** Each is `field=column`. */
  readonly map?: readonly string[];
  readonly columns?: readonly string[];
  readonly encoding?: string;
  readonly separator?: string;
  /** `none` keeps each cell whole. */
  readonly listSeparator?: string;
  readonly decimal?: 'point' | 'comma';
  readonly dateOrder?: DateOrder;
  readonly ratingScale?: RatingRange;
  readonly primaryGenre?: 'first' | 'rarest';
  /** What a column of ratings has for "not rated". */
  readonly unrated?: string;
  readonly createItems?: boolean;
  readonly hideMissing?: boolean;
  readonly dryRun?: boolean;
  readonly skipInvalid?: boolean;
  /** Where skipped rows are written. Without it they are only counted, and the first few reported. */
  readonly rejects?: string;
  readonly onProgress?: OnProgress;
}

export interface Counts {
  /** Valid rows. Several rows for one item, or for one user and item, count once below. */
  readonly rows: number;
  readonly added: number;
  readonly updated: number;
  readonly unchanged: number;
}

export interface ImportReport extends Readonly<Record<Role | 'events', Counts>> {
  readonly dryRun: boolean;
  readonly users: { readonly added: number };
  readonly ratingScale: RatingRange | null;
  /** What the order of the stored feedback is worth. Null for a dry run, or an import without feedback. */
  readonly order: Order | null;
  readonly skipped: {
    readonly rows: number;
    readonly file: string | null;
    readonly first: readonly string[];
  };
  readonly files: readonly {
    readonly name: string;
    readonly role: Role;
    readonly decisions: readonly string[];
  }[];
  /** What was decided about the import as a whole. */
  readonly decisions: readonly string[];
}
