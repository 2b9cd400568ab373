import seedrandom from 'seedrandom';
import { buildSummaries } from '../../dist/recommender/buildSummaries.js';
import { asking, post, serving, SLATE, tokensOf } from './overHttp.js';
import { markShownItems } from './Site.js';
import { simulatedItem } from './synthetic.js';
import { quantile, takeTurns } from './timing.js';
import { valuesAgainstWhole } from './wholeValues.js';

const ARRIVALS = 1_000;
const ROWS = 10;
const BUDGET_MS = 12_000;

/** A call for each user in turn that takes an answer from any source, and counts them. */
async function counting(url, users, query) {
  const tokens = await tokensOf(users);
  const tally = { slates: 0, stored: 0 };
  async function call(n) {
    const text = await post(url, tokens[n % tokens.length], query);
    for (const [, source] of text.matchAll(/"source":"(\w+)"/g)) {
      tally.slates++;
      if (source === 'SUMMARY') tally.stored++;
    }
    return text;
  }
  return { call, fromSummary: () => tally.stored / tally.slates };
}

/** At most `calls`, and fewer where they would take over BUDGET_MS. */
async function againstPlain(served, query, rows, calls, check = () => {}) {
  const { url, users, ask } = served;
  const { call, fromSummary } = await counting(url, users, query);
  check(JSON.parse(await call(0)).data);
  // So that the plain query's code is compiled, however few calls the other can afford.
  for (let n = 0; n < 2_000; n++) await ask(n);
  const { probe } = await takeTurns({ probe: call }, { calls: 4, turn: 1 });
  const affordable = Math.max(10, Math.min(calls, Math.floor(BUDGET_MS / probe.p50)));
  const turns = { calls: affordable, turn: Math.min(100, Math.ceil(affordable / 10)) };
  const times = await takeTurns({ ours: call, plain: ask }, turns);
  return { ...times, fromSummary: fromSummary(), value: await valuesAgainstWhole(served, rows) };
}

/** The median time of each call for n from 0 up to `count`, in turns, with no warming up. */
async function eachOnce(calls, count) {
  const times = Object.fromEntries(Object.keys(calls).map((name) => [name, []]));
  for (let n = 0; n < count; n++) {
    for (const [name, call] of Object.entries(calls)) {
      const started = performance.now();
      await call(n);
      times[name].push(performance.now() - started);
    }
  }
  return Object.fromEntries(Object.entries(times).map(([name, all]) => [name, quantile(all, 0.5)]));
}

/** Users of whom the process remembers nothing: half of them send the query, and half a plain one. */
async function firstQueries({ database, url }, query) {
  const users = await database.query('select id from understudy.users order by md5(id) desc limit 400');
  const [ours, plain] = [
    await counting(url, users.slice(0, 200), query),
    await asking(url, users.slice(200)),
  ];
  return eachOnce({ ours: ours.call, plain }, 200);
}

export function filteredAgainstPlain(site) {
  const under = (price) =>
    SLATE.replace('recommendations', `recommendations(where: { price: { lt: ${price} } })`);
  return serving(site, async (served) => ({
    half: await againstPlain(served, under(50), [{ where: { price: { lt: 50 } } }], 4_000),
    hundredth: await againstPlain(served, under(1), [{ where: { price: { lt: 1 } } }], 2_000),
    first: await firstQueries(served, under(1)),
  }));
}

export function rowsAgainstSlate(site) {
  const rows = Array(ROWS).fill('{ first: 20 }').join(' ');
  const query = SLATE.replace('recommendations', `recommendationRows(rows: [${rows}])`);
  return serving(site, (served) =>
    againstPlain(served, query, Array(ROWS).fill({ first: 20 }), 2_000, ({ recommendationRows }) => {
      if (recommendationRows.some(({ nodes }) => nodes.length !== 20)) throw new Error('A row is short.');
    }),
  );
}

/**
 * Half the users' summaries are from before 1,000 new items, and half from after them. `first` is each user's first
 * query to a process that is warm otherwise.
 */
export function arrivalsAgainstNone(site) {
  return site.open(async ({ database, engine, useCases, users }) => {
    const [before, after] = [0, 1].map((half) => users.filter((_, n) => n % 2 === half));
    const random = seedrandom.alea('arrivals');
    const items = Array.from({ length: ARRIVALS }, (_, n) => {
      const { price, ...item } = simulatedItem(site.data.items + n, random);
      return { ...item, attributes: { price } };
    });
    const ids = items.map(({ id }) => id);
    try {
      await useCases.upsertCatalogueItems(items);
      await buildSummaries(
        engine,
        after.map(({ key }) => key),
      );
      await markShownItems(useCases, after);
      await database.query('analyze understudy.items');
      const server = await site.serve('--no-worker');
      return await timeArrivals(server.url, before, after).finally(server.stop);
    } finally {
      const theirs = 'item_key in (select key from understudy.items where id = any($1))';
      await database.query(`delete from understudy.marks where ${theirs}`, [ids]);
      await database.query('delete from understudy.items where id = any($1)', [ids]);
    }
  });
}

async function timeArrivals(url, before, after) {
  const halves = (users, half) =>
    asking(
      url,
      users.filter((_, n) => n % 2 === half),
    );
  await takeTurns(
    { ours: await halves(before, 0), none: await halves(after, 0) },
    { calls: 1_000, turn: 100 },
  );
  const cold = { ours: await halves(before, 1), none: await halves(after, 1) };
  const first = await eachOnce(cold, Math.floor(after.length / 2));
  const all = { ours: await asking(url, before), none: await asking(url, after) };
  const times = await takeTurns(all, { calls: 4_000, turn: 100 });
  return { ...times, first };
}
