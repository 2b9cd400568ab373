import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterEach, beforeEach, describe, expect, it } from '@jest/globals';
import { PGBOUNCER, startPgBouncer, withParameters } from '../../bench/hosting/pgBouncer.js';
import { packageFile } from '../../src/base/packageFile.js';
import { connect } from '../../src/store/connect.js';
import { runCli } from '../support/cli.js';
import { createEmptyDatabase, temporaryDirectory } from '../support/database.js';
import { eventually } from '../support/eventually.js';
import { recordingLogger, withServer } from '../support/server.js';
import { needing } from '../support/needing.js';
import { browse, complaintsOf, openShop, rebuild, stock } from './shop.js';

let empty, admin, role, url, pooler, shop;
beforeEach(async () => {
  empty = await createEmptyDatabase();
  admin = connect(empty.url);
  role = `role_${randomBytes(6).toString('hex')}`;
  url = Object.assign(new URL(empty.url), { username: role, password: role });
  await admin.query(
    `CREATE ROLE ${role} LOGIN PASSWORD '${role}'; GRANT CREATE ON DATABASE ${url.pathname.slice(1)} TO ${role}`,
  );
  url = url.href;
});
afterEach(async () => {
  await shop?.close();
  await pooler?.stop();
  shop = pooler = undefined;
  await admin.query(`GRANT ${role} TO CURRENT_USER; DROP OWNED BY ${role} CASCADE; DROP ROLE ${role}`);
  await admin.close().then(empty.drop);
});

/** The most connections that the role had at once, during `work`. */
async function peakDuring(work: () => Promise<unknown>) {
  let [peak, isOver] = [0, false];
  const done = work().finally(() => (isOver = true));
  done.catch(() => {});
  for (; !isOver; await sleep(20))
    peak = Math.max(
      peak,
      (await admin.query('SELECT FROM pg_stat_activity WHERE usename = $1', [role])).length,
    );
  await done;
  return peak;
}

/** Holds a transaction open on `holder` until each of `waits` has been logged, and returns the reasons. */
async function loggedWhileHeld(holder, logger, waits: (() => Promise<unknown>)[]) {
  const { waited } = await holder.transaction(async () => {
    const waited = Promise.all(waits.map((wait) => wait()));
    await eventually(() => expect(logger.lines).toHaveLength(waits.length));
    return { waited };
  });
  await waited;
  return logger.lines.map(({ reason }) => reason);
}

describe('a limit on connections', () => {
  it.each([
    [3, { connection_limit: 3 }, { poolSize: 20 }],
    [1, {}, { poolSize: 1 }],
  ])(
    'of %i is kept, threads included, with %j in the URL and the setting %j',
    async (limit, inUrl, database) => {
      shop = await openShop(withParameters(url, inUrl), { config: { database, rebuild: { threads: 2 } } });
      const peak = await peakDuring(async () => {
        await stock(shop);
        await Promise.all([rebuild(shop), browse(shop)]);
      });
      expect([peak, complaintsOf(shop)]).toEqual([limit, []]);
    },
  );

  it("is named with its remedy when it is the role's, and the pool is larger", async () => {
    await admin.query(`ALTER ROLE ${role} CONNECTION LIMIT 1`);
    const database = connect(url);
    await expect(database.transaction(() => database.query('SELECT 1'))).rejects.toMatchObject({
      code: 'UNAVAILABLE',
      message: expect.stringContaining('Lower database.poolSize'),
    });
    await database.close();
  });

  it('is logged when it holds writes back, though a connection is free for queries', async () => {
    const logger = recordingLogger();
    const database = connect(url, { logger, poolSize: 2 });
    const write = () => database.transaction(async () => {});
    expect(await loggedWhileHeld(database, logger, [write]).finally(database.close)).toEqual([
      expect.stringContaining('the 1 of 2 that writes may use are busy'),
    ]);
  });

  it('must be a number', async () => {
    await expect(openShop(withParameters(url, { connection_limit: 'few' }))).rejects.toThrow(
      'connection_limit "few". Give a whole number',
    );
  });
});

needing('pgbouncer', PGBOUNCER, 'poolers', () => {
  it('migrates, imports, exports, rebuilds and serves through a transaction pooler of three', async () => {
    await admin.query(`ALTER ROLE ${role} CONNECTION LIMIT 3`);
    pooler = await startPgBouncer(url);
    const env = { DATABASE_URL: withParameters(pooler.url, { connection_limit: 3, pgbouncer: true }) };
    const succeeded = { code: 0, stderr: expect.any(String) };
    for (const source of ['formats-1/export', 'exports/shopify']) {
      const imported = await runCli(['import', packageFile(`test/fixtures/${source}`)], { env });
      expect(imported).toMatchObject(succeeded);
    }
    expect(await runCli(['export', temporaryDirectory()], { env })).toMatchObject(succeeded);

    await admin.query('DROP SCHEMA understudy CASCADE');
    const [first, second] = await Promise.all([
      openShop(pooler.url),
      openShop(pooler.url, { worker: false }),
    ]);
    await stock((shop = first));
    await Promise.all([rebuild(first), browse(second)]).finally(second.close);
    await browse(first);
    expect([...complaintsOf(first), ...complaintsOf(second)]).toEqual([]);
  });

  it.each(['direct', 'session'])('keeps statements prepared on a %s connection', async (mode) => {
    if (mode === 'session') pooler = await startPgBouncer(url, { mode });
    const database = connect(pooler?.url ?? url, { poolSize: 1 });
    for (const n of [1, 2]) await database.query('SELECT $1::int', [n], 'echo');
    const prepared = await database
      .query('SELECT statement FROM pg_prepared_statements')
      .finally(database.close);
    expect(prepared).toEqual([{ statement: 'SELECT $1::int' }]);
  });

  it('says so when a query or a write waits at a full transaction pooler, on a connection that was open', async () => {
    pooler = await startPgBouncer(url, { size: 1 });
    const logger = recordingLogger();
    const [reader, writer, holder] = [1, 2, 3].map(() => connect(pooler.url, { logger }));
    await Promise.all([reader.query('SELECT 1'), writer.query('SELECT 1')]);
    const waits = [() => reader.query('SELECT 1'), () => writer.transaction(async () => {})];
    const reasons = await loggedWhileHeld(holder, logger, waits);
    await Promise.all([reader, writer, holder].map((database) => database.close()));
    expect(reasons).toEqual(
      Array(2).fill(expect.stringContaining('the pooler has no server connection free')),
    );
  });

  it('cuts nothing when a session pool is full and a write waits for a lock, but says so and is not ready', async () => {
    pooler = await startPgBouncer(url, { mode: 'session', size: 1 });
    shop = await openShop(url, { worker: false });
    const logger = recordingLogger();
    const database = connect(pooler.url, { logger });
    await withServer(database, {}, async (server) => {
      const { write } = await admin.transaction(async (tx) => {
        await tx.query('SELECT FROM understudy.catalogue FOR UPDATE');
        const write = database.query('UPDATE understudy.catalogue SET revision = 7 RETURNING revision');
        expect((await fetch(`${server.url}/readyz`)).status).toBe(503);
        await eventually(() => expect(logger.lines).not.toEqual([]));
        await sleep(1_000);
        return { write };
      });
      expect(await write).toEqual([{ revision: 7 }]);
    }).finally(database.close);
    expect(logger.lines).toEqual([
      {
        message: 'Statements are waiting for a database connection',
        reason: expect.stringContaining('pooler'),
      },
    ]);
  });
});
