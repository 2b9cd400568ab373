import type { Command } from 'commander';
import { figure } from '../../base/text.js';
import { exportData } from '../../transfer/exportData.js';
import { progressBars } from '../progressBars.js';
import { type CommonOptions, withDatabase } from '../withDatabase.js';

export function define(command: Command): void {
  command
    .description(
      'write all items, users, feedback, events and marks to a folder that import restores exactly',
    )
    .argument('<dir>', 'a new folder, or that of an earlier export')
    .option('--json', 'print the report as JSON')
    .action(async (directory: string, options: CommonOptions & { json?: boolean }) => {
      const { onProgress, stop } = progressBars();
      const report = await withDatabase(options, ({ database }) =>
        exportData(database, directory, { onProgress }).finally(stop),
      );
      const counts = (['items', 'users', 'feedback', 'events', 'marks'] as const).map(
        (table) => `${table}: ${figure(report[table] as number)}`,
      );
      console.log(
        options.json ? JSON.stringify(report, null, 2) : `Exported to ${directory} (${counts.join(', ')}).`,
      );
    });
}
