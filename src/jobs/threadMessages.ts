import type { Config } from '../base/config.js';
import { messageOf } from '../base/errors.js';
import type { Logger } from '../base/logger.js';
import type { OnProgress } from '../base/progress.js';
import type { FailedBuild } from '../recommender/buildSummaries.js';
import type { CatalogueSnapshot } from '../recommender/copies/CatalogueCopy.js';
import type { SharedModel } from '../recommender/copies/ModelCopy.js';
import { asUnavailable, outageWith } from '../store/unavailable.js';

export interface ThreadData {
  readonly url: string;
  readonly config: Config;
}

/** An error cannot be sent whole. */
interface Failure {
  readonly message: string;
  readonly isOutage: boolean;
}

/** What the process has read, so that a thread need not. */
export interface Lent {
  readonly model?: SharedModel;
  /** Only for a new thread. */
  readonly start?: { readonly catalogue: CatalogueSnapshot; readonly incarnation: string };
}

export type ThreadRequest =
  { kind: 'train'; threads: number } | ({ kind: 'build'; userKeys: number[] } & Lent);

export type ToThread = ThreadRequest | { kind: 'loan'; failure?: Failure };

export type FromThread =
  /** A thread opens a connection only in a place that the process's pool has lent it. */
  | { kind: 'borrow' }
  | { kind: 'return' }
  | { kind: 'log'; level: keyof Logger; fields: object; message: string }
  | { kind: 'progress'; progress: Parameters<OnProgress> }
  | { kind: 'done'; failed: readonly FailedBuild[] }
  | { kind: 'error'; failure: Failure };

export function toFailure(error: unknown): Failure {
  return { message: messageOf(error), isOutage: asUnavailable(error) !== null };
}

export function toError({ message, isOutage }: Failure): Error {
  return isOutage ? outageWith(message) : new Error(message);
}
