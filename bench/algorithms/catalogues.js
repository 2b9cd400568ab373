import { coverageObjective, partitionMatroid } from '../../dist/core/index.js';
import { loadModel, train } from '../../dist/model/index.js';
import { packTopicWeights, unpackTopicWeights } from '../../dist/slate/objective/topicWeights.js';
import { interactionsOf, readDataSet } from '../accuracy/dataSets.js';

const DIVERSITY = 0.5;

function groupBy(list, keyOf) {
  const groups = new Map();
  for (const entry of list) {
    if (!groups.has(keyOf(entry))) groups.set(keyOf(entry), []);
    groups.get(keyOf(entry)).push(entry);
  }
  return groups;
}

/** A MovieLens folder: the trained model, each user's events, and each film's rarest genre as a number. */
export async function readMovieLens(folder) {
  const { items: films, content, histories } = readDataSet(folder);
  const users = histories.map((events) => interactionsOf([events]));
  const interactions = interactionsOf(histories);
  const encoded = await train({ content, interactions, seed: 'bench', threads: 1 });

  // As in an import, IMAX is no genre with a slot.
  const listed = films.flatMap(({ genres }) => genres).filter((genre) => genre !== 'IMAX');
  const rarestFirst = [...groupBy(listed, (genre) => genre)].sort(([, a], [, b]) => a.length - b.length);
  const genreOf = films.map(({ genres }) => rarestFirst.findIndex(([genre]) => genres.includes(genre)));
  const timesRated = films.map(() => 0);
  for (const row of interactions.rows) timesRated[row]++;
  return { model: await loadModel(encoded.length, [encoded]), users, genreOf, timesRated };
}

/** A catalogue lists a film's row for each element, and how much of the film's relevance the element has. */
export function cataloguesOf({ genreOf, timesRated }, random) {
  const rows = [...genreOf.keys()].filter((row) => genreOf[row] >= 0);
  const popular = rows.toSorted((a, b) => timesRated[b] - timesRated[a]).slice(0, 400);
  const editions = popular.flatMap((row) => Array(25).fill(row));
  return {
    MovieLens: { rows, shares: rows.map(() => 1) },
    'Near-duplicates': { rows: editions, shares: editions.map(() => 1 - 0.02 * random()) },
  };
}

/** One user's problem: what they have not rated, one item per genre, and the product's default objective. */
export function instanceOf({ model, genreOf }, { rows, shares }, events) {
  const profile = model.profile(events);
  const rated = new Set(events.rows);
  const relevance = Float32Array.from(
    model.score(profile, rows),
    (score, element) => score * shares[element],
  );
  const elements = [...rows.keys()].filter((element) => !rated.has(rows[element]));
  const groups = Int32Array.from(rows, (row) => genreOf[row]);
  const rank = new Set(elements.map((element) => groups[element])).size;
  const ranked = elements.toSorted((a, b) => relevance[b] - relevance[a]);
  const topicCount = Math.max(1, profile.tastes.length);
  const compare = model.compareWith(profile.tastes);
  const reused = { topics: new Uint8Array(3), weights: new Float64Array(3) };
  const packedOf = (element) => packTopicWeights(compare(rows[element]), profile.tastes.length);
  const packed = Int32Array.from(rows.keys(), packedOf);
  const problemFrom = (read) => ({
    objective: coverageObjective({
      relevance,
      diversity: DIVERSITY,
      topicCount,
      spread: (element) => unpackTopicWeights(read(element), reused),
    }),
    matroid: partitionMatroid({ groups, capacity: 1, rank }),
  });
  return {
    elements,
    relevance,
    diversity: DIVERSITY,
    spreadOf: (element) => unpackTopicWeights(packed[element], reused),
    groups,
    ranked,
    rankedByGenre: [...groupBy(ranked, (element) => groups[element]).values()],
    problem: problemFrom((element) => packed[element]),
    /** For timing: it asks the model for each spread. It is valid until the next instance is made. */
    newProblem: () => problemFrom(packedOf),
    /** For timing a query, which reads spreads that its summary stores. */
    newStoredProblem: () => problemFrom((element) => packed[element]),
  };
}
