import { parseFilter } from '../../dist/base/filters/parseFilter.js';
import { readUser } from '../../dist/recommender/scoring/readUsers.js';
import { Eligibility } from '../../dist/slate/deletions/Eligibility.js';
import { SlateRules } from '../../dist/slate/matroid/SlateRules.js';
import { solveWholeCatalogue } from '../../dist/slate/solveWholeCatalogue.js';
import { readVersions } from '../../dist/store/catalogue/readVersions.js';
import { mean } from './timing.js';

const SLATES = 60;

/** The mean and the least value of the rows that users are served, over that of greedy on every eligible item. */
export async function valuesAgainstWhole({ database, engine, useCases, users }, rows) {
  const { config, copies } = engine;
  const scorer = await copies.model.wholeScorer(await readVersions(database));
  const rules = SlateRules.of(scorer.index, config.slate);
  const ratios = [];
  for (const { id: userId, key } of users.slice(0, SLATES / rows.length)) {
    const { profile, dismissed } = await readUser(database, config, scorer, key);
    const eligibility = new Eligibility(scorer.index).bar(dismissed);
    for (const [n, { value, nodes }] of (await useCases.recommendationRows({ userId, rows })).entries()) {
      const filtered = eligibility.copy().require(parseFilter(rows[n].where, config.attributes));
      ratios.push(
        value / solveWholeCatalogue({ rows: scorer, profile, eligibility: filtered }, rules, config, []).best,
      );
      const shown = await database.query('select key from understudy.items where id = any($1)', [
        nodes.map(({ item }) => item.id),
      ]);
      eligibility.bar(shown.map((item) => item.key));
    }
  }
  return { mean: mean(ratios), worst: Math.min(...ratios) };
}
