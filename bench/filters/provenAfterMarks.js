import seedrandom from 'seedrandom';
import { buildSummary } from '../../dist/slate/buildSummary.js';
import { CatalogueIndex } from '../../dist/slate/catalogue/CatalogueIndex.js';
import { ModelRows } from '../../dist/slate/catalogue/ModelRows.js';
import { chooseSlate } from '../../dist/slate/chooseSlate.js';
import { Eligibility } from '../../dist/slate/deletions/Eligibility.js';
import { SlateRules } from '../../dist/slate/matroid/SlateRules.js';
import { decodeSummary, encodeSummary } from '../../dist/slate/summary/encoding.js';

const MARKS = 20;
const [FILMS, EDITIONS] = [400, 25];
const PATTERNS = {
  'a random card': (choices, random) => choices[Math.floor(random() * choices.length)],
  'the best card': (choices) => choices[0],
};

/**
 * Simulated: 25 editions of each of the 400 most popular films, within 2% of the film's relevance and with its
 * likeness to every taste. The films' own rows come first, hidden, so that tastes keep their rows.
 */
function nearDuplicatesOf({ model, keys, index: films }) {
  const random = seedrandom('editions');
  const nobody = model.profile({
    rows: new Int32Array(0),
    strengths: new Float32Array(0),
    times: new Uint32Array(0),
  });
  const own = [...Array(model.size).keys()];
  const popularity = model.score(nobody, own);
  const popular = own.toSorted((a, b) => popularity[b] - popularity[a]).slice(0, FILMS);
  const filmOf = [...own, ...popular.flatMap((row) => Array(EDITIONS).fill(row))];
  const shares = filmOf.map(() => 1 - 0.02 * random());
  const index = new CatalogueIndex({});
  films.genreNames.forEach((name, key) => key > 0 && index.addGenre({ key, name, folded: name }));
  filmOf.forEach((film, row) => {
    const [primaryGenreKey] = films.primarySlots.slotsOf(keys[film]);
    index.put({
      key: row + 1,
      revision: 1,
      contentRevision: 1,
      hidden: row < own.length,
      primaryGenreKey,
      genreKeys: '',
    });
  });
  const editions = {
    size: filmOf.length,
    score: (profile) => model.score(profile, filmOf).map((score, row) => score * shares[row]),
    genres: model.genres,
    compareContent: (row, other) => model.compareContent(filmOf[row], filmOf[other]),
    compareWith(anchors) {
      const compare = model.compareWith(anchors);
      return (row) => compare(filmOf[row]);
    },
  };
  const rows = new ModelRows(
    index,
    editions,
    Int32Array.from(filmOf.keys(), (row) => row + 1),
  );
  return {
    rows,
    scoreFor: (profile, use) => use(editions.score(profile)),
    keysOf: (dismissed) => rows.keys.filter((key) => dismissed.has(keys[filmOf[key - 1]])),
  };
}

/** For each catalogue and way of marking: every user's proved ratio, and the size of their summary. */
export function* provenAfterMarks(scorer, users, config) {
  const catalogues = {
    MovieLens: {
      rows: scorer,
      scoreFor: (profile, use) => scorer.model.scoreAll([profile], (_, relevance) => use(relevance)),
      keysOf: (dismissed) => dismissed,
    },
    'Near-duplicates': nearDuplicatesOf(scorer),
  };
  for (const [name, { rows, scoreFor, keysOf }] of Object.entries(catalogues)) {
    const rules = SlateRules.of(rows.index, config.slate);
    const stored = [];
    for (const { id: userId, profile, dismissed } of users) {
      const eligibility = new Eligibility(rows.index).bar(keysOf(new Set(dismissed)));
      const user = { rows, userId, profile, personal: true, eligibility };
      scoreFor(profile, (relevance) =>
        stored.push(encodeSummary(buildSummary({ ...user, relevance }, rules, config))),
      );
    }
    for (const [pattern, choose] of Object.entries(PATTERNS)) {
      const random = seedrandom('marks');
      const results = stored.map((data) => {
        const eligibility = new Eligibility(rows.index);
        const ask = () =>
          chooseSlate(decodeSummary(data), { rules, eligibility, keep: [], userId: '' }, config);
        for (let n = 0; n < MARKS; n++) eligibility.bar([choose(ask().choices, random).key]);
        return { ratio: ask().provenRatio(), bytes: data.length };
      });
      yield [`${name}, ${pattern} each time`, results];
    }
  }
}
