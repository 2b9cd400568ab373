import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { messageOf, RecommenderError } from '../../base/errors.js';
import type { Logger } from '../../base/logger.js';
import { ADVISORY_LOCKS } from '../advisoryLocks.js';
import { asUnavailable } from '../unavailable.js';
import { type EmbeddedServer, ensureServer } from './ensureServer.js';
import { stopPostmaster } from './postmaster.js';

export interface Lease {
  readonly url: string;
  /** Stops the server, unless another command holds a lease. */
  release(): Promise<void>;
}

interface Hold {
  readonly server: EmbeddedServer;
  readonly client: pg.Client;
}

/**
 * Each command holds this advisory lock shared, so Postgres itself forgets one that dies. Whoever can take it
 * exclusively is the last, and a newcomer then waits on it until the server is gone, and starts it again.
 */
const LEASE_LOCK = ADVISORY_LOCKS.embeddedServer;
const TIMEOUT_MS = 10_000;

async function takeHold(dataDir: string, create: boolean): Promise<Hold> {
  for (let attempt = 1; ; attempt++) {
    const server = await ensureServer(dataDir, { create });
    const timeouts = { connectionTimeoutMillis: TIMEOUT_MS, query_timeout: TIMEOUT_MS };
    const client = new pg.Client({ connectionString: server.url, ...timeouts }).on('error', () => {});
    try {
      await client.connect();
      await client.query('SELECT pg_advisory_lock_shared($1)', [LEASE_LOCK]);
      return { server, client };
    } catch (error) {
      void client.end();
      if (attempt === 50 || !asUnavailable(error)) {
        throw new RecommenderError(
          'UNAVAILABLE',
          `Cannot connect to the embedded Postgres: ${messageOf(error)}. See server.log in ${server.home}.`,
        );
      }
      await sleep(100);
    }
  }
}

async function letGo({ server, client }: Hold): Promise<void> {
  try {
    await client.query('SELECT pg_advisory_unlock_shared($1)', [LEASE_LOCK]);
    const { rows } = await client.query('SELECT pg_try_advisory_lock($1) AS last', [LEASE_LOCK]);
    if (rows[0].last) await stopPostmaster(server);
  } finally {
    await client.end();
  }
}

/** Keeps the embedded server of `dataDir` running, and restarts it if it dies, until the lease is released. */
export async function leaseServer(dataDir: string, logger: Logger): Promise<Lease> {
  const path = resolve(dataDir);
  let hold: Hold | undefined = await takeHold(path, true);
  const { url, home, isElsewhere } = hold.server;
  let reviving: Promise<void> | undefined;
  let released: Promise<void> | undefined;

  async function revive(): Promise<void> {
    hold = undefined;
    logger.warn({}, 'The embedded Postgres went away, and is being restarted');
    while (!hold && !released) {
      try {
        watch((hold = await takeHold(path, false)));
      } catch (error) {
        logger.error({ reason: messageOf(error) }, 'The embedded Postgres could not be restarted');
        await sleep(2_000);
      }
    }
  }

  function watch({ client }: Hold): void {
    client.once('end', () => {
      if (!released) reviving = revive();
    });
  }

  async function release(): Promise<void> {
    await reviving;
    if (!hold) return;
    await letGo(hold).catch((error) =>
      logger.warn({ reason: messageOf(error) }, 'The embedded Postgres was not stopped'),
    );
  }

  watch(hold);
  if (isElsewhere) {
    logger.warn(
      {},
      `The database is kept in ${home}, because Postgres cannot run as root and its account cannot reach ${path}`,
    );
  }
  return { url, release: () => (released ??= release()) };
}
