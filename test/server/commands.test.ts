import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, it } from '@jest/globals';
import { decodeJwt } from 'jose';
import { runCli, type RunningCli, spawnCli } from '../support/cli.js';
import { temporaryDirectory } from '../support/database.js';
import { ADMIN_KEY, ask, JWT_SECRET, withServer } from '../support/server.js';
import { useDatabase } from '../support/useDatabase.js';

const test = useDatabase();
const running: RunningCli[] = [];
afterEach(() => Promise.all(running.splice(0).map((command) => command.stop('SIGKILL'))));

const environment = (more = {}) => ({
  DATABASE_URL: test.url,
  UNDERSTUDY_ADMIN_KEY: ADMIN_KEY,
  UNDERSTUDY_JWT_SECRET: JWT_SECRET,
  ...more,
});

async function serve(args: string[], env = {}) {
  const command = spawnCli(['serve', '--port', '0', ...args], { env: environment(env) });
  running.push(command);
  return { ...command, url: (await command.waitFor(/http:\S+\/graphql/))[0] };
}

it('generates an admin key, says where it is, never prints it, and keeps it for the next start', async () => {
  const dataDir = join(temporaryDirectory(), 'data');
  const path = join(dataDir, 'admin-key');
  const start = (...args) => serve(['--data-dir', dataDir, ...args], { UNDERSTUDY_ADMIN_KEY: undefined });
  const first = await start();
  const token = readFileSync(path, 'utf8').trim();
  const { code, stdout, stderr } = await first.stop();
  expect([code, statSync(path).mode & 0o777, token.length]).toEqual([0, 0o600, 64]);
  expect(stdout).toContain(path);
  expect(stdout + stderr).not.toContain(token);
  const logged = stderr.trim().split('\n');
  expect(logged.map((line) => JSON.parse(line).msg)).toEqual(
    expect.arrayContaining(['Ready', 'Stopping', 'Stopped']),
  );

  const { url } = await start('--no-worker');
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:/);
  expect(
    (await ask(url, '{ recommendations { nodes { genre } } flaggedItems { userCount } }', { token })).data,
  ).toEqual({
    recommendations: { nodes: [] },
    flaggedItems: [],
  });
});

it('names a port that is in use, without a stack trace', () =>
  withServer(test.database, {}, async ({ url }) => {
    const { port } = new URL(url);
    expect(await runCli(['serve', '--port', port], { env: environment() })).toEqual({
      code: 1,
      stdout: '',
      stderr: `understudy: Port ${port} on 127.0.0.1 is already in use. Stop what is using it, or choose another with --port.\n`,
    });
  }));

it('refuses oversized requests under a heap of 128 MB, and goes on serving', async () => {
  const { url } = await serve(['--no-worker'], { NODE_OPTIONS: '--max-old-space-size=128' });
  const times = (count, text) => Array.from({ length: count }, (_, n) => text(n)).join(' ');
  const doubling = times(60, (n) => `fragment F${n} on Query { ...F${n + 1} ...F${n + 1} }`);
  const longList = `recommendations(exclude: [${'1 '.repeat(1_000)}]) { value } `;
  const oversized = {
    adminBodyBytes: `{ __typename }${' '.repeat(40_000_000)}`,
    tokens: `{ ${times(100_000, (n) => `a${n}: __typename`)} }`,
    comments: `{ ${'#\n'.repeat(4_000_000)} __typename }`,
    brackets: `{ catalogueItem(id: ${'['.repeat(20_000)}) { id } }`,
    depth: `${'{ a '.repeat(5_000)}${'}'.repeat(5_000)}`,
    aliases: `{ ${times(5_000, (n) => `a${n}: __typename`)} }`,
    repeats: `{ ${'__typename '.repeat(20_000)} }`,
    'repeated arguments': `{ ${longList.repeat(40)} }`,
    fragments: `{ ...F0 } ${doubling} fragment F60 on Query { __typename }`,
    'an unused fragment': `{ __typename } fragment F on Query { ${'__typename '.repeat(20_000)} }`,
  };
  for (const [name, query] of Object.entries(oversized)) {
    expect([name, (await ask(url, query)).code]).toEqual([name, 'LIMIT_EXCEEDED']);
  }
  const variables = { ids: Array(300_000).fill('a') };
  expect(
    (await ask(url, 'mutation ($ids: [ID!]!) { deleteCatalogueItems(ids: $ids) }', { variables })).code,
  ).toBe('LIMIT_EXCEEDED');
  expect((await ask(url, '{ __typename }')).data).toEqual({ __typename: 'Query' });
});

it('prints a token that a server with the same configuration accepts', async () => {
  const config = { access: { issuer: 'shop', audience: 'understudy', algorithms: ['HS384' as const] } };
  const file = join(temporaryDirectory(), 'config.json');
  writeFileSync(file, JSON.stringify(config));
  const args = ['token', '--user', 'zoë/1', '--expires-in', '15m', '--config', file];
  const token = (await runCli(args, { env: environment() })).stdout.trim();
  const { exp, iat } = decodeJwt(token);
  expect(exp! - iat!).toBe(900);
  await withServer(test.database, { config }, async (server) => {
    expect((await server.ask('{ recommenderUser { id } }', { token })).data.recommenderUser.id).toBe('zoë/1');
  });
});

it('says that a token needs the secret', async () => {
  const { code, stdout, stderr } = await runCli(['token', '--user', 'a'], {
    env: { UNDERSTUDY_JWT_SECRET: undefined },
  });
  expect([code, stdout, stderr]).toEqual([
    1,
    '',
    expect.stringContaining('UNDERSTUDY_JWT_SECRET is not set'),
  ]);
});
