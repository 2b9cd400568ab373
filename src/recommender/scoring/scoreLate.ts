import type { Profile } from '../../model/types.js';
import type { LateScores } from '../../slate/summary/withItems.js';
import type { Scorer } from '../copies/Scorer.js';
import { type Relevance, scoreItems } from './scoreItems.js';

export interface Scoring {
  readonly scorer: Scorer;
  /** Whether the summary was built with this scorer's model. */
  readonly isSameModel: boolean;
  readonly userId: string | null;
  readonly profile: Profile;
}

/** Scores items that a summary lacks, such as arrivals and those that a request keeps. The model must have been given them. */
export async function scoreLate(
  lacking: readonly number[],
  source: Relevance,
  { scorer, isSameModel, ...user }: Scoring,
): Promise<LateScores> {
  const keys = Int32Array.from(lacking)
    .filter((key) => scorer.rowOf(key) >= 0)
    .sort();
  const relevance = keys.length === 0 ? new Float32Array(0) : await scoreItems(scorer, source, user, keys);
  return { rows: scorer, isSameModel, keys, relevance };
}
