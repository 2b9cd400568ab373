import { FoldedUsers } from './FoldedUsers.js';
import { LiveSlates } from './LiveSlates.js';
import type { Sources } from '../copies/Sources.js';
import { StoredSummaries } from './StoredSummaries.js';

interface Routes {
  readonly stored: StoredSummaries;
  readonly live: LiveSlates;
  readonly users: FoldedUsers;
}

const KNOWN = new WeakMap<Sources, Routes>();

/** The two ways to an answer. What they remember lasts as long as the copies that it came from. */
export function routesOf(sources: Sources): Routes {
  let routes = KNOWN.get(sources);
  if (!routes) {
    const users = new FoldedUsers(sources);
    routes = { stored: new StoredSummaries(sources, users), live: new LiveSlates(sources, users), users };
    KNOWN.set(sources, routes);
  }
  return routes;
}
