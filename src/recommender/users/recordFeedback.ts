import type { Config } from '../../base/config.js';
import { badInput, RecommenderError } from '../../base/errors.js';
import { resolveRatingScale } from '../../base/ratingScale.js';
import { checkId } from '../../base/text.js';
import { readItemsById } from '../../store/catalogue/readItems.js';
import { holdRatingScale, settleRatingScale } from '../../store/settings.js';
import type { Database, Sql } from '../../store/types.js';
import { CLOCK_SKEW_MS, type FeedbackToWrite, writeFeedback } from '../../store/users/feedback.js';
import { lockUsers } from '../../store/users/lockUsers.js';
import { queueUserRebuilds } from '../../store/users/userRebuilds.js';
import { writeToUsers } from '../../store/users/writeToUsers.js';
import { checkList, checkTime, unknownItem } from '../input/checks.js';
import type { ItemFeedbackInput } from '../types.js';

/** All or nothing. */
export async function recordFeedback(
  database: Database,
  ratings: Config['ratings'],
  feedback: readonly ItemFeedbackInput[],
): Promise<number> {
  checkList('feedback', feedback);
  feedback.forEach((entry, n) => checkEntry(entry, `feedback[${n}]`));
  if (feedback.length === 0) return 0;
  const items = await readItemsById(database, [...new Set(feedback.map(({ itemId }) => itemId))]);
  const itemKeys = new Map(items.map(({ id, key }) => [id, key]));
  const unknown = feedback.find(({ itemId }) => !itemKeys.has(itemId));
  if (unknown) throw unknownItem(unknown.itemId);

  await writeToUsers(database, async (tx) => {
    const users = await lockUsers(tx, [...new Set(feedback.map(({ userId }) => userId))]);
    if (feedback.some(({ rating }) => rating != null)) await checkRatings(tx, ratings, feedback);
    const userById = new Map(users.map((user) => [user.id, user]));
    const rows = feedback.map(({ userId, itemId, rating = null, count = null, at = null }) => ({
      user: userById.get(userId)!,
      itemKey: itemKeys.get(itemId)!,
      rating,
      count,
      at,
    }));
    await writeFeedback(tx, mergeRepeats(rows));
    await queueUserRebuilds(
      tx,
      users.map(({ key }) => key),
    );
  });
  return feedback.length;
}

function checkEntry({ userId, itemId, rating, count, at }: ItemFeedbackInput, label: string): void {
  checkId(`${label}.userId`, userId);
  checkId(`${label}.itemId`, itemId);
  if (rating != null && !Number.isFinite(rating))
    throw badInput(`${label}.rating is not a finite number. Give one, or leave it out.`);
  if (count != null && !(Number.isFinite(count) && count >= 0))
    throw badInput(`${label}.count must be a finite number, 0 or more.`);
  checkTime(`${label}.at`, at);
}

/** The first rating settles the scale, so that ratings on two scales never mix. */
async function checkRatings(
  tx: Sql,
  ratings: Config['ratings'],
  feedback: readonly ItemFeedbackInput[],
): Promise<void> {
  const remembered =
    (await holdRatingScale(tx)) ?? (await settleRatingScale(tx, resolveRatingScale(ratings)));
  const { min, max } = resolveRatingScale(ratings, remembered);
  const n = feedback.findIndex(({ rating }) => rating != null && (rating < min || rating > max));
  if (n >= 0) {
    throw new RecommenderError(
      'BAD_USER_INPUT',
      `feedback[${n}].rating is ${feedback[n].rating}, outside the scale of ${min} to ${max}. ` +
        'Correct it, or set ratings.min and ratings.max in the configuration.',
    );
  }
}

/** Leaves what writing the rows one after another would. */
function mergeRepeats(rows: readonly FeedbackToWrite[]): FeedbackToWrite[] {
  const now = Date.now();
  const merged = new Map<string, FeedbackToWrite>();
  for (const row of rows) {
    const pair = `${row.user.key} ${row.itemKey}`;
    const earlier = merged.get(pair);
    const standing = earlier?.at?.getTime() ?? now;
    if (earlier && row.at && row.at.getTime() < standing && standing <= now + CLOCK_SKEW_MS) continue;
    merged.delete(pair);
    merged.set(pair, {
      ...row,
      rating: row.rating ?? earlier?.rating ?? null,
      count: row.count ?? earlier?.count ?? null,
    });
  }
  return [...merged.values()];
}
