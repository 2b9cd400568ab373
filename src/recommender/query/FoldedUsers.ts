import { LRUCache } from 'lru-cache';
import type { Scorer } from '../copies/Scorer.js';
import type { Sources } from '../copies/Sources.js';
import { type FoldedUser, readUser, type ReadUser } from '../scoring/readUsers.js';

const MAX_BYTES = 48 * 2 ** 20;
/** At most. */
const PROFILE_BYTES = 100_000;

/** The latest users whom a query had to fold in, so that their next filter or page reads no history. */
export class FoldedUsers {
  readonly #users = new LRUCache<string, ReadUser & { readonly content: number }>({
    maxSize: MAX_BYTES,
    sizeCalculation: ({ itemKeys }) => PROFILE_BYTES + 16 * itemKeys.length,
  });

  constructor(private readonly sources: Pick<Sources, 'database' | 'config'>) {}

  /** The user as of that revision of theirs, or a later one. */
  async since(revision: number, userKey: number, scorer: Scorer): Promise<FoldedUser> {
    const name = `${userKey} ${scorer.id}`;
    const known = this.#users.get(name);
    if (known && known.revision >= revision && known.content === contentOf(known, scorer)) return known;
    const user = await readUser(this.sources.database, this.sources.config, scorer, userKey);
    this.#users.set(name, { ...user, content: contentOf(user, scorer) });
    return user;
  }
}

/** It rises when any item of the user's history changes. */
function contentOf({ itemKeys }: ReadUser, { index }: Scorer): number {
  return itemKeys.reduce((sum, key) => sum + index.contentRevisionOf(key), 0);
}
