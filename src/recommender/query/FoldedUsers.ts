import { LRUCache } from 'lru-cache';
import type { Scorer } from '../copies/Scorer.js';
import type { Sources } from '../copies/Sources.js';
import { contentOf, type FoldedUser, readUser, type ReadUser } from '../scoring/readUsers.js';

const MAX_BYTES = 48 * 2 ** 20;
/** At most. */
const PROFILE_BYTES = 100_000;

/** The latest users whom a query had to fold in, so that their next filter or page reads no history. */
export class FoldedUsers {
  /** A profile holds for one scorer's rows. Weak, so that it does not keep a replaced model alive. */
  readonly #users = new WeakMap<Scorer, LRUCache<number, ReadUser>>();

  constructor(private readonly sources: Pick<Sources, 'database' | 'config'>) {}

  /** The user as of that revision of theirs, or a later one. */
  async since(revision: number, userKey: number, scorer: Scorer): Promise<FoldedUser> {
    let users = this.#users.get(scorer);
    if (!users) this.#users.set(scorer, (users = new LRUCache({ maxSize: MAX_BYTES })));
    const known = users.get(userKey);
    if (known && known.revision >= revision && known.content === contentOf(known.itemKeys, scorer))
      return known;
    const user = await readUser(this.sources.database, this.sources.config, scorer, userKey);
    const size = PROFILE_BYTES + 16 * user.itemKeys.length;
    users.set(userKey, user, { size });
    return user;
  }
}
