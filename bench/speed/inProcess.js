import seedrandom from 'seedrandom';
import { buildSummaries } from '../../dist/recommender/buildSummaries.js';
import { Eligibility } from '../../dist/slate/deletions/Eligibility.js';
import { chooseSlate } from '../../dist/slate/chooseSlate.js';
import { SlateRules } from '../../dist/slate/matroid/SlateRules.js';
import { decodeSummary } from '../../dist/slate/summary/encoding.js';
import { scoreCatalogue } from '../../dist/recommender/scoring/scoreCatalogue.js';
import { solveWholeCatalogue } from '../../dist/slate/solveWholeCatalogue.js';
import { readUser } from '../../dist/recommender/scoring/readUsers.js';
import { readQueryState } from '../../dist/store/summaries/readQueryState.js';
import { mean, takeTurns } from './timing.js';

export const BATCH = 256;

/** Both start from what the database returned. The baseline's user is folded in beforehand, at no charge. */
export function phaseTwoAgainstWholeCatalogue(site) {
  return site.open(async ({ database, engine, useCases, users }) => {
    const { config, copies } = engine;
    const { index } = copies.catalogue;
    const rules = SlateRules.of(index, config.slate);
    const cases = [];
    for (const { id: userId, key } of users) {
      const state = await readQueryState(database, userId, []);
      const scorer = await copies.model.wholeScorer(state);
      cases.push({
        userId,
        stored: state.summary,
        scorer,
        ...(await readUser(database, config, scorer, key)),
      });
    }
    const values = { summary: [], whole: [] };
    const summary = (n) => {
      const { userId, stored } = cases[n % cases.length];
      const eligibility = new Eligibility(index).bar(stored.dismissedSince);
      const request = { rules, eligibility, keep: [], userId };
      values.summary[n % cases.length] = chooseSlate(decodeSummary(stored.data), request, config).value;
    };
    const whole = async (n) => {
      const { userId, scorer, profile, dismissed } = cases[n % cases.length];
      const subject = { userId, profile, eligibility: new Eligibility(index).bar(dismissed) };
      const scored = await scoreCatalogue(scorer, undefined, subject);
      values.whole[n % cases.length] = solveWholeCatalogue(scored, rules, config, []).best;
    };
    const times = await takeTurns({ summary, whole }, { calls: 600, turn: 50 });
    const ratios = values.summary.map((value, n) => value / values.whole[n]);
    // The audit reaches the same figure by the public route.
    if (Math.abs((await useCases.auditSummary(users[0].id)).ratio - ratios[0]) > 1e-6)
      throw new Error('The audit disagrees.');
    return { ...times, value: mean(ratios), worst: Math.min(...ratios) };
  });
}

/** The usual nightly job: a dot product of 64 floats for every item, and the best 100 kept in order. */
function plainTopHundred(items) {
  const random = seedrandom.alea('factors');
  const factors = Float32Array.from({ length: items * 64 }, () => random() - 0.5);
  const [scores, rows] = [new Float32Array(100), new Int32Array(100)];
  return (n) => {
    const user = factors.slice(n * 64, n * 64 + 64);
    scores.fill(-Infinity);
    for (let row = 0, at = 0; row < items; row++) {
      let score = 0;
      for (let factor = 0; factor < 64; factor++) score += user[factor] * factors[at++];
      if (score <= scores[99]) continue;
      let place = 99;
      for (; place > 0 && scores[place - 1] < score; place--) {
        scores[place] = scores[place - 1];
        rows[place] = rows[place - 1];
      }
      scores[place] = score;
      rows[place] = row;
    }
    return rows;
  };
}

/** Milliseconds per user on one thread, in batches as a rebuild makes them, waiting for the reads and the write. */
export async function buildCost(engine, database, others = {}) {
  const keys = (await database.query('select key from understudy.users order by key')).map(({ key }) => key);
  const build = async (n) => {
    const start = (n * BATCH) % (keys.length - BATCH);
    const { failed } = await buildSummaries(engine, keys.slice(start, start + BATCH));
    if (failed.length > 0) throw new Error(failed[0].error);
  };
  const times = await takeTurns({ build, ...others }, { calls: 8, turn: 1 });
  return Object.fromEntries(Object.entries(times).map(([name, { mean }]) => [name, mean / BATCH]));
}

export function buildAgainstPlainLoop(site) {
  const top = plainTopHundred(site.data.items);
  const plain = () => Array.from({ length: BATCH }, (_, n) => top(n));
  return site.connect(({ database, engine }) => buildCost(engine, database, { plain }));
}

/** A query from the summary, the same computed afresh, a build, and what is stored. */
export function costsOf(site) {
  return site.open(async ({ database, engine, useCases, users }) => {
    const ask = async (request, source) => {
      if ((await useCases.recommendations(request)).source !== source) throw new Error(`Not ${source}.`);
    };
    // Naming a like makes the answer live.
    const likes = [];
    for (const { id } of users)
      likes.push([(await useCases.feedback({ userId: id, first: 1 })).nodes[0].item.id]);
    const stored = (n) => ask({ userId: users[n % users.length].id }, 'SUMMARY');
    const live = (n) =>
      ask({ userId: users[n % users.length].id, likedItemIds: likes[n % users.length] }, 'LIVE');
    const times = await takeTurns({ stored, live }, { calls: 800, turn: 50 });
    const [sizes] = await database.query(
      `select avg(octet_length(data))::float8 as "summaryBytes",
              pg_total_relation_size('understudy.feedback')::float8 / (select count(*) from understudy.feedback) as "ratingBytes"
       from understudy.summaries`,
    );
    return {
      stored: times.stored.p50,
      live: times.live.p50,
      ...(await buildCost(engine, database)),
      ...sizes,
    };
  });
}
