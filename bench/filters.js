// What filters and boosts cost a slate against a solve of the whole filtered catalogue, and what is proved of it.
//   node bench/filters.js MOVIELENS_FOLDER [--users 200] [--reserve 70] [--keep DIRECTORY]
import { rmSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { parseConfig } from '../dist/base/config.js';
import { buildSummaries } from '../dist/recommender/buildSummaries.js';
import { createUseCases } from '../dist/recommender/createUseCases.js';
import { Engine } from '../dist/recommender/Engine.js';
import { readUser } from '../dist/recommender/scoring/readUsers.js';
import { scoreCatalogue } from '../dist/recommender/scoring/scoreCatalogue.js';
import { Eligibility } from '../dist/slate/deletions/Eligibility.js';
import { SlateRules } from '../dist/slate/matroid/SlateRules.js';
import { slateNamed } from '../dist/slate/NamedSlate.js';
import { Boosts } from '../dist/slate/objective/boosts.js';
import { solveWholeCatalogue } from '../dist/slate/solveWholeCatalogue.js';
import { readVersions } from '../dist/store/catalogue/readVersions.js';
import { mean } from './algorithms/measure.js';
import { provenAfterMarks } from './filters/provenAfterMarks.js';
import { Site } from './speed/Site.js';
import { temporaryFolder } from './temporaryFolder.js';

const boost = (where, by) => ({ boosts: [{ where, by }] });
const CASES = {
  'An even year': { where: { year: { in: Array.from({ length: 70 }, (_, n) => 1900 + 2 * n) } } },
  'From 2000 on': { where: { year: { gte: 2000 } } },
  'Before 1999': { where: { year: { lt: 1999 } } },
  'From 2014 on': { where: { year: { gte: 2014 } } },
  'Before 1970': { where: { year: { lt: 1970 } } },
  'The year 1984': { where: { year: 1984 } },
  'Tagged "In Netflix queue"': { where: { labels: { has: 'In Netflix queue' } } },
  'Tagged "Disney", before 1960': { where: { labels: { has: 'Disney' }, year: { lt: 1960 } } },
  'The year 1934': { where: { year: 1934 } },
  'From 2014 on, times 2': boost({ year: { gte: 2014 } }, 2),
  'Tagged "Disney", times 10': boost({ labels: { has: 'Disney' } }, 10),
  'Before 2000, times 0.2': boost({ year: { lt: 2000 } }, 0.2),
};

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    users: { type: 'string', default: '1000' },
    keep: { type: 'string' },
    reserve: { type: 'string' },
  },
});
if (!positionals[0]) throw new Error('Name a MovieLens folder.');
const directory = values.keep ?? temporaryFolder('filters');
const percent = (share) => `${Number((100 * share).toPrecision(share < 0.1 ? 1 : 2))}%`;
const print = (...cells) => console.log(`| ${cells.join(' | ')} |`);

async function addAttributes(useCases) {
  for (let after, more = true; more;) {
    const { nodes, pageInfo } = await useCases.catalogueItems({ first: 1_000, after });
    const yearOf = (title) => /\((\d{4})\)\s*$/.exec(title)?.[1] ?? null;
    await useCases.upsertCatalogueItems(
      nodes.map(({ id, title, tags }) => ({ id, mergeAttributes: { year: yearOf(title), labels: tags } })),
    );
    ({ endCursor: after, hasNextPage: more } = pageInfo);
  }
}

await new Site(directory, positionals[0]).connect(async ({ database }) => {
  const slates = Object.fromEntries(Object.values(CASES).map((slate, n) => [`case-${n}`, slate]));
  const config = parseConfig({
    attributes: { year: 'number', labels: 'list' },
    slates,
    summary: { reserve: values.reserve && Number(values.reserve) },
  });
  const engine = new Engine({ database, config });
  const useCases = createUseCases(engine);
  await addAttributes(useCases);
  const users = await database.query('select key, id from understudy.users order by md5(id) limit $1', [
    values.users,
  ]);
  await buildSummaries(
    engine,
    users.map(({ key }) => key),
  );
  const scorer = await engine.copies.model.wholeScorer(await readVersions(database));
  const { index } = scorer;
  for (const user of users) Object.assign(user, await readUser(database, config, scorer, user.key));

  print('Filter or boost', 'Passes', 'Mean value', 'Worst', 'From the summary', 'Mean `provenRatio`');
  print(...Array(6).fill('---'));
  for (const [n, label] of Object.keys(CASES).entries()) {
    const { name: slate, filter, boosts } = slateNamed(config, `case-${n}`);
    const results = [];
    for (const { id: userId, profile, dismissed } of users) {
      const eligibility = new Eligibility(index).bar(dismissed).require(filter);
      const subject = { userId, profile, eligibility, boosts: new Boosts(boosts, index.attributes, 0) };
      const scored = await scoreCatalogue(scorer, undefined, subject);
      const { best } = solveWholeCatalogue(scored, SlateRules.of(index, config.slate), config, []);
      const { value, source, provenRatio } = await useCases.recommendations({ userId, slate });
      results.push({
        ratio: best === 0 ? 1 : value / best,
        stored: Number(source === 'SUMMARY'),
        provenRatio,
      });
    }
    const passes = index.attributes.predicate(boosts[0]?.filter ?? filter, 0);
    const column = (name) => results.map((result) => result[name]);
    print(
      label,
      percent(scorer.keys.filter(passes).length / scorer.keys.length),
      mean(column('ratio')).toFixed(4),
      Math.min(...column('ratio')).toFixed(4),
      `${(100 * mean(column('stored'))).toFixed(0)}%`,
      mean(column('provenRatio')).toFixed(3),
    );
  }

  console.log();
  print('After 20 marks on shown items', 'Mean `provenRatio`', 'Worst', 'Mean summary', 'Largest');
  print(...Array(5).fill('---'));
  for (const [label, results] of provenAfterMarks(scorer, users, config)) {
    const [ratios, sizes] = [results.map(({ ratio }) => ratio), results.map(({ bytes }) => bytes)];
    print(
      label,
      mean(ratios).toFixed(3),
      Math.min(...ratios).toFixed(3),
      `${Math.round(mean(sizes))} B`,
      `${Math.max(...sizes)} B`,
    );
  }
});
if (!values.keep) rmSync(directory, { recursive: true, force: true });
