import { RecommenderError } from '../../base/errors.js';
import type { ContentTable } from '../content/ContentTable.js';
import type { Interactions } from '../types.js';

export interface TrainingSet {
  readonly content: Pick<ContentTable, 'size' | 'features' | 'year'>;
  readonly interactions: Interactions;
  /** Whether the order of events that share a time was found to mean nothing, and was shuffled. */
  readonly ignoresTies: boolean;
  /** The seed, as an integer. */
  readonly salt: number;
}

export function checkFeedback({ rows, strengths }: Interactions, items: number): void {
  const stray = rows.find((row) => row < 0 || row >= items);
  if (stray !== undefined) throw new RangeError(`Feedback names row ${stray} of ${items} items.`);
  if (!strengths.every(Number.isFinite)) {
    throw new RecommenderError(
      'BAD_USER_INPUT',
      'Training failed: a rating or count is not a finite number. Correct that feedback and rebuild.',
    );
  }
}
