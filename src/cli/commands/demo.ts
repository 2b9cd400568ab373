import { join } from 'node:path';
import type { Command } from 'commander';
import { packageFile } from '../../base/packageFile.js';
import { rebuildNow } from '../../jobs/rebuildNow.js';
import { createUseCases } from '../../recommender/createUseCases.js';
import { Engine } from '../../recommender/Engine.js';
import type { UseCases } from '../../recommender/types.js';
import { keptAdminKey } from '../../server/keptAdminKey.js';
import { startServer } from '../../server/startServer.js';
import { readHealth } from '../../store/health.js';
import { holdsSeed, importSeed } from '../importSeed.js';
import { portOption } from '../portOption.js';
import { progressBars } from '../progressBars.js';
import { readConfig } from '../readConfig.js';
import { simulateTraffic } from '../simulateTraffic.js';
import { terminalLogger as logger } from '../terminalLogger.js';
import { untilStopped } from '../untilStopped.js';
import { type CommonOptions, withDatabase } from '../withDatabase.js';

interface DemoOptions extends CommonOptions {
  readonly port: number;
  readonly useDatabaseUrl?: boolean;
}

export function define(command: Command): void {
  command
    .description('serve the page and the API on this machine, with sample films kept in .understudy/demo')
    .addOption(portOption())
    .option('--use-database-url', 'use the database of DATABASE_URL, which the demo otherwise leaves alone')
    .action(demo);
}

async function demo(options: DemoOptions, command: Command): Promise<void> {
  // The films must not end up where `import` and `serve` look, unless that was asked for.
  const ownDir = join(options.dataDir, 'demo');
  const dataDir = command.getOptionValueSource('dataDir') === 'default' ? ownDir : options.dataDir;
  if (process.env.DATABASE_URL && !options.useDatabaseUrl) {
    console.error('The demo leaves the database of DATABASE_URL alone. Pass --use-database-url to use it.');
    delete process.env.DATABASE_URL;
  }

  await withDatabase({ ...options, dataDir }, async ({ database, config }) => {
    const found = await contentsOf(createUseCases(new Engine({ database, config, logger })));
    const isSample = found !== 'other';
    const isStaged = isSample && options.config === undefined;
    const engine = new Engine({
      database,
      config: isStaged ? readConfig(packageFile('seed/config.json')) : config,
      logger,
    });
    const useCases = createUseCases(engine);
    const { onProgress, stop } = progressBars();
    if (found === 'nothing') await importSeed(engine, onProgress).finally(stop);

    const stopping = new AbortController();
    const stopped = untilStopped().then(() => stopping.abort());
    if ((await readHealth(database)).modelAgeSeconds === null) {
      const { error } = await rebuildNow(engine, { onProgress, signal: stopping.signal }).finally(stop);
      if (error) throw new Error(error);
    }
    if (isStaged && !stopping.signal.aborted) await simulateTraffic(useCases, onProgress).finally(stop);
    if (stopping.signal.aborted) return;

    // Anyone on this machine can get this key, so it is never the one that `serve` keeps.
    const givenKey = process.env.UNDERSTUDY_ADMIN_KEY?.trim();
    const adminKey = givenKey || keptAdminKey(ownDir).key;
    const [user] = (await useCases.users({ first: 1 })).nodes;
    const server = await startServer({
      engine,
      host: '127.0.0.1',
      port: options.port,
      adminKey,
      jwtSecret: process.env.UNDERSTUDY_JWT_SECRET || undefined,
      worker: true,
      logger,
      demo: true,
      isSample,
    });
    console.log(welcome(server.url, givenKey ? '$UNDERSTUDY_ADMIN_KEY' : adminKey, user?.id ?? 'guest'));
    await Promise.race([stopped, server.ready.then(() => stopped)]).finally(server.close);
  });
}

/** Someone's own data must get neither the sample's configuration nor its simulated traffic. */
async function contentsOf(useCases: UseCases): Promise<'nothing' | 'sample' | 'other'> {
  const pages = await Promise.all([
    useCases.catalogueItems({ first: 1, includeHidden: true }),
    useCases.users({ first: 1 }),
  ]);
  if (pages.every(({ nodes }) => nodes.length === 0)) return 'nothing';
  return (await holdsSeed(useCases)) ? 'sample' : 'other';
}

function welcome(url: string, key: string, userId: string): string {
  const query = `{ recommendations(userId: ${JSON.stringify(userId)}) { source nodes { genre item { id title } } } }`;
  const body = JSON.stringify({ query }).replaceAll("'", "'\\''");
  return `
Understudy is running. Open ${url}

Or ask for a slate:

  curl ${url}/graphql \\
    -H "Authorization: Bearer ${key}" \\
    -H 'Content-Type: application/json' \\
    -d '${body}'

Ctrl-C stops it. Marks and likes are kept for the next start.`;
}
