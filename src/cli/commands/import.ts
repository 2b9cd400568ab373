import { type Command, InvalidArgumentError, Option } from 'commander';
import { describeImport } from '../../transfer/describeImport.js';
import { importData } from '../../transfer/importData.js';
import type { ImportOptions } from '../../transfer/types.js';
import { progressBars } from '../progressBars.js';
import { type CommonOptions, withDatabase } from '../withDatabase.js';

function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

function scaleOf(value: string): ImportOptions['ratingScale'] {
  const [, min, max] = /^(-?\d+(?:\.\d+)?)(?:\.\.|[-:,])(-?\d+(?:\.\d+)?)$/.exec(value)?.map(Number) ?? [];
  if (min < max) return { min, max };
  throw new InvalidArgumentError('Give the lowest and the highest rating, as in 0..10.');
}

function separatorOf(value: string): string {
  if (/^(tab|\\t)$/.test(value)) return '\t';
  if (/^[^"\r\n]+$/.test(value)) return value;
  throw new InvalidArgumentError('Give a character such as ";", or "tab".');
}

export function define(command: Command): void {
  command
    .description('read items, feedback, events and marks from CSV, TSV, JSON, xlsx or a feed, all or nothing')
    .argument(
      '[source]',
      'a folder, a zip, a workbook or a file, whose tables are told apart by name and columns',
    )
    .option('--items <file>', 'a file of items; FILE#NAME picks a sheet, a list or a packed file', collect)
    .option('--feedback <file>', 'a file of ratings, counts, events or orders', collect)
    .option('--marks <file>', 'a file of seen and inappropriate marks', collect)
    .option('--map <field=column>', 'take this column for the field, as in genres=listed_in', collect)
    .option(
      '--columns <names>',
      'the columns of a file without a header, as in userId,itemId,rating',
      (names) => names.split(',').map((name) => name.trim()),
    )
    .option('--encoding <name>', 'the encoding, such as windows-1250')
    .option('--separator <text>', 'what separates the values of a row, or "tab"', separatorOf)
    .option('--list-separator <text>', 'what separates genres and tags in a cell, or "none"', separatorOf)
    .addOption(new Option('--decimal <mark>', 'the decimal mark').choices(['point', 'comma']))
    .addOption(new Option('--date-order <order>', 'how to read 03/04/21').choices(['dmy', 'mdy', 'ymd']))
    .option('--rating-scale <min..max>', 'the scale of the ratings, which is remembered', scaleOf)
    .addOption(
      new Option('--primary-genre <rule>', "which genre's slot an item fills").choices(['first', 'rarest']),
    )
    .option('--unrated <value>', 'the rating that stands for "not rated", such as 0')
    .option('--create-items', 'add the unknown items that feedback and marks name')
    .option('--hide-missing', 'hide the items that the files lack, and show those that they have')
    .option('--dry-run', 'check and report, but store nothing')
    .option('--skip-invalid', 'store the valid rows, and write out the others with reasons')
    .option('--rejects <file>', 'where --skip-invalid writes', 'understudy-rejected.csv')
    .option('--json', 'print the report as JSON')
    .action(
      async (source: string | undefined, options: CommonOptions & ImportOptions & { json?: boolean }) => {
        const { onProgress, stop } = progressBars();
        const report = await withDatabase(options, ({ database, config }) =>
          importData(database, config, { ...options, source, onProgress }).finally(stop),
        );
        console.log(options.json ? JSON.stringify(report, null, 2) : describeImport(report));
      },
    );
}
