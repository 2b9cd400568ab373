// Measures the speed targets against their baselines, and prints Markdown tables. It needs Linux's taskset.
//   node bench/speed.js [--data MOVIELENS_FOLDER] [--also OTHER_FOLDER] [--only query,build] [--keep DIR]
import { chmodSync, mkdirSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, totalmem } from 'node:os';
import { basename, join } from 'node:path';
import { parseArgs } from 'node:util';
import { buildAgainstFaiss } from './speed/faiss.js';
import { firstAnswerLargeAgainstSmall } from './speed/firstAnswer.js';
import { buildAgainstPlainLoop, costsOf, phaseTwoAgainstWholeCatalogue } from './speed/inProcess.js';
import { arrivalsAgainstNone, filteredAgainstPlain, rowsAgainstSlate } from './speed/kindsOfQuery.js';
import { tenthAgainstAll } from './speed/night.js';
import {
  againstBareServer,
  duringRebuild,
  heavyAgainstLight,
  largeAgainstSmall,
  provenAgainstPlain,
} from './speed/overHttp.js';
import { whilePricesChange } from './speed/prices.js';
import { searchLargeAgainstSmall } from './speed/search.js';
import { Site } from './speed/Site.js';
import { skippingAgainstScan, visitsLargeAgainstSmall } from './speed/skipping.js';
import { RATINGS_PER_USER } from './speed/synthetic.js';
import { trainingWithMoreUsers } from './speed/trainingMemory.js';
import { temporaryFolder } from './temporaryFolder.js';

const text = { type: 'string' };
const { values: options } = parseArgs({
  options: { data: text, also: { ...text, multiple: true, default: [] }, only: text, keep: text },
});
const root = options.keep ?? temporaryFolder('speed');
mkdirSync(root, { recursive: true });
chmodSync(root, 0o755);

const count = (n) => n.toLocaleString('en-US');
const ms = (n) => `${n.toFixed(n < 1 ? 3 : n < 10 ? 2 : 1)} ms`;
const seconds = (n) => `${n.toFixed(1)} s`;
const megabytes = (n) => `${Math.round(n / 1e6)} MB`;
const times = (n) => `${n.toFixed(n < 10 ? 2 : 0)}×`;

const simulated = (items, users = 10_000) => new Site(join(root, `${items}-${users}`), { items, users });
const [tiny, small, medium, large] = [1_000, 10_000, 100_000, 1_000_000].map((items) => simulated(items));
const real = options.data && new Site(join(root, 'real'), options.data);
const others = options.also.map((folder) => new Site(join(root, basename(folder)), folder));
const flat = new Site(join(root, '100000-10000-flat'), { items: 100_000, users: 10_000, isFlat: true });
function nameOf({ data }) {
  if (typeof data === 'string') return data === options.data ? 'MovieLens' : basename(data);
  return `${count(data.items)} items${data.isFlat ? ', flat' : ''}`;
}

const tables = {
  targets: [['What', 'Understudy', 'Baseline', 'Result', 'Target', 'Met']],
  flat: [['Against one string of the same size', 'p50', 'p99', 'Throughput']],
  kinds: [['1,000,000 items', 'From the summary', 'p50', 'Mean', 'p99', 'Mean value', 'Worst']],
  costs: [
    [
      'Catalogue',
      'Query from the summary',
      'Query computed afresh',
      "One user's build",
      'Stored summary',
      'Stored rating',
    ],
  ],
  skipping: [
    ['Catalogue', 'Rows scored', 'Build', 'With a scan', 'Ratio', "A visitor's slate", 'Similar items'],
  ],
  sampling: [['Users', 'Sampled', 'Training', 'Its memory']],
  search: [['Search p50', 'Order', '1,000,000 items', '10,000 items']],
  growth: [['100,000 items', 'Import', 'Its memory', 'Rebuild', 'Its memory']],
};

function add(table, ...cells) {
  tables[table].push(cells);
  console.error(cells.join(' | '));
}
const atMost = (what, ours, baseline, limit, show = ms) =>
  add(
    'targets',
    what,
    show(ours),
    show(baseline),
    times(ours / baseline),
    `at most ${limit}×`,
    ours / baseline <= limit ? 'yes' : '**no**',
  );
const faster = (what, ours, baseline, limit, show = ms) =>
  add(
    'targets',
    what,
    show(ours),
    show(baseline),
    `${times(baseline / ours)} as fast`,
    `at least ${limit}×`,
    baseline / ours >= limit ? 'yes' : '**no**',
  );
const bounded = (what, result, target, isMet) =>
  add('targets', what, '', '', result, target, isMet ? 'yes' : '**no**');

function addKind(what, { ours, plain, fromSummary, value }, limit) {
  atMost(`${what}, against a plain query`, ours.p50, plain.p50, limit);
  add(
    'kinds',
    what,
    `${(100 * fromSummary).toFixed(1)}%`,
    ...[ours.p50, ours.mean, ours.p99].map(ms),
    value.mean.toFixed(4),
    value.worst.toFixed(4),
  );
}

