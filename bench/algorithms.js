// Every Phase I algorithm beside the simple baselines, on MovieLens and on a simulated catalogue of near-duplicates.
import { mkdirSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import seedrandom from 'seedrandom';
import { solve } from '../dist/core/index.js';
import { cataloguesOf, instanceOf, readMovieLens } from './algorithms/catalogues.js';
import { counted, mean, measurerOf, median, timed } from './algorithms/measure.js';
import { ALGORITHMS, listed, MARKS, METHODS } from './algorithms/methods.js';
import { sheetOf } from './algorithms/sheetOf.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { users: { type: 'string', default: '40' }, plots: { type: 'string' } },
});
if (positionals.length !== 1 || !(values.users >= 1)) {
  console.error('Usage: node bench/algorithms.js MOVIELENS_FOLDER [--users N] [--plots FOLDER]');
  process.exit(2);
}

const PRODUCT = 'centralized + reserve';
const DEFAULTS = { deletions: 20, epsilon: 0.5 };
const SWEEPS = { deletions: [5, 10, 20, 40, 80], epsilon: [0.1, 0.3, 0.5, 0.7, 0.9] };
const RESERVES = [1, 3, 6, 11];
const BASELINES = ['top-N', 'top-N per genre'];
const PLOTTED = [...BASELINES, ...ALGORITHMS, PRODUCT];
const changes = Object.entries(SWEEPS).flatMap(([key, settings]) =>
  settings.map((setting) => ({ [key]: setting })),
);
const RUNS = [
  ...Object.keys(METHODS).map((method) => [method, {}]),
  ...PLOTTED.flatMap((method) => changes.map((change) => [method, change])),
  ...RESERVES.map((reserve) => [PRODUCT, { reserve }]),
];

/** Under each key, one result for each user. */
const results = new Map();
const keyOf = (catalogue, method, change) => JSON.stringify([catalogue, method, { ...DEFAULTS, ...change }]);
const resultsOf = (...key) => results.get(keyOf(...key));
const record = (result, ...key) => results.set(keyOf(...key), [...(resultsOf(...key) ?? []), result]);

function measureUser(catalogue, instance, seed) {
  const withTimes = catalogue === 'MovieLens';
  const measure = measurerOf(instance, seed, withTimes);
  for (const [method, change] of new Map(RUNS.map((run) => [keyOf(catalogue, ...run), run])).values())
    record(measure(method, { ...DEFAULTS, ...change }), catalogue, method, change);
  if (!withTimes) return;

  const whole = (problem) => solve(listed(instance.elements), problem);
  const { problem } = instance;
  const { gains } = counted(problem, whole);
  record({ size: instance.elements.length, gains, queryMs: timed(instance, whole) }, catalogue, 'whole');
}

const data = await readMovieLens(positionals[0]);
const catalogues = cataloguesOf(data, seedrandom.alea('editions'));
const userCount = Math.min(Math.floor(values.users), data.users.length);
for (let n = 0; n < userCount; n++) {
  const user = Math.floor((n * data.users.length) / userCount);
  for (const [name, catalogue] of Object.entries(catalogues))
    measureUser(name, instanceOf(data, catalogue, data.users[user]), `user ${user}`);
  console.error(`Measured ${n + 1} of ${userCount} users`);
}

const column = (list, key) => list.map((result) => result[key]);
const under = (list, marks, key) => list.map((result) => result.marks[marks][key]);
const whole = (number) => Math.round(number).toLocaleString('en');
const relative = (list, key, catalogue) =>
  median(column(list, key)) / median(column(resultsOf(catalogue, 'whole'), 'queryMs'));
const time = (list, key, catalogue) =>
  `${median(column(list, key)).toFixed(2)} (${relative(list, key, catalogue).toFixed(2)}×)`;

function table(title, header, rows) {
  const lines = [header, header.map((_, at) => (at === 0 ? '---' : '--:')), ...rows];
  console.log(`\n### ${title}\n\n${lines.map((cells) => `| ${cells.join(' | ')} |`).join('\n')}`);
}

