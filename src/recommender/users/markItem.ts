import { checkId } from '../../base/text.js';
import type { ItemRow } from '../../store/catalogue/itemRows.js';
import { readItemsById } from '../../store/catalogue/readItems.js';
import { deleteSummaryBuiltSince } from '../../store/summaries/writeSummaries.js';
import { deleteFeedback } from '../../store/users/feedback.js';
import { lockKnownUsers, lockUsers } from '../../store/users/lockUsers.js';
import { countMarksSinceBuild, deleteMark, writeMark } from '../../store/users/marks.js';
import { queueUserRebuilds } from '../../store/users/userRebuilds.js';
import { writeToUsers } from '../../store/users/writeToUsers.js';
import type { Database } from '../../store/types.js';
import { halfOf } from '../../slate/summary/UserSummary.js';
import { toCatalogueItem } from '../copies/toCatalogueItem.js';
import { unknownItem } from '../input/checks.js';
import type { ItemMark, ItemMarkKind, UserAndItem } from '../types.js';

export async function markItem(
  database: Database,
  deletionBudget: number,
  request: UserAndItem,
  kind: ItemMarkKind,
): Promise<ItemMark> {
  const item = await findItem(database, request);
  const half = halfOf(deletionBudget);
  const mark = await writeToUsers(database, async (tx) => {
    const [user] = await lockUsers(tx, [request.userId]);
    const written = await writeMark(tx, user, item.key, kind);
    // An inappropriate mark changes the user's taste. A seen mark only uses up the budget.
    if (
      written.changed &&
      (kind === 'INAPPROPRIATE' || (await countMarksSinceBuild(tx, user.key, half)) === half)
    ) {
      await queueUserRebuilds(tx, [user.key]);
    }
    return written;
  });
  return { item: toCatalogueItem(item), kind: mark.kind, at: mark.at };
}

/** Takes back a mark or feedback, and says whether there was any. */
export async function takeBack(
  database: Database,
  request: UserAndItem,
  what: 'mark' | 'feedback',
): Promise<boolean> {
  const item = await findItem(database, request);
  return writeToUsers(database, async (tx) => {
    const [user] = await lockKnownUsers(tx, [request.userId]);
    const removed = user && (await (what === 'mark' ? deleteMark : deleteFeedback)(tx, user.key, item.key));
    if (!removed) return false;
    // A summary that was built without the item could not bring it back, so answers are live until the next.
    await deleteSummaryBuiltSince(tx, user.key, removed.revision);
    // Even if the stored one has the item, a build that is under way may not.
    await queueUserRebuilds(tx, [user.key]);
    return true;
  });
}

async function findItem(database: Database, { userId, itemId }: UserAndItem): Promise<ItemRow> {
  checkId('userId', userId);
  checkId('itemId', itemId);
  const [item] = await readItemsById(database, [itemId]);
  if (!item) throw unknownItem(itemId);
  return item;
}