const STEPS = {
  // First, because a rebuild's threads run no queries, which would change how the shared code is compiled.
  async build() {
    const { build, plain } = await buildAgainstPlainLoop(medium);
    faster("One user's build at 100,000 items", build, plain, 3);
  },
  async faiss() {
    const { build, faiss } = await buildAgainstFaiss(large);
    atMost("One user's build at 1,000,000 items, against FAISS", build, faiss, 1);
  },
  async query() {
    for (const site of [small, real].filter(Boolean)) {
      const { ours, bare, flat, perSecond } = await againstBareServer(site);
      atMost(`Query p50, ${nameOf(site)}`, ours.p50, bare.p50, 1.3);
      atMost(`Query p99, ${nameOf(site)}`, ours.p99, bare.p99, 2);
      const share = perSecond.ours / perSecond.bare;
      const rates = [perSecond.ours, perSecond.bare].map((rate) => `${count(Math.round(rate))}/s`);
      add(
        'targets',
        `Throughput, ${nameOf(site)}`,
        ...rates,
        times(share),
        'at least 0.7×',
        share >= 0.7 ? 'yes' : '**no**',
      );
      add(
        'flat',
        nameOf(site),
        ...[ours.p50 / flat.p50, ours.p99 / flat.p99, perSecond.ours / perSecond.flat].map(times),
      );
    }
  },
  async proof() {
    const { proven, plain } = await provenAgainstPlain(real || small);
    atMost(`Query p50 with \`provenRatio\`, ${nameOf(real || small)}`, proven.p50, plain.p50, 1.2);
  },
  async size() {
    const result = await largeAgainstSmall(large, small);
    for (const p of ['p50', 'p99'])
      atMost(`Query ${p} at 1,000,000 items, against 10,000`, result.large[p], result.small[p], 1.2);
  },
  async visits() {
    const { visitor, similar } = await visitsLargeAgainstSmall(large, small);
    atMost("A visitor's slate at 1,000,000 items, against 10,000", visitor.large.p50, visitor.small.p50, 2);
    atMost('Similar items at 1,000,000 items, against 10,000', similar.large.p50, similar.small.p50, 2);
  },
  async skipping() {
    const near = ({ value, topTen }) => `${value.toFixed(4)}; ${topTen.toFixed(3)}`;
    for (const site of [real, ...others, medium, flat, large].filter(Boolean)) {
      const { skipping, scan, scored, visitor, similar } = await skippingAgainstScan(site);
      const cells = [
        `${Math.round(100 * scored)}%`,
        ms(skipping.mean),
        ms(scan.mean),
        times(skipping.mean / scan.mean),
      ];
      add('skipping', nameOf(site), ...cells, near(visitor), near(similar));
      if (site === flat)
        atMost('Skipping where popularity is flat, against a scan', skipping.mean, scan.mean, 1.2);
      for (const [what, result] of site === large
        ? [
            ["A visitor's slate", visitor],
            ['Similar items', similar],
          ]
        : []) {
        const isMet = result.value >= 0.99 && result.topTen >= 0.95;
        bounded(`${what}: value; top ten found`, near(result), 'at least 0.99; 0.95', isMet);
      }
    }
  },
  async search() {
    const { rows, firstMs } = await searchLargeAgainstSmall(large, small);
    for (const { kind, orderBy, ...times } of rows)
      add('search', kind, `\`${orderBy}\``, ms(times.large.p50), ms(times.small.p50));
    const worst = rows.reduce((a, b) => (b.large.p50 / b.small.p50 > a.large.p50 / a.small.p50 ? b : a));
    atMost(
      'Search p50 at 1,000,000 items, against 10,000, the worst kind',
      worst.large.p50,
      worst.small.p50,
      2,
    );
    add('search', 'the first, which loads the index', '`BEST_MATCH`', seconds(firstMs / 1000), '');
  },
  async prices() {
    const { idle, busy, rebuilds, perSecond } = await whilePricesChange(large);
    const what = `while ${count(Math.round(perSecond))} prices change each second`;
    atMost(`Query p50 ${what}`, busy.p50, idle.p50, 1.3);
    atMost(`Query p99 ${what}`, busy.p99, idle.p99, 3);
    bounded('Rebuilds that those prices caused', count(rebuilds), 'none', rebuilds === 0);
  },
  async start() {
    const result = await firstAnswerLargeAgainstSmall(large, small);
    const what = 'A new process to its first answer at 1,000,000 items, against 10,000';
    atMost(what, result.large.answered, result.small.answered, 1.5);
    console.error(`Ready after ${ms(result.large.ready)} and ${ms(result.small.ready)}`);
  },
  async night() {
    const { tenth, all, few } = await tenthAgainstAll(large);
    const what = `A night with ${count(tenth.users)} of ${count(all.users)} users active`;
    atMost(`${what}, time`, tenth.seconds, all.seconds, 0.2, seconds);
    atMost(`${what}, bytes written`, tenth.bytes, all.bytes, 0.2, megabytes);
    const [less, allLess] = [tenth, all].map((night) => night.seconds - few.seconds);
    atMost(`The same time, less that of a night with ${few.users} users`, less, allLess, 0.2, seconds);
  },
  async history() {
    const { heavy, light } = await heavyAgainstLight(medium);
    for (const p of ['p50', 'p99'])
      atMost(`Query ${p} with 10,000 old marks and ratings`, heavy[p], light[p], 1.5);
  },
  async arrivals() {
    const { ours, none, first } = await arrivalsAgainstNone(large);
    atMost('Query p50 with 1,000 items new since its build', ours.p50, none.p50, 1.5);
    atMost("The same, a user's first query since, against another's first", first.ours, first.none, 1.5);
  },
  async filters() {
    const { half, hundredth, first } = await filteredAgainstPlain(large);
    addKind('A filter that passes half', half, 1.3);
    addKind('A filter that passes 1%', hundredth, 3);
    atMost("The same, a user's first query, against another's first", first.ours, first.plain, 3);
  },
  async rows() {
    addKind('Ten rows of twenty', await rowsAgainstSlate(large), 5);
  },
  async phaseTwo() {
    const { summary, whole, value, worst } = await phaseTwoAgainstWholeCatalogue(large);
    faster('Phase II at 1,000,000 items', summary.p50, whole.p50, 100);
    bounded('Its value', `${value.toFixed(4)}, worst ${worst.toFixed(4)}`, 'at least 0.99', value >= 0.99);
  },
  async training() {
    const { measureTraining } = await import('./training.js');
    const result = await measureTraining();
    faster('Training', result.seconds, result.baselineSeconds, 5, seconds);
  },
  async sampling() {
    const { few, many, unsampled } = await trainingWithMoreUsers(root);
    atMost(
      "Training's memory with five times the users that it samples",
      many.bytes,
      few.bytes,
      1.3,
      megabytes,
    );
    for (const run of [few, many, unsampled])
      add('sampling', count(run.users), count(run.sampled), seconds(run.seconds), megabytes(run.bytes));
  },
  async cores() {
    await medium.load();
    const [one, two] = [await medium.rebuild({ cores: '0' }), await medium.rebuild({ cores: '0,1' })];
    faster('A rebuild on two cores, 100,000 items', two.seconds, one.seconds, 1.6, seconds);
  },
  async threads() {
    await large.load();
    const [one, four] = [await large.rebuildOn(1), await large.rebuildOn(4)];
    atMost(
      'Memory of `rebuild` at 1,000,000 items, four threads against one',
      four.bytes,
      one.bytes,
      1.3,
      megabytes,
    );
    bounded('The same with four threads', megabytes(four.bytes), 'at most 1 GB', four.bytes <= 1e9);
  },
  async costs() {
    let largest = 0;
    for (const site of [tiny, small, medium, large, real].filter(Boolean)) {
      const { stored, live, build, summaryBytes, ratingBytes } = await costsOf(site);
      add(
        'costs',
        nameOf(site),
        ms(stored),
        ms(live),
        ms(build),
        `${(summaryBytes / 1000).toFixed(1)} KB`,
        `${Math.round(ratingBytes)} bytes`,
      );
      largest = Math.max(largest, summaryBytes);
    }
    bounded(
      'Stored summary, the largest average',
      `${(largest / 1000).toFixed(1)} KB`,
      'at most 8 KB',
      largest <= 8000,
    );
  },
  async busy() {
    const { imported, rebuilt } = await large.load();
    const { idle, busy, bytes } = await duringRebuild(large);
    atMost('Query p99 during a rebuild, 1,000,000 items', busy, idle, 3);
    const peaks = {
      '`import`': imported.bytes,
      '`rebuild`': rebuilt.bytes,
      '`serve` through a rebuild': bytes,
    };
    for (const [name, peak] of Object.entries(peaks)) {
      bounded(`Memory at 1,000,000 items, ${name}`, megabytes(peak), 'at most 1 GB', peak <= 1e9);
    }
  },
  async growth() {
    const rows = [];
    for (const site of [medium, simulated(100_000, 100_000)]) {
      const { imported, rebuilt } = await site.load();
      const { users } = site.data;
      rows.push([imported.seconds, imported.bytes, rebuilt.seconds, rebuilt.bytes]);
      const cells = rows.at(-1).map((value, n) => (n % 2 ? megabytes : seconds)(value));
      add('growth', `${count(users)} users, ${count(users * RATINGS_PER_USER)} ratings`, ...cells);
    }
    add('growth', 'Growth', ...rows[1].map((value, n) => times(value / rows[0][n])));
  },
};

try {
  for (const step of options.only?.split(',') ?? Object.keys(STEPS)) {
    if (!STEPS[step]) throw new Error(`--only takes some of ${Object.keys(STEPS).join(',')}.`);
    await STEPS[step]();
  }
} finally {
  if (!options.keep) rmSync(root, { recursive: true, force: true });
}
const memory = `${Math.round(totalmem() / 2 ** 30)} GB`;
console.log(
  `${availableParallelism()} cores of ${cpus()[0].model}, ${memory}, Node ${process.versions.node}`,
);
for (const [head, ...rows] of Object.values(tables).filter((table) => table.length > 1)) {
  console.log(
    ['', ...[head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`)].join('\n'),
  );
}
