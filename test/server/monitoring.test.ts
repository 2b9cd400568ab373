import { expect, it } from '@jest/globals';
import { openDatabase } from '../../src/store/openDatabase.js';
import { useSmallWorld } from '../graphql/smallWorld.js';
import { createProxy } from '../support/createProxy.js';
import { eventually } from '../support/eventually.js';
import { ADMIN_KEY, startTestServer, type TestServer, tokenFor, withServer } from '../support/server.js';

const small = useSmallWorld({ config: { http: { logRequests: true } } });
const SLATE = '{ recommendations { source } }';
const metricsOf = async ({ url }: TestServer) => (await fetch(`${url}/metrics`)).text();
const probes = ({ url }: TestServer) =>
  Promise.all(['healthz', 'readyz'].map(async (path) => (await fetch(`${url}/${path}`)).status));

it('counts answers, errors and latency, and logs requests, with nothing about a user or a secret', async () => {
  const { server, world } = small;
  const token = await tokenFor('viewer-1');
  await server.ask('query MyName { myAlias: recommendations { source } }', { token });
  await server.ask('{ recommendations(userId: "viewer-2") { source } catalogueGenres { name } }', { token });
  await server.ask(SLATE);
  await server.ask(SLATE, { token: 'wrong' });
  await server.ask('{ recommendationRows(rows: [{ first: 1 }, { first: 1 }]) { source } }');
  await world.useCases.markInappropriate({ userId: 'viewer-3', itemId: 'war-1' });

  const metrics = await metricsOf(server);
  expect(metrics.split('\n')).toEqual(
    expect.arrayContaining([
      'understudy_recommendations_total{source="SUMMARY"} 1',
      'understudy_recommendations_total{source="POPULAR"} 3',
      'understudy_recommendations_total{source="LIVE"} 0',
      'understudy_errors_total{code="FORBIDDEN"} 1',
      'understudy_errors_total{code="UNAUTHENTICATED"} 1',
      'understudy_request_duration_seconds_count{field="recommendations",status="200"} 2',
      'understudy_request_duration_seconds_count{field="several",status="200"} 1',
      'understudy_request_duration_seconds_count{field="none",status="401"} 1',
      'understudy_database_up 1',
      'understudy_queue_depth 1',
      'understudy_workers 0',
      expect.stringMatching(/^understudy_oldest_summary_age_seconds \d/),
      expect.stringMatching(/^understudy_model_age_seconds \d/),
    ]),
  );
  expect(server.log[0]).toEqual({
    message: 'Request',
    field: 'recommendations',
    status: 200,
    caller: 'user',
    ms: expect.any(Number),
  });
  for (const text of ['viewer-', 'MyName', 'myAlias', token, ADMIN_KEY]) {
    expect(metrics + JSON.stringify(server.log)).not.toContain(text);
  }
});

it('stays alive but not ready while the database is away, and recovers by itself', async () => {
  const proxy = await createProxy(small.world.url);
  const database = await openDatabase({ databaseUrl: proxy.url });
  await withServer(database, {}, async (server) => {
    expect(await probes(server)).toEqual([200, 200]);
    expect([(await server.ask(SLATE)).errors, server.log]).toEqual([undefined, []]);
    proxy.down();
    const { code, text } = await server.ask(SLATE);
    expect([code, text]).toEqual(['UNAVAILABLE', expect.not.stringContaining('127.0.0.1')]);
    expect(await probes(server)).toEqual([200, 503]);
    const forPage = await fetch(`${server.url}/page/restriction`, {
      method: 'POST',
      headers: { 'content-type': 'application/json', authorization: `Bearer ${ADMIN_KEY}` },
      body: '{"userId": "viewer-1"}',
    });
    expect(forPage.status).toBe(503);
    expect((await metricsOf(server)).match(/^understudy_(database|queue).*/gm)).toEqual([
      'understudy_database_up 0',
    ]);
    await proxy.up();
    await eventually(async () => expect(await probes(server)).toEqual([200, 200]));
    expect((await server.ask(SLATE)).errors).toBeUndefined();
  }).finally(() => database.close().then(proxy.down));
});

it('answers a request that is in flight when it is told to stop, and takes no new connection', async () => {
  const { database } = small.world;
  const server = await startTestServer(database);
  const { answer, closed } = await database.transaction(async (tx) => {
    await tx.query('LOCK TABLE understudy.marks');
    const answer = server.ask('mutation { markSeen(userId: "last", itemId: "war-1") { mark { kind } } }');
    await eventually(async () => {
      const waiting = `SELECT FROM pg_locks WHERE NOT granted AND relation = 'understudy.marks'::regclass`;
      expect(await tx.query(waiting)).toHaveLength(1);
    });
    const closed = server.close();
    await eventually(() => expect(probes(server)).rejects.toThrow('fetch failed'));
    return { answer, closed };
  });
  expect((await answer).data).toEqual({ markSeen: { mark: { kind: 'SEEN' } } });
  await closed;
});
