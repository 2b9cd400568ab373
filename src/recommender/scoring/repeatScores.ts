import type { RatingScale } from '../../base/ratingScale.js';
import { UNIT_SECONDS } from '../../base/time.js';
import type { HistoryEntry } from '../../store/users/readHistories.js';
import { strengthOfEntry } from './eventsOf.js';

const HALF_LIFE_SECONDS = 90 * UNIT_SECONDS.d;
/** What is left of a score however long ago the user had the item. */
const LASTING = 0.25;

/** How likely the user is to want each item that they had again, by key: the more often and the later, the likelier. */
export function repeatScores(entries: readonly HistoryEntry[], scale: RatingScale): Map<number, number> {
  const now = Date.now() / 1000;
  const scores = new Map<number, number>();
  const unwanted: number[] = [];
  for (const entry of entries) {
    const { itemKey, kind, count, time } = entry;
    const isFeedback = kind === 'FEEDBACK';
    if (strengthOfEntry(entry, scale) < (isFeedback ? 1 : 0)) unwanted.push(itemKey);
    const times = Math.log1p(isFeedback ? Math.max(1, count ?? 1) : (count ?? 0));
    const recency = LASTING + (1 - LASTING) * 0.5 ** (Math.max(0, now - time) / HALF_LIFE_SECONDS);
    const score = (times / (1 + times)) * recency;
    if (score > (scores.get(itemKey) ?? 0)) scores.set(itemKey, score);
  }
  for (const key of unwanted) scores.delete(key);
  return scores;
}
