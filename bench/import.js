// node bench/import.js [ROWS] [by-user|by-time] [ratings|orders]
// Imports simulated rows with `understudy import`, and loads the same rows into the same indexed table with a
// bare COPY, which is given the keys that the import has to look up. It runs on an embedded database of its own.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createReadStream, createWriteStream, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { from as copyFrom } from 'pg-copy-streams';
import { packageFile } from '../dist/base/packageFile.js';
import { openDatabase } from '../dist/store/openDatabase.js';
import { temporaryFolder } from './temporaryFolder.js';

const rows = Number(process.argv[2] ?? 10_000_000);
const order = process.argv[3] ?? 'by-user';
const iso = (seconds) => new Date(seconds * 1000).toISOString();
/** The file that is imported, and the same rows as the table has them. */
const KINDS = {
  ratings: {
    header: 'userId,itemId,rating,timestamp',
    line: (user, item, rating, at) => `${user},${item},${rating},${at}\n`,
    table: 'feedback',
    columns: 'user_key, item_key, rating, at, revision, position',
    keyed: (user, item, rating, at, nth) => `${user},${item},${rating},${iso(at)},1,${nth}\n`,
  },
  orders: {
    header: 'order_id,userId,itemId,quantity,timestamp',
    line: (user, item, rating, at, nth) => `${user}-${nth >> 2},${user},${item},${rating * 2},${at}\n`,
    table: 'events',
    columns: 'user_key, item_key, quantity, at, type, id',
    keyed: (user, item, rating, at) =>
      `${user},${item},${rating * 2},${iso(at)},purchase,${String(at).padStart(24, '0')}\n`,
  },
};
const name = process.argv[4] ?? 'ratings';
const kind = KINDS[name];
if (!Number.isInteger(rows) || rows < 1 || !['by-user', 'by-time'].includes(order) || !kind) {
  console.error('Usage: node bench/import.js [ROWS] [by-user|by-time] [ratings|orders]');
  process.exit(1);
}
const ITEMS = 50_021;
const PER_USER = 100;
const users = Math.ceil(rows / PER_USER);
const REPORT_PEAK = `data:text/javascript,process.on('exit',()=>console.error('peak',process.resourceUsage().maxRSS))`;

/** ITEMS is prime, so each user's steps through it never meet an item twice. */
function* simulated(format) {
  for (let start = 0; start < rows; start += 10_000) {
    let chunk = '';
    for (let n = start; n < Math.min(rows, start + 10_000); n++) {
      const [user, nth] =
        order === 'by-user'
          ? [Math.floor(n / PER_USER), n % PER_USER]
          : [(n * 7_919) % users, Math.floor(n / users)];
      const item = (user * 31 + nth * (1 + ((user * 977) % (ITEMS - 1)))) % ITEMS;
      chunk += format(user + 1, item + 1, (1 + ((user + item) % 10)) / 2, 1_500_000_000 + n * 3, nth);
    }
    yield chunk;
  }
}

async function seconds(work) {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

async function runImport(url, args) {
  const child = spawn(
    process.execPath,
    ['--import', REPORT_PEAK, packageFile('dist/cli/main.js'), 'import', '--json', ...args],
    {
      env: { ...process.env, DATABASE_URL: url },
    },
  );
  const [stdout, stderr, [code]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'close'),
  ]);
  if (code !== 0) throw new Error(stderr);
  return { report: JSON.parse(stdout), peak: Number(/peak (\d+)/.exec(stderr)[1]) / 1024 };
}

const directory = temporaryFolder('bench');
const [items, feedback, keyed] = ['items.csv', 'feedback.csv', 'keyed.csv'].map((name) =>
  join(directory, name),
);
const database = await openDatabase({ dataDir: join(directory, 'data') });
try {
  const titles = Array.from({ length: ITEMS }, (_, n) => `${n + 1},Item ${n + 1},Genre ${n % 20}\n`);
  writeFileSync(items, `id,title,genres\n${titles.join('')}`);
  writeFileSync(feedback, `${kind.header}\n`);
  await pipeline(simulated(kind.line), createWriteStream(feedback, { flags: 'a' }));
  await pipeline(simulated(kind.keyed), createWriteStream(keyed));
  await runImport(database.url, ['--items', items]);

  await database.query('checkpoint');
  const statement = `copy understudy.${kind.table} (${kind.columns}) from stdin (format csv)`;
  const copy = await seconds(() =>
    database.transaction(({ client }) =>
      pipeline(createReadStream(keyed), client.query(copyFrom(statement))),
    ),
  );
  await database.query(`truncate understudy.${kind.table}`);
  await database.query('checkpoint');

  let result;
  const imported = await seconds(
    async () => (result = await runImport(database.url, ['--feedback', feedback])),
  );
  const [{ stored }] = await database.query(`select count(*)::int as stored from understudy.${kind.table}`);
  if (stored !== result.report[kind.table].added || stored !== rows)
    throw new Error(`${stored} of ${rows} rows were stored.`);

  const cells = [`${rows.toLocaleString('en-US')} ${name}`, order, `${Math.round(result.peak)} MB`];
  cells.push(`${imported.toFixed(1)} s`, `${copy.toFixed(1)} s`, (imported / copy).toFixed(2));
  console.log(
    '| Rows | Order | Peak RSS | Import | Bare COPY | Ratio |\n| --- | --- | --- | --- | --- | --- |',
  );
  console.log(`| ${cells.join(' | ')} |`);
} finally {
  await database.close();
  rmSync(directory, { recursive: true, force: true });
}
