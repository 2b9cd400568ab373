import { solve, summarize } from '../../dist/core/index.js';

export const ALGORITHMS = ['centralized', 'streaming', 'zhangCentralized', 'zhangStreaming', 'chain'];

export const listed = (reservoir) => ({ candidate: [], reservoir });

const reserveOf = ({ rankedByGenre }, depth) => rankedByGenre.flatMap((list) => list.slice(0, depth));

function withReserve(summary, instance, depth) {
  const kept = new Set([...summary.candidate, ...summary.reservoir]);
  const added = reserveOf(instance, depth).filter((element) => !kept.has(element));
  return { ...summary, reservoir: [...summary.reservoir, ...added] };
}

const alone = (algorithm) => (instance, problem, options) =>
  summarize(instance.elements, problem, { ...options, algorithm });
const reserved = (algorithm) => (instance, problem, options) =>
  withReserve(
    alone(algorithm)(instance, problem, options),
    instance,
    options.reserve ?? options.deletions + 1,
  );

/** Ways to make a summary. The two baselines are read off a sorted list, and have the same size. */
export const METHODS = {
  'top-N': (instance, _, { deletions }) =>
    listed(instance.ranked.slice(0, reserveOf(instance, deletions + 1).length)),
  'top-N per genre': (instance, _, { deletions }) => listed(reserveOf(instance, deletions + 1)),
  ...Object.fromEntries(ALGORITHMS.map((algorithm) => [algorithm, alone(algorithm)])),
  ...Object.fromEntries(ALGORITHMS.map((algorithm) => [`${algorithm} + reserve`, reserved(algorithm)])),
};

/** Marks one item of the slate, asks again, and so on. It ends early if `pick` finds nothing to mark. */
function markShown(summary, problem, count, pick) {
  const deleted = [];
  while (deleted.length < count) {
    const marked = pick(solve(summary, problem, { deleted }).elements);
    if (marked === undefined) break;
    deleted.push(marked);
  }
  return deleted;
}

/** Ways to choose D. The first two never see the summary, as the theorems assume. */
export const MARKS = {
  Random({ instance: { ranked }, count, random }) {
    // Among the whole catalogue, random marks would almost never touch a summary.
    const deleted = new Set();
    const among = Math.min(ranked.length, 500);
    while (deleted.size < Math.min(count, among)) deleted.add(ranked[Math.floor(random() * among)]);
    return [...deleted];
  },
  Best: ({ instance, count }) => instance.ranked.slice(0, count),
  Shown: ({ summary, problem, count, random }) =>
    markShown(summary, problem, count, (slate) => slate[Math.floor(random() * slate.length)]),
  'Shown, one genre'({ instance: { groups, rankedByGenre }, summary, problem, count, random }) {
    const genre = groups[rankedByGenre[Math.floor(random() * rankedByGenre.length)][0]];
    return markShown(summary, problem, count, (slate) => slate.find((element) => groups[element] === genre));
  },
};
