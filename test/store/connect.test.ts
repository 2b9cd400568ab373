import { execFileSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, it } from '@jest/globals';
import { withParameters } from '../../bench/hosting/pgBouncer.js';
import { RecommenderError } from '../../src/base/errors.js';
import { packageFile } from '../../src/base/packageFile.js';
import { connect } from '../../src/store/connect.js';
import { openDatabase } from '../../src/store/openDatabase.js';
import { requestRetraining } from '../../src/store/settings.js';
import { asUnavailable } from '../../src/store/unavailable.js';
import { createProxy } from '../support/createProxy.js';
import { temporaryDirectory } from '../support/database.js';
import { eventually } from '../support/eventually.js';
import { useDatabase } from '../support/useDatabase.js';

const test = useDatabase();
let proxy, database;
beforeEach(async () => {
  proxy = await createProxy(test.url);
  database = connect(proxy.url, { poolSize: 3 });
});
afterEach(() => database.close().then(proxy.down));

const codesOf = async (promises) =>
  (await Promise.allSettled(promises)).map((result) => result.reason?.code ?? 'ok');
const everyWayIn = (statement = 'SELECT 1') => [
  database.query(statement),
  database.transaction((tx) => tx.query(statement)),
  database.prisma.$executeRawUnsafe(statement).then(),
  database.prisma.catalogue.count().then(),
];
const ALL_OK = Array(4).fill('ok');
const ALL_UNAVAILABLE = Array(4).fill('UNAVAILABLE');
const sleepers = (select) =>
  test.database.query(
    `SELECT ${select} FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'PgSleep'`,
  );

describe('while the database is away', () => {
  it('fails with UNAVAILABLE when it refuses, and recovers', async () => {
    expect(await codesOf(everyWayIn())).toEqual(ALL_OK);
    proxy.down();
    expect(await codesOf(everyWayIn())).toEqual(ALL_UNAVAILABLE);
    expect(await codesOf(everyWayIn())).toEqual(ALL_UNAVAILABLE);
    await proxy.up();
    expect(await codesOf(everyWayIn())).toEqual(ALL_OK);
  });

  it('fails with UNAVAILABLE when it ends a statement halfway', async () => {
    const codes = codesOf(everyWayIn('SELECT pg_sleep(50)'));
    await eventually(async () => expect(await sleepers('pid')).toHaveLength(3));
    await sleepers('pg_terminate_backend(pid)');
    expect((await codes).slice(0, 3)).toEqual(ALL_UNAVAILABLE.slice(0, 3));
  });

  it('tells a frozen server, for which all who wait fail, from a slow statement', async () => {
    const slow = test.database.query('SELECT 1 AS one FROM pg_sleep(5.5)');
    await codesOf(everyWayIn());
    proxy.freeze();
    const waiting = Array.from({ length: 10 }, () => everyWayIn()).flat();
    expect(new Set(await codesOf(waiting))).toEqual(new Set(['UNAVAILABLE']));
    await proxy.up();
    await eventually(async () => expect(await codesOf(everyWayIn())).toEqual(ALL_OK));
    expect(await slow).toEqual([{ one: 1 }]);
  });

  it('names the address and the cause, but not the password, on opening', async () => {
    proxy.down();
    const { host, password } = new URL(proxy.url);
    const { message, code } = await openDatabase({ databaseUrl: proxy.url }).catch((error) => error);
    expect(code).toBe('UNAVAILABLE');
    expect(message).toMatch(new RegExp(`at ${host}/.*ECONNREFUSED`));
    expect(message).not.toContain(password || '@');
  });
});

it.each([
  'secret',
  'mysql://u:secret@127.0.0.1/db',
  'postgres://u:secret/x@127.0.0.1/db',
  'postgres://u:1#secret@127.0.0.1/db',
])('refuses the URL %s without repeating it', async (databaseUrl) => {
  const { message } = await openDatabase({ databaseUrl }).catch((error) => error);
  expect(message).toMatch(/^The database URL is not valid/);
  expect(message).not.toContain('secret');
});

it('fails only new connections when a certificate that the URL names is gone', async () => {
  const sslrootcert = join(temporaryDirectory(), 'ca.pem');
  writeFileSync(sslrootcert, 'never used');
  const own = connect(withParameters(test.url, { sslrootcert, sslmode: 'disable' }), { poolSize: 1 });
  await own.query('SELECT 1');
  rmSync(sslrootcert);
  // The first is slow enough to be looked into, and its failure makes the pool connect anew for the second.
  const statements = ['SELECT 1 / (random() * 0)::int FROM pg_sleep(2)', 'SELECT 1'];
  expect(await codesOf(statements.map((text) => own.query(text))).finally(own.close)).toEqual([
    '22012',
    'ENOENT',
  ]);
});

it('does not take a failed training for a lost database, which jobs would wait out for ever', () => {
  expect(asUnavailable(new RecommenderError('UNAVAILABLE', 'Training failed.'))).toBeNull();
  const lost = asUnavailable({ code: '57P01' });
  expect(asUnavailable(lost)).toMatchObject({ code: 'UNAVAILABLE' });
});

it('passes on the errors of statements as they are', async () => {
  await expect(database.query('SELECT 1 / 0')).rejects.toMatchObject({ code: '22012' });
});

describe('a transaction', () => {
  it('is rolled back when its work throws', async () => {
    const work = (tx) => requestRetraining(tx).then(() => Promise.reject(new Error('no')));
    await expect(database.transaction(work)).rejects.toThrow('no');
    expect(await database.prisma.setting.count({ where: { name: 'retrainWanted' } })).toBe(0);
  });

  it('does not claim to have committed after a failure that its work swallowed', async () => {
    await expect(database.transaction((tx) => tx.query('SELECT 1 / 0').catch(() => {}))).rejects.toThrow(
      'rolled back',
    );
  });

  it('sees one moment throughout as a snapshot', async () => {
    const read = (sql) => sql.query('SELECT revision FROM understudy.catalogue');
    const work = async (tx) => {
      const before = await read(tx);
      await database.query('UPDATE understudy.catalogue SET revision = revision + 1');
      expect(await read(tx)).toEqual(before);
    };
    await database.transaction(work, { snapshot: true });
  });
});

it('loads Prisma only when it is first used', () => {
  const script = `
    const { connect } = require(process.argv[1]);
    const loaded = () => Object.keys(require.cache).some((path) => path.endsWith('prisma.cjs'));
    const database = connect(process.env.URL);
    database.transaction((tx) => tx.query('SELECT 1')).then(async () => {
      console.log(loaded(), await database.prisma.catalogue.count(), loaded());
      await database.close();
    });`;
  const options = { env: { URL: test.url }, encoding: 'utf8' } as const;
  const printed = execFileSync(
    process.execPath,
    ['-e', script, packageFile('dist/store/connect.js')],
    options,
  );
  expect(printed).toBe('false 1 true\n');
});
