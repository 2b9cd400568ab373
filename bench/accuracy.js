// Prints the tables of docs/evaluation.md for ml-latest-small, MovieTweetings, or a folder with a sequences.txt.
//   node bench/accuracy.js DIR...                 nDCG@10 by relevance alone, beside baselines, in memory
//   node bench/accuracy.js --validation DIR...    the same inside the training parts: design on these
//   node bench/accuracy.js --only byTime DIR...   one of the measures in accuracy/targets.js
//   node bench/accuracy.js --served DIR...        `understudy evaluate`, on anything that `import` reads
import { basename } from 'node:path';
import { parseArgs } from 'node:util';
import { readDataSet } from './accuracy/dataSets.js';
import { printServed } from './accuracy/served.js';
import * as targets from './accuracy/targets.js';

const MEASURES = {
  MovieLens: ['byTime', 'withoutOrder', 'byUser', 'newItems'],
  MovieTweetings: ['byTime', 'byUser'],
  Sequences: ['lastItem'],
};
/** EASE costs the cube of the number of users. */
const MOST_USERS_FOR_EASE = 2_000;

const { values, positionals: sources } = parseArgs({
  options: { validation: { type: 'boolean' }, served: { type: 'boolean' }, only: { type: 'string' } },
  allowPositionals: true,
});
if (sources.length === 0) throw new Error('Give the folders of one or more data sets.');
if (values.served && values.validation)
  throw new Error('--served judges by the test parts, so it cannot be used with --validation.');

const figure = ({ mean, standardError }) =>
  mean.toFixed(4) + (standardError ? ` ± ${standardError.toFixed(4)}` : '');

async function printTargets(source) {
  const data = readDataSet(source);
  for (const name of MEASURES[data.kind].filter((name) => name === (values.only ?? name))) {
    const histories = values.validation ? targets.validationPart(data, name) : data.histories;
    const rows = targets[name]({ ...data, histories }, { withEase: histories.length <= MOST_USERS_FOR_EASE });
    for await (const [what, ours, baseline, theirs] of rows) {
      const cells = [
        basename(source),
        what,
        figure(ours),
        baseline,
        figure(theirs),
        (ours.mean / theirs.mean).toFixed(2),
      ];
      console.log(`| ${cells.join(' | ')} |`);
    }
  }
}

if (!values.served)
  console.log('| Data | Measure | Model | Beside | Its figure | Ratio |\n|---|---|---|---|---|---|');
for (const source of sources) await (values.served ? printServed : printTargets)(source);
