// Storing events, serving a user who has had many, and the report, each against a baseline in the same run.
//   node bench/events.js [--only storing,serving,report] [--events 10000000]
import { rmSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { openDatabase } from '../dist/store/openDatabase.js';
import { report } from './events/report.js';
import { serving } from './events/serving.js';
import { stockShop } from './events/shop.js';
import { storing } from './events/storing.js';
import { temporaryFolder } from './temporaryFolder.js';

const STEPS = { serving, storing, report };
const { values: options } = parseArgs({
  options: {
    only: { type: 'string', default: Object.keys(STEPS).join() },
    events: { type: 'string', default: '10000000' },
  },
});

const directory = temporaryFolder('events');
const database = await openDatabase({ dataDir: directory });
try {
  await stockShop(database);
  console.log(
    '| What | Understudy | Baseline | Result | Target | Met |\n| --- | --- | --- | --- | --- | --- |',
  );
  for (const name of options.only.split(',')) {
    for await (const { what, ours, baseline, ratio, atLeast, atMost } of STEPS[name](database, options)) {
      const target = atLeast ? `at least ${atLeast}×` : `at most ${atMost}×`;
      const isMet = atLeast ? ratio >= atLeast : ratio <= atMost;
      const times = [ours, baseline].map((ms) => `${ms.toPrecision(3)} ms`);
      console.log(
        `| ${[what, ...times, `${ratio.toFixed(2)}×`, target, isMet ? 'yes' : 'no'].join(' | ')} |`,
      );
    }
  }
} finally {
  await database.close();
  rmSync(directory, { recursive: true, force: true });
}
