import type { Database, Transaction } from '../types.js';
import { isDeadlock } from '../unavailable.js';

const TRIES = 3;

/**
 * A transaction that locks users, and whose `work` bears repeating. Locks are taken in one order, but that cannot
 * hold for a user who is merged away and created again meanwhile, so a deadlock's victim starts again.
 */
export async function writeToUsers<T>(database: Database, work: (tx: Transaction) => Promise<T>): Promise<T> {
  for (let tries = 1; ; tries++) {
    try {
      return await database.transaction(work);
    } catch (error) {
      if (tries === TRIES || !isDeadlock(error)) throw error;
    }
  }
}
