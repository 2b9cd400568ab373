import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it } from '@jest/globals';
import { parseConfig } from '../../src/base/config.js';
import { networkOf } from '../../src/server/networkOf.js';
import { RateLimiter } from '../../src/server/RateLimiter.js';
import { type Asking, type TestServer, tokenFor, withServer } from '../support/server.js';
import { useDatabase } from '../support/useDatabase.js';

const test = useDatabase();
const two = { burst: 2, perSecond: 0.01 };
const from = (address: string) => ({ token: null, headers: { 'x-forwarded-for': address } });

async function statuses(server: TestServer, askings: Asking[]) {
  const all = [];
  for (const asking of askings) all.push((await server.ask('{ __typename }', asking)).status);
  return all;
}

it('limits each user apart, whichever of their tokens they send, and says when to come back', () =>
  withServer(test.database, { config: { limits: { rate: { user: two } } } }, async (server) => {
    const tokens = await Promise.all([
      tokenFor('a'),
      tokenFor('a', { n: 1 }),
      tokenFor('a', { n: 2 }),
      tokenFor('b'),
    ]);
    expect(await statuses(server, [...tokens.map((token) => ({ token })), {}])).toEqual([
      200, 200, 429, 200, 200,
    ]);
    const { code, message, headers } = await server.ask('{ __typename }', { token: tokens[0] });
    expect([code, message]).toEqual(['LIMIT_EXCEEDED', expect.stringContaining('limits.rate.user')]);
    expect(Number(headers.get('retry-after'))).toBeGreaterThan(50);
  }));

it('counts a costly operation as several requests', () =>
  withServer(test.database, { config: { limits: { rate: { admin: two } } } }, async (server) => {
    expect((await server.ask('{ flaggedItems { userCount } }')).status).toBe(200);
    expect(await statuses(server, [{}])).toEqual([429]);
  }));

it('limits failed authentication without locking out valid callers at the same address', () =>
  withServer(
    test.database,
    { config: { limits: { rate: { failedAuthentication: two } } } },
    async (server) => {
      const askings = [...Array(3).fill({ token: 'wrong' }), {}, { token: await tokenFor('new') }];
      expect(await statuses(server, askings)).toEqual([401, 401, 429, 200, 200]);
    },
  ));

it.each([
  [[], [200, 200, 429, 429]],
  [['127.0.0.0/8'], [200, 200, 429, 200]],
])('believes X-Forwarded-For only as far as the trusted proxies %j', (trustedProxies, expected) => {
  const config = { http: { trustedProxies }, limits: { rate: { anonymous: two } } };
  return withServer(test.database, { config }, async (server) => {
    const addresses = ['192.0.2.1', '192.0.2.1', '192.0.2.9, 192.0.2.1', '192.0.2.2'];
    expect(await statuses(server, addresses.map(from))).toEqual(expected);
  });
});

it('refills with time, and limits nothing where the rate is null', async () => {
  const { rate } = parseConfig({
    limits: { rate: { user: { burst: 1, perSecond: 50 }, admin: null } },
  }).limits;
  const [user, admin] = [new RateLimiter('user', rate), new RateLimiter('admin', rate)];
  user.admit('a');
  await sleep(40);
  expect(() => user.admit('a')).not.toThrow();
  admin.admit('');
  admin.charge('', 1e9);
  expect(() => admin.admit('')).not.toThrow();
});

it('remembers a bounded number of callers', () => {
  const limiter = new RateLimiter(
    'user',
    parseConfig({ limits: { rate: { user: { ...two, burst: 1 } } } }).limits.rate,
  );
  limiter.admit('first');
  expect(() => limiter.admit('first')).toThrow(/Too many requests/);
  for (let n = 0; n < 50_000; n++) limiter.admit(String(n));
  expect(() => limiter.admit('first')).not.toThrow();
});

it.each([
  ['192.0.2.1', '192.0.2.1'],
  ['::ffff:192.0.2.1', '192.0.2.1'],
  ['2001:db8::1', '2001:db8:0:0'],
  ['2001:0DB8:0:0:a:b:c:d', '2001:db8:0:0'],
  ['2001::1:2:3:4:5', '2001:0:0:1'],
  ['not an address', 'unknown'],
])('counts %s as the caller %s', (address, network) => expect(networkOf(address)).toBe(network));
