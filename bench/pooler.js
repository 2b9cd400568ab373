// Measures what a query costs through PgBouncer, beside a direct connection, and prints a Markdown table.
//   node bench/pooler.js [--items 10000] [--users 2000] [--calls 6000]
import { rmSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { createUseCases } from '../dist/recommender/createUseCases.js';
import { Engine } from '../dist/recommender/Engine.js';
import { connect } from '../dist/store/connect.js';
import { startPgBouncer } from './hosting/pgBouncer.js';
import { Site } from './speed/Site.js';
import { takeTurns } from './speed/timing.js';
import { temporaryFolder } from './temporaryFolder.js';

const number = (fallback) => ({ type: 'string', default: String(fallback) });
const { values } = parseArgs({
  options: { items: number(10_000), users: number(2_000), calls: number(6_000) },
});
const [items, users, calls] = [values.items, values.users, values.calls].map(Number);

const WAYS = {
  Direct: undefined,
  'PgBouncer, session mode': 'session',
  'PgBouncer, transaction mode': 'transaction',
};

async function measure({ database: { url }, engine: { config }, users: sample }) {
  const [queries, closers] = [{}, []];
  try {
    for (const [name, mode] of Object.entries(WAYS)) {
      const pooler = mode && (await startPgBouncer(url, { mode }));
      const database = connect(pooler?.url ?? url, { poolSize: 3 });
      closers.push(() => database.close().then(pooler?.stop));
      const { recommendations } = createUseCases(new Engine({ database, config }));
      queries[name] = (n) => recommendations({ userId: sample[n % sample.length].id });
      // All at once, so that a transaction pooler has opened all its server connections, as it has in service.
      await Promise.all(sample.map((_, n) => queries[name](n)));
    }
    return await takeTurns(queries, { calls, turn: 100 });
  } finally {
    for (const close of closers) await close();
  }
}

const root = temporaryFolder('pooler');
const times = await new Site(root, { items, users })
  .open(measure)
  .finally(() => rmSync(root, { recursive: true, force: true }));
console.log('| Connection | p50 | p99 | p50 against direct |\n| --- | --- | --- | --- |');
for (const [name, { p50, p99 }] of Object.entries(times))
  console.log(
    `| ${name} | ${p50.toFixed(2)} ms | ${p99.toFixed(2)} ms | ${(p50 / times.Direct.p50).toFixed(2)}× |`,
  );
