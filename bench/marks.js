// What 20 marks on the items shown cost each user of a data set, with no rebuild in between.
//   node bench/marks.js FOLDER
import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { parseConfig } from '../dist/base/config.js';
import { createUseCases } from '../dist/recommender/createUseCases.js';
import { Engine } from '../dist/recommender/Engine.js';
import { openDatabase } from '../dist/store/openDatabase.js';
import { mean } from './algorithms/measure.js';
import { Site } from './speed/Site.js';
import { temporaryFolder } from './temporaryFolder.js';

const MARKS = 20;
/** Each picks the card to mark, given the slate and the genre that came first at the start. */
const PATTERNS = {
  'The best item, each time': (nodes) => nodes[0],
  'All in one genre': (nodes, genre) => nodes.find((node) => node.genre === genre) ?? nodes[0],
};

async function markUser({ useCases, database }, userId, choose) {
  const rows = await database.query(
    `select i.id from understudy.items i join understudy.feedback f on f.item_key = i.key
     join understudy.users u on u.key = f.user_key where u.id = $1`,
    [userId],
  );
  const dismissed = new Set(rows.map(({ id }) => id));
  const marked = [];
  const start = await useCases.recommendations({ userId });
  let [slate, short, live] = [start, false, false];
  for (;;) {
    const genres = slate.nodes.flatMap(({ genre }) => genre ?? []);
    assert.equal(new Set(genres).size, genres.length, `Two items of one genre for ${userId}`);
    assert(
      !slate.nodes.some(({ item }) => dismissed.has(item.id)),
      `A dismissed item came back for ${userId}`,
    );
    short ||= slate.nodes.length < start.nodes.length;
    live ||= slate.source !== 'SUMMARY';
    if (marked.length === MARKS) break;
    const itemId = choose(slate.nodes, start.nodes[0].genre).item.id;
    await useCases.markSeen({ userId, itemId });
    dismissed.add(itemId);
    marked.push(itemId);
    slate = await useCases.recommendations({ userId });
  }
  const { ratio } = await useCases.auditSummary(userId);
  for (const itemId of marked) await useCases.removeMark({ userId, itemId });
  return { ratio, short, live, size: start.nodes.length };
}

if (!process.argv[2]) throw new Error('Name a folder that `understudy import` reads.');
const directory = temporaryFolder('marks');
const site = new Site(directory, process.argv[2]);
await site.load();
const database = await openDatabase({ dataDir: site.dataDir });
try {
  const useCases = createUseCases(new Engine({ database, config: parseConfig({}) }));
  const users = await database.query('select id from understudy.users order by md5(id) limit 1000');
  console.log(
    '| 20 marks | Users | Slate size | Mean audit ratio | Worst | Slate ever short | Ever not from the summary |',
  );
  console.log('| --- | --- | --- | --- | --- | --- | --- |');
  for (const [name, choose] of Object.entries(PATTERNS)) {
    const results = [];
    for (const { id } of users) results.push(await markUser({ useCases, database }, id, choose));
    const ratios = results.map(({ ratio }) => ratio);
    const cells = [
      name,
      results.length,
      [...new Set(results.map(({ size }) => size))].join(' or '),
      mean(ratios).toFixed(4),
      Math.min(...ratios).toFixed(4),
      results.filter(({ short }) => short).length,
      results.filter(({ live }) => live).length,
    ];
    console.log(`| ${cells.join(' | ')} |`);
  }
} finally {
  await database.close();
  rmSync(directory, { recursive: true, force: true });
}
