import { afterAll, beforeAll, describe, expect, it, jest } from '@jest/globals';
import { UnsecuredJWT } from 'jose';
import { parseConfig } from '../../src/base/config.js';
import { signUserToken } from '../../src/server/signUserToken.js';
import {
  ADMIN_KEY,
  inSeconds,
  startTestServer,
  type TestServer,
  tokenFor,
  withServer,
} from '../support/server.js';
import { useDatabase } from '../support/useDatabase.js';

const test = useDatabase();
const ME = '{ recommenderUser { id } }';
const whoIs = async (server: TestServer, token: string) => {
  const { data, status } = await server.ask(ME, { token });
  return data?.recommenderUser.id ?? status;
};

describe('with a shared secret', () => {
  let server: TestServer;
  beforeAll(async () => void (server = await startTestServer(test.database)));
  afterAll(() => server.close());

  it.each([
    ['has expired', () => tokenFor('a', { exp: inSeconds(-1) }), /expired/],
    ['never expires', () => tokenFor('a', { exp: undefined }), /"exp" claim is missing/],
    ['is not valid yet', () => tokenFor('a', { nbf: inSeconds(600) }), /"nbf"/],
    ['is unsigned', () => new UnsecuredJWT({ sub: 'a', exp: inSeconds(60) }).encode(), /unsigned/],
    ['has another signer', () => tokenFor('a', {}, { secret: 'another' }), /signature/],
    ['names nobody', () => tokenFor(undefined), /"sub" claim is missing/],
    ['names an empty id', () => tokenFor(''), /"sub" claim is empty/],
    ['names an id that cannot be stored', () => tokenFor('a\0'), /NUL/],
    ['is nearly the admin key', () => ADMIN_KEY.slice(0, -1), /neither the admin key/],
  ])('refuses a token that %s', async (_, make, reason) => {
    const token = await make();
    const { status, code, message, headers } = await server.ask('{ __typename }', { token });
    expect([status, code]).toEqual([401, 'UNAUTHENTICATED']);
    expect(message).toMatch(reason);
    expect(headers.get('www-authenticate')).toMatch(/^Bearer/);
    expect(JSON.stringify(server.log)).not.toContain(token);
  });

  it('stops accepting a token that it has seen, once that expires', async () => {
    const token = await tokenFor('a', { exp: inSeconds(60) });
    expect(await whoIs(server, token)).toBe('a');
    jest.useFakeTimers({
      now: Date.now() + 61_000,
      advanceTimers: true,
      doNotFake: ['performance', 'nextTick'],
    });
    expect(await whoIs(server, token).finally(jest.useRealTimers)).toBe(401);
  });

  it('takes a token from an issuer whose clock is a little ahead', async () => {
    expect(await whoIs(server, await tokenFor('a', { nbf: inSeconds(2), iat: inSeconds(2) }))).toBe('a');
  });

  it('makes no admin of a user, whatever the claims', async () => {
    const token = await tokenFor('admin', { admin: true, kind: 'admin' });
    expect((await server.ask('{ flaggedItems { userCount } }', { token })).code).toBe('FORBIDDEN');
  });

  it('reads the scheme in any case, and refuses another', async () => {
    const as = (authorization) =>
      server.ask('{ flaggedItems { userCount } }', { headers: { authorization } });
    expect((await as(`bearer ${ADMIN_KEY}`)).data).toEqual({ flaggedItems: [] });
    expect((await as(ADMIN_KEY)).message).toMatch(/Write the Authorization header as "Bearer/);
  });
});

it('checks the issuer, the audience and the algorithm where they are set', () => {
  const access = { issuer: 'shop', audience: 'understudy', algorithms: ['HS512' as const] };
  return withServer(test.database, { config: { access } }, async (server) => {
    const who = async (claims, alg = 'HS512') =>
      whoIs(server, await tokenFor('a', { iss: 'shop', aud: 'understudy', ...claims }, { alg }));
    expect(await who({})).toBe('a');
    expect([await who({ iss: 'x' }), await who({ aud: undefined }), await who({}, 'HS256')]).toEqual([
      401, 401, 401,
    ]);
  });
});

it("checks the claims that Cognito's and Clerk's tokens have in place of an audience", () => {
  const config = { access: { claims: { client_id: ['web', 'mobile'], azp: 'https://shop.example' } } };
  return withServer(test.database, { config, jwtSecret: 's' }, async (server) => {
    const ask = async (claims) => {
      const all = { client_id: 'mobile', azp: 'https://shop.example', ...claims };
      const { data, message } = await server.ask(ME, { token: await tokenFor('a', all, { secret: 's' }) });
      return data?.recommenderUser.id ?? message;
    };
    expect([await ask({}), await ask({ client_id: ['other', 'web'] })]).toEqual(['a', 'a']);
    expect(await ask({ client_id: 'we' })).toMatch(/"client_id" claim is not accepted/);
    expect(await ask({ azp: 'https://shop.example.org' })).toMatch(/"azp" claim is not accepted/);
    expect(await ask({ azp: undefined })).toMatch(/"azp" claim is missing/);
    const { access } = parseConfig(config);
    expect(await whoIs(server, await signUserToken('b', { secret: 's', seconds: 60, access }))).toBe('b');
  });
});

it('takes no user token when it has no secret, and says so', () =>
  withServer(test.database, { jwtSecret: undefined }, async ({ ask }) => {
    expect((await ask(ME, { token: await tokenFor('a') })).message).toMatch(/UNDERSTUDY_JWT_SECRET/);
  }));

it('does not start with algorithms that none of its keys can check', () =>
  expect(startTestServer(test.database, { config: { access: { algorithms: ['RS256'] } } })).rejects.toThrow(
    /access.algorithms would refuse every token/,
  ));
