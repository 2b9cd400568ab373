import { expect } from '@jest/globals';
import { type CliOptions, spawnCli } from '../support/cli.js';
import { createFilledDatabase, temporaryDirectory } from '../support/database.js';
import { eventually } from '../support/eventually.js';
import { ask as post } from '../support/server.js';

/** Runs `understudy demo` on a free port. `ask` sends a query with the key that it printed. */
export async function startDemo(args: string[], { env, cwd }: CliOptions = {}) {
  const cli = spawnCli(['demo', '--port', '0', ...args], {
    cwd,
    env: { UNDERSTUDY_ADMIN_KEY: undefined, ...env },
  });
  const [, url, key] = await cli.waitFor(/Open (\S+)[^]*Bearer (\S+)"[^]*Ctrl-C/);

  async function ask(query: string, variables?: object) {
    const { data, errors } = await post(`${url}/graphql`, query, { token: key, variables });
    if (errors) throw new Error(JSON.stringify(errors));
    return data;
  }

  async function marksOf(id: string) {
    const query = 'query ($id: ID) { recommenderUser(id: $id) { marks { nodes { kind item { title } } } } }';
    const { recommenderUser } = await ask(query, { id });
    return (recommenderUser?.marks.nodes ?? []).map(({ kind, item }) => `${kind} ${item.title}`);
  }

  return { ...cli, url, key, ask, marksOf };
}

const startOn = (url: string) =>
  startDemo(['--use-database-url'], { cwd: temporaryDirectory(), env: { DATABASE_URL: url } });

/** A database as the demo's first start leaves it. */
export function createDemoDatabase() {
  return createFilledDatabase('demo', async (database) => {
    const demo = await startOn(database.url);
    // Its simulated traffic calls for rebuilds, which each copy would otherwise do again.
    const pending =
      'select from understudy.taught_users where queued_at is null union all select from understudy.jobs';
    await eventually(async () => expect(await database.query(pending)).toEqual([]), 100_000).finally(
      demo.stop,
    );
  });
}

/** The demo on a database of its own, without the wait of a first start. */
export async function resumeDemo(): Promise<Demo> {
  const { url, drop } = await createDemoDatabase();
  const demo = await startOn(url);
  return { ...demo, stop: (signal) => demo.stop(signal).finally(drop) };
}

export type Demo = Awaited<ReturnType<typeof startDemo>>;
