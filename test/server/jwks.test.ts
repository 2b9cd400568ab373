import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { afterEach, beforeEach, expect, it, jest } from '@jest/globals';
import { exportJWK, exportSPKI, generateKeyPair, SignJWT } from 'jose';
import { eventually } from '../support/eventually.js';
import { inSeconds, startTestServer, type TestServer, tokenFor } from '../support/server.js';
import { useDatabase } from '../support/useDatabase.js';

const test = useDatabase();
const pairs = { one: await generateKeyPair('ES256'), two: await generateKeyPair('ES256') };
const MINUTE = 60;

let provider: { status: number; headers?: object; published: string[]; fetches: number };
const jwks = createServer(async (_, response) => {
  provider.fetches++;
  const keys = await Promise.all(
    provider.published.map(async (kid) => ({ ...(await exportJWK(pairs[kid].publicKey)), kid })),
  );
  response.writeHead(provider.status, { connection: 'close', ...provider.headers });
  response.end(JSON.stringify({ keys }));
});
let server: TestServer;
let now: number;

beforeEach(async () => {
  provider = { status: 200, published: ['one'], fetches: 0 };
  await once(jwks.listen(0, '127.0.0.1'), 'listening');
  const access = { jwksUrl: `http://127.0.0.1:${(jwks.address() as AddressInfo).port}/keys` };
  server = await startTestServer(test.database, { config: { access } });
  now = Date.now();
  jest.spyOn(Date, 'now').mockImplementation(() => now);
});
afterEach(async () => {
  jest.restoreAllMocks();
  await server.close();
  await once(jwks.close(), 'close');
});

const pass = (seconds: number) => void (now += 1000 * seconds);
const statusOf = async (token: string) => (await server.ask('{ recommenderUser { id } }', { token })).status;

/** Each token differs from the last, so none is remembered. */
async function signedBy(key: string, kid = key) {
  const claims = { sub: 'a', exp: inSeconds(60), jti: crypto.randomUUID() };
  return statusOf(
    await new SignJWT(claims).setProtectedHeader({ alg: 'ES256', kid }).sign(pairs[key].privateKey),
  );
}

async function oneAfterAnother(times: number, ask: (n: number) => Promise<number>) {
  const statuses = new Set();
  for (let n = 0; n < times; n++) statuses.add(await ask(n));
  return [...statuses];
}

it('takes what the provider or the secret signed, and nothing else', async () => {
  expect([await signedBy('one'), await statusOf(await tokenFor('b'))]).toEqual([200, 200]);
  const publicKeyAsSecret = await tokenFor('a', {}, { secret: await exportSPKI(pairs.one.publicKey) });
  expect([await signedBy('two', 'one'), await statusOf(publicKeyAsSecret)]).toEqual([401, 401]);
  expect(provider.fetches).toBe(1);
});

it('answers 503 while it has no keys, pausing longer after each failure, and recovers', async () => {
  provider.status = 500;
  expect(await oneAfterAnother(10, () => (pass(0.5), signedBy('one')))).toEqual([503]);
  expect(provider.fetches).toBe(3);
  expect(JSON.stringify(server.log)).toContain('HTTP 500');
  provider.status = 200;
  pass(4);
  expect(await signedBy('one')).toBe(200);
});

it('waits as a 429 asks after the keys have expired, and uses them until they are an hour old', async () => {
  await signedBy('one');
  Object.assign(provider, { status: 429, headers: { 'retry-after': '30' }, fetches: 0 });
  pass(11 * MINUTE);
  expect(await oneAfterAnother(100, () => (pass(0.25), signedBy('one')))).toEqual([200]);
  expect([await signedBy('two'), provider.fetches]).toEqual([503, 1]);
  pass(50 * MINUTE);
  expect([await signedBy('one'), provider.fetches]).toEqual([503, 2]);
});

it('drops a withdrawn key after ten minutes, or as soon as the provider is back', async () => {
  await signedBy('one');
  provider.published = ['two'];
  pass(10 * MINUTE);
  expect([await signedBy('one'), await signedBy('two')]).toEqual([401, 200]);
  Object.assign(provider, { status: 500, published: ['one'] });
  pass(10 * MINUTE);
  expect(await signedBy('two')).toBe(200);
  provider.status = 200;
  pass(1);
  await eventually(async () => expect(await signedBy('two')).toBe(401));
});

it('takes a key that was rotated just after a fetch, from all who ask at once', async () => {
  await signedBy('one');
  provider.published = ['one', 'two'];
  expect(await Promise.all([1, 2, 3].map(() => signedBy('two')))).toEqual([200, 200, 200]);
  expect(provider.fetches).toBe(2);
});

it('fetches once in ten seconds however many key ids are made up', async () => {
  await signedBy('one');
  expect(await oneAfterAnother(20, (n) => signedBy('two', `made-up-${n}`))).toEqual([401]);
  expect(provider.fetches).toBe(2);
  provider.published = ['two'];
  pass(10);
  expect(await signedBy('two')).toBe(200);
});
