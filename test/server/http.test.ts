import { once } from 'node:events';
import { get } from 'node:http';
import { afterAll, beforeAll, expect, it } from '@jest/globals';
import { auditServer } from 'graphql-http';
import { ADMIN_KEY, startTestServer, type TestServer, tokenFor, withServer } from '../support/server.js';
import { useDatabase } from '../support/useDatabase.js';

const test = useDatabase();
const ORIGIN = 'https://app.example.com';
let server: TestServer;
beforeAll(async () => {
  const config = { http: { corsOrigins: [ORIGIN] }, limits: { bodyBytes: 1_000, adminBodyBytes: 2_000 } };
  server = await startTestServer(test.database, { config });
});
afterAll(() => server.close());

async function post(body: unknown, headers = {}) {
  const init = {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...headers },
    body,
    duplex: 'half',
  };
  const response = await fetch(server.endpoint, init as RequestInit);
  return [response.status, (await response.json()).errors?.[0].extensions.code];
}

it("passes graphql-http's audit without an error", async () => {
  const results = await auditServer({ url: server.endpoint });
  expect(results.length).toBeGreaterThan(50);
  expect(results.filter(({ status }) => status === 'error').map(({ name }) => name)).toEqual([]);
});

it('holds users and the admin to their own body limits, to the byte, with or without a stated length', async () => {
  const body = (bytes: number) => '{"query":"{__typename}"}'.padEnd(bytes);
  const streamed = (bytes: number) => new Blob([body(bytes)]).stream();
  for (const [token, limit] of [
    [await tokenFor('a'), 1_000],
    [ADMIN_KEY, 2_000],
  ] as const) {
    for (const make of [body, streamed]) {
      const headers = { authorization: `Bearer ${token}` };
      expect(await post(make(limit), headers)).toEqual([200, undefined]);
      expect(await post(make(limit + 1), headers)).toEqual([413, 'LIMIT_EXCEEDED']);
    }
  }
});

it.each([
  ['broken JSON', '{"query":', {}, [400, 'BAD_USER_INPUT']],
  ['Latin-1', Buffer.from('{"query":"{__typename} #é"}', 'latin1'), {}, [400, 'BAD_USER_INPUT']],
  [
    'a form',
    'query={__typename}',
    { 'content-type': 'application/x-www-form-urlencoded' },
    [415, 'BAD_USER_INPUT'],
  ],
  ['a batch', '[{"query":"{__typename}"}]', {}, [400, 'BAD_REQUEST']],
  ['null', 'null', {}, [400, 'BAD_REQUEST']],
])("refuses %s as a body, in GraphQL's shape", async (_, body, headers, expected) => {
  expect(await post(body, headers)).toEqual(expected);
});

it('answers a query by GET, within the same limits and never from a cache, but not a mutation', async () => {
  const by = (query: string) => fetch(`${server.endpoint}?${new URLSearchParams({ query })}`);
  const response = await by('{ __typename }');
  expect([await response.json(), response.headers.get('cache-control')]).toEqual([
    { data: { __typename: 'Query' } },
    'no-store',
  ]);
  expect(await (await by(`{ ${'a '.repeat(500)} }`)).text()).toContain('LIMIT_EXCEEDED');
  expect((await by('mutation { forgetUser }')).status).toBe(405);
});

it('lets only the listed origins read answers, refusals among them', async () => {
  const allowed = async (target: TestServer, origin: string, token?: string) =>
    (await target.ask('{ __typename }', { token, headers: { origin } })).headers.get(
      'access-control-allow-origin',
    );
  expect([await allowed(server, ORIGIN), await allowed(server, ORIGIN, 'wrong')]).toEqual([ORIGIN, ORIGIN]);
  expect(await allowed(server, `${ORIGIN}.example.org`)).toBeNull();
  await withServer(test.database, {}, async (closed) => expect(await allowed(closed, ORIGIN)).toBeNull());

  const asked = {
    'access-control-request-method': 'POST',
    'access-control-request-headers': 'authorization',
  };
  const preflight = await fetch(server.endpoint, {
    method: 'OPTIONS',
    headers: { origin: ORIGIN, ...asked },
  });
  expect([preflight.status, preflight.headers.get('access-control-allow-headers')]).toEqual([
    204,
    'authorization',
  ]);
});

it('says where the API is when a path is unknown', async () => {
  const response = await fetch(`${server.url}/api`);
  expect([response.status, await response.text()]).toEqual([404, expect.stringContaining('/graphql')]);
});

it('answers as a demo only under a loopback name, on every route', () =>
  withServer(test.database, { demo: true }, async (demo) => {
    const statusAs = async (host: string, path: string, { url } = demo) => {
      const [response] = await once(get(`${url}${path}`, { headers: { host }, agent: false }), 'response');
      return response.resume().statusCode;
    };
    for (const path of ['/', '/graphiql', '/graphql?query={__typename}', '/healthz', '/metrics']) {
      expect([await statusAs('localhost:80', path), await statusAs('localhost.example.com', path)]).toEqual([
        200, 403,
      ]);
    }
    expect(await statusAs('recommender.example.com', '/healthz', server)).toBe(200);
  }));