function qualityRow(label, list) {
  const cell = (marks) => {
    const [value, empty] = [under(list, marks, 'value'), under(list, marks, 'empty')];
    return `${mean(value).toFixed(3)} / ${Math.min(...value).toFixed(3)} / ${mean(empty).toFixed(2)}`;
  };
  return [label, whole(mean(column(list, 'size'))), ...Object.keys(MARKS).map(cell)];
}

console.log(
  `${userCount} users; Node ${process.versions.node} on ${cpus().length} cores of ${cpus()[0].model}.`,
);
for (const catalogue of Object.keys(catalogues)) {
  const rows = Object.keys(METHODS).map((method) => qualityRow(method, resultsOf(catalogue, method)));
  table(
    `${catalogue}: mean value / worst value / empty slots`,
    ['Summary', 'Items', ...Object.keys(MARKS)],
    rows,
  );
}
table(
  'MovieLens: the depth of the reserve, with centralized',
  ['Per genre', 'Items', ...Object.keys(MARKS)],
  [...RESERVES, undefined].map((reserve) =>
    qualityRow(reserve ?? DEFAULTS.deletions + 1, resultsOf('MovieLens', PRODUCT, { reserve })),
  ),
);
const reference = resultsOf('MovieLens', 'whole');
table(
  'MovieLens: cost',
  ['Summary', 'Gains', 'Build, ms', 'Query, ms'],
  [
    [
      'none: greedy on the catalogue',
      whole(mean(column(reference, 'gains'))),
      '',
      time(reference, 'queryMs', 'MovieLens'),
    ],
    ...[...ALGORITHMS, PRODUCT].map((method) => {
      const list = resultsOf('MovieLens', method);
      return [
        method,
        whole(mean(column(list, 'gains'))),
        ...['buildMs', 'queryMs'].map((key) => time(list, key, 'MovieLens')),
      ];
    }),
  ],
);

function panel(title, catalogue, key, read, more) {
  return {
    title,
    xTitle: key === 'deletions' ? `d, at ε = ${DEFAULTS.epsilon}` : `ε, at d = ${DEFAULTS.deletions}`,
    xs: SWEEPS[key],
    ysOf: (method) =>
      more?.without?.includes(method)
        ? undefined
        : SWEEPS[key].map((setting) => read(resultsOf(catalogue, method, { [key]: setting }))),
    ...more,
  };
}

const byMarks = (measure) =>
  Object.keys(catalogues).flatMap((catalogue) =>
    Object.keys(SWEEPS).map((key) =>
      Object.keys(MARKS).map((marks) =>
        panel(`${catalogue}: ${marks.toLowerCase()}`, catalogue, key, (list) =>
          mean(under(list, marks, measure)),
        ),
      ),
    ),
  );
const costs = Object.keys(SWEEPS).map((key) => [
  panel('Items in the summary', 'MovieLens', key, (list) => mean(column(list, 'size')), {
    yAxis: 'logarithmic',
  }),
  panel('Gains asked for', 'MovieLens', key, (list) => mean(column(list, 'gains')), {
    yAxis: 'logarithmic',
    without: BASELINES,
  }),
  panel('Build time', 'MovieLens', key, (list) => relative(list, 'buildMs', 'MovieLens'), {
    yAxis: 'logarithmic',
    without: BASELINES,
  }),
  panel('Query time', 'MovieLens', key, (list) => relative(list, 'queryMs', 'MovieLens'), {
    yAxis: 'logarithmic',
  }),
]);
const PLOTS = {
  value: {
    title: 'Mean value after d marks, relative to greedy with the marks known',
    rows: byMarks('value'),
  },
  empty: { title: 'Mean empty slots after d marks', rows: byMarks('empty') },
  cost: { title: 'Cost on MovieLens; times are relative to greedy on the whole catalogue', rows: costs },
};
if (values.plots) {
  mkdirSync(values.plots, { recursive: true });
  const series = PLOTTED.map((name) => ({ name, dashed: name === PRODUCT }));
  for (const [name, figure] of Object.entries(PLOTS))
    writeFileSync(join(values.plots, `algorithms-${name}.svg`), sheetOf({ ...figure, series }));
}
