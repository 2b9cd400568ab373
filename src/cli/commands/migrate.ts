import type { Command } from 'commander';
import { terminalLogger } from '../terminalLogger.js';
import { type CommonOptions, withDatabase } from '../withDatabase.js';

export function define(command: Command): void {
  command
    .description(
      "create or upgrade Understudy's tables; every command that uses them also does so as it starts",
    )
    .option('--json', 'print the result as JSON')
    .action(async (options: CommonOptions & { json?: boolean }) => {
      const applied: string[] = [];
      const info = (fields: { migration?: string }, message: string): void => {
        if (fields.migration) applied.push(fields.migration);
        else terminalLogger.info(fields, message);
      };
      await withDatabase(options, async () => {}, { ...terminalLogger, info });
      if (options.json) console.log(JSON.stringify({ applied }));
      else console.log(`${applied.map((name) => `Applied ${name}.\n`).join('')}The database is up to date.`);
    });
}
