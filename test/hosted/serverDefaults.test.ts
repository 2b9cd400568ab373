import { setTimeout as sleep } from 'node:timers/promises';
import { afterEach, beforeEach, describe, expect, it } from '@jest/globals';
import pg from 'pg';
import { PGBOUNCER, startPgBouncer } from '../../bench/hosting/pgBouncer.js';
import { silentLogger } from '../../src/base/logger.js';
import { connect } from '../../src/store/connect.js';
import { migrate } from '../../src/store/migrations/migrate.js';
import { readMigrations } from '../../src/store/migrations/readMigrations.js';
import { createTestDatabase } from '../support/database.js';
import { eventually } from '../support/eventually.js';
import { needing } from '../support/needing.js';
import { browse, complaintsOf, LONG_AGO, openShop, rebuild, stock, USERS } from './shop.js';

const UNUSUAL = {
  default_transaction_isolation: 'serializable',
  DateStyle: 'SQL, DMY',
  TimeZone: 'Asia/Kathmandu',
  IntervalStyle: 'iso_8601',
  extra_float_digits: '-5',
  bytea_output: 'escape',
  standard_conforming_strings: 'off',
  search_path: 'nowhere',
};

let test, pooler, shop;
beforeEach(async () => {
  test = await createTestDatabase();
});
afterEach(async () => {
  await shop?.close();
  await pooler?.stop();
  shop = pooler = undefined;
  await test.drop();
});

async function setDefaults(settings: Record<string, string>) {
  for (const [name, value] of Object.entries(settings))
    await test.database.query(
      `ALTER DATABASE ${new URL(test.url).pathname.slice(1)} SET ${name} = '${value}'`,
    );
}

/** Times, floats, concurrent writes and the schedule. */
async function expectAllToWork(url: string) {
  shop = await openShop(url, { config: { rebuild: { threads: 1 } } });
  await stock(shop);
  await shop.recordFeedback([{ userId: USERS[0], itemId: 'item-0', rating: Math.PI, at: LONG_AGO }]);
  const { nodes } = await shop.feedback({ userId: USERS[0] });
  expect(nodes.find(({ item }) => item.id === 'item-0')).toMatchObject({ rating: Math.PI, at: LONG_AGO });

  const triggers = await Promise.all(USERS.slice(0, 6).map(() => shop.rebuildSummaries()));
  expect(new Set(triggers.map(({ id }) => id)).size).toBe(1);
  expect(Math.abs(triggers[0].queuedAt - Date.now())).toBeLessThan(600_000);
  await rebuild(shop);
  await Promise.all(
    USERS.slice(0, 10).map((_, n) => shop.markSeen({ userId: USERS[1], itemId: `item-${n}` })),
  );
  expect((await shop.recommendations({ userId: USERS[2] })).source).toBe('SUMMARY');
  expect(Math.abs((await shop.summary(USERS[2])).builtAt - Date.now())).toBeLessThan(600_000);
  await browse(shop);

  const before = (await shop.summaryRebuilds()).length;
  await test.database.query(
    `UPDATE understudy.settings SET value = '"2020-01-02T00:00:00Z"' WHERE name = 'scheduleServedUntil'`,
  );
  await eventually(async () => expect(await shop.summaryRebuilds()).toHaveLength(before + 1));
  expect(complaintsOf(shop)).toEqual([]);
}

it("works on a server with unusual defaults, in a host that changed every one of pg's type parsers", async () => {
  await setDefaults(UNUSUAL);
  const oids = [...Object.values(pg.types.builtins), 1007, 1009, 1022];
  const parsers = oids.map((oid) => pg.types.getTypeParser(oid));
  for (const oid of oids) pg.types.setTypeParser(oid, () => "the host's own");
  await expectAllToWork(test.url).finally(() =>
    oids.forEach((oid, n) => pg.types.setTypeParser(oid, parsers[n])),
  );
});

needing('pgbouncer', PGBOUNCER, "a pooler's defaults", () => {
  it('works on those defaults through a transaction pooler, and leaves them to its other clients', async () => {
    await setDefaults(UNUSUAL);
    pooler = await startPgBouncer(test.url);
    await expectAllToWork(pooler.url);
    const other = new pg.Client(pooler.url);
    await other.connect();
    for (const [name, value] of Object.entries(UNUSUAL))
      expect(Object.values((await other.query(`SHOW ${name}`)).rows[0])).toEqual([value]);
    await other.end();
  });
});

describe("the server's timeouts", () => {
  const slow = (sql) => sql.query('SELECT pg_sleep(0.6)');
  const idle = (tx) => sleep(600).then(() => tx.query('SELECT 1'));
  beforeEach(async () => {
    await setDefaults({ statement_timeout: '400', idle_in_transaction_session_timeout: '400' });
    shop = connect(test.url);
  });

  it('are lifted for long work, snapshots and migrations', async () => {
    const migrations = [
      ...readMigrations(),
      { name: '9999_slow', sql: 'SELECT pg_sleep(0.6)', checksum: 'x' },
    ];
    const work = (tx) => slow(tx).then(() => idle(tx));
    await expect(
      Promise.all([
        shop.transaction(work, { long: true }),
        shop.transaction(work, { snapshot: true }),
        migrate(shop, silentLogger, migrations),
      ]),
    ).resolves.toHaveLength(3);
  });

  it('are named when they cut other work short', async () => {
    const results = await Promise.allSettled([
      slow(shop),
      shop.prisma.$executeRawUnsafe('SELECT pg_sleep(0.6)'),
      shop.transaction(slow),
      shop.transaction(idle),
    ]);
    expect(results.map(({ reason }) => [reason?.code, reason?.message.match(/\w+_timeout/)?.[0]])).toEqual([
      ...Array(3).fill(['UNAVAILABLE', 'statement_timeout']),
      ['UNAVAILABLE', 'idle_in_transaction_session_timeout'],
    ]);
  });
});
