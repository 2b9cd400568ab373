import { readUser } from '../../dist/recommender/scoring/readUsers.js';
import { buildSummary } from '../../dist/slate/buildSummary.js';
import { chooseSimilar } from '../../dist/slate/chooseSimilar.js';
import { Eligibility } from '../../dist/slate/deletions/Eligibility.js';
import { SlateRules } from '../../dist/slate/matroid/SlateRules.js';
import { searchCatalogue } from '../../dist/slate/searchCatalogue.js';
import { encodeSummary } from '../../dist/slate/summary/encoding.js';
import { readVersions } from '../../dist/store/catalogue/readVersions.js';
import { ADMIN_KEY } from './processes.js';
import { post, serving, SLATE } from './overHttp.js';
import { mean, takeTurns } from './timing.js';

const SAMPLE = 200;
const VISITOR = `query ($ids: [ID!]) ${SLATE.replace('recommendations', 'recommendations(likedItemIds: $ids)')}`;
const SIMILAR = 'query ($id: ID!) { similarItems(itemId: $id) { similarity item { id title } } }';

/** For each of a sample of users, one to five of the items that they rated, so that popular ones come more often. */
async function visitsOf(database) {
  const users = await database.query(
    `select u.key, (select json_agg(json_build_object('key', key, 'id', id)) from (
       select i.key, i.id from understudy.feedback f join understudy.items i on i.key = f.item_key
       where f.user_key = u.key order by md5(u.id || i.id) limit 5) rated) as items
     from (select key, id from understudy.users order by md5(id) limit $1) u`,
    [SAMPLE],
  );
  return users.map(({ key, items }, n) => ({ key, items: items.slice(0, 1 + (n % 5)) }));
}

async function asksOf({ database, url }) {
  const visits = await visitsOf(database);
  const idsOf = (n) => visits[n % visits.length].items.map(({ id }) => id);
  return {
    visitor: (n) => post(url, ADMIN_KEY, VISITOR, { ids: idsOf(n) }),
    similar: (n) => post(url, ADMIN_KEY, SIMILAR, { id: idsOf(n)[0] }),
  };
}

export function visitsLargeAgainstSmall(large, small) {
  return serving(large, (a) =>
    serving(small, async (b) => {
      const asks = { large: await asksOf(a), small: await asksOf(b) };
      const turns = (kind) =>
        takeTurns({ large: asks.large[kind], small: asks.small[kind] }, { calls: 2_000, turn: 100 });
      return { visitor: await turns('visitor'), similar: await turns('similar') };
    }),
  );
}

/** Builds with skipping and with a scan of every block, and how near visitors' slates and similar items come to a scan's. */
export function skippingAgainstScan(site) {
  return site.connect(async ({ database, engine: { config, copies } }) => {
    const rows = await copies.model.wholeScorer(await readVersions(database));
    const { model, index } = rows;
    const rules = SlateRules.of(index, config.slate);
    const subjectOf = async (userKey, liked) => {
      const { profile, dismissed } = await readUser(database, config, rows, userKey, liked);
      return {
        rows,
        userId: '',
        profile,
        personal: true,
        eligibility: new Eligibility(index).bar(dismissed),
      };
    };
    const cases = [];
    for (const { key, items } of await visitsOf(database)) {
      const liked = items.map((item) => item.key);
      cases.push({ user: await subjectOf(key), visitor: await subjectOf(null, liked), item: liked[0] });
    }

    const skipping = model.scan.bind(model);
    const scanning = (profile) => ({ ...skipping(profile), boundOf: () => Infinity });
    const using = (scan, work) => ((model.scan = scan), work());
    const build = (n) => encodeSummary(buildSummary(cases[n % cases.length].user, rules, config));
    const times = await takeTurns(
      { skipping: (n) => using(skipping, () => build(n)), scan: (n) => using(scanning, () => build(n)) },
      { calls: 400, turn: 50 },
    );
    let scored = 0;
    const counting = (profile) => {
      const scan = skipping(profile);
      return {
        ...scan,
        score: (block, bar) => ((scored += model.blocks[block].length), scan.score(block, bar)),
      };
    };
    if (!cases.every((_, n) => using(counting, () => build(n)).equals(using(scanning, () => build(n)))))
      throw new Error('Skipping changed a summary.');

    const slateOf = ({ visitor }) => {
      const request = { rules, eligibility: visitor.eligibility, keep: [], userId: null };
      const { value, choices } = searchCatalogue(visitor, request, config, { rows, keys: [] });
      return { value, keys: choices.map(({ key }) => key) };
    };
    const similarTo = ({ item }, compared) => {
      const found = chooseSimilar(rows, item, new Eligibility(index), { first: 10, compared });
      return { value: mean(found.map(({ similarity }) => similarity)), keys: found.map(({ key }) => key) };
    };
    return {
      ...times,
      scored: scored / cases.length / model.size,
      visitor: nearness(
        cases.map((one) => [skipping, scanning].map((scan) => using(scan, () => slateOf(one)))),
      ),
      similar: nearness(cases.map((one) => [similarTo(one), similarTo(one, Infinity)])),
    };
  });
}

function nearness(pairs) {
  const foundOf = ([ours, whole]) =>
    mean(whole.keys.slice(0, 10).map((key) => Number(ours.keys.includes(key))));
  return {
    value: mean(pairs.map(([ours, whole]) => ours.value / whole.value)),
    topTen: mean(pairs.map(foundOf)),
  };
}
