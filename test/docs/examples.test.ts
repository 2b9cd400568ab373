import { afterAll, beforeAll, expect, it } from '@jest/globals';
import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageFile } from '../../src/base/packageFile.js';
import { createEmptyDatabase, type TestDatabase } from '../support/database.js';
import { startTestServer, type TestServer } from '../support/server.js';
import { createDemoDatabase } from '../web/startDemo.js';
import { blocksIn } from './pages.js';
import { createProject, runCommands } from './project.js';

let demo: TestDatabase;
let server: TestServer;

beforeAll(async () => {
  demo = await createDemoDatabase();
  server = await startTestServer(demo.database);
});
afterAll(async () => {
  await server.close();
  await demo.drop();
});

const createHost = () => createProject(['@apollo/subgraph']);

it.each(blocksIn('graphql'))('the query at $where gets data and no error', async ({ code }) => {
  const { data, errors } = await server.ask(code);
  expect(errors).toBeUndefined();
  expect(Object.values(data)).not.toContain(null);
});

it.each(blocksIn('js'))('the program at $where runs', async ({ code }) => {
  const project = createHost();
  const stop = code.includes('await server.start()') ? 'await server.stop();' : '';
  writeFileSync(join(project, 'example.mjs'), code + stop);
  await runCommands('node example.mjs', project, demo.url);
});

it.each(blocksIn('sh'))('the commands at $where run', async ({ code }) => {
  const project = createHost();
  symlinkSync(packageFile('examples'), join(project, 'examples'));
  // Whoever imports starts from nothing.
  const own = code.includes('understudy import') ? await createEmptyDatabase() : undefined;
  await runCommands(code, project, (own ?? demo).url).finally(own?.drop);
});
