import type { Command } from 'commander';
import { quote, RecommenderError } from '../../base/errors.js';
import type { SummaryRebuild } from '../../base/SummaryRebuild.js';
import { figure } from '../../base/text.js';
import { rebuildNow } from '../../jobs/rebuildNow.js';
import { checkIds } from '../../recommender/input/checks.js';
import { Engine } from '../../recommender/Engine.js';
import type { Database } from '../../store/types.js';
import { findUsers } from '../../store/users/findUsers.js';
import { progressBars } from '../progressBars.js';
import { terminalLogger } from '../terminalLogger.js';
import { untilStopped } from '../untilStopped.js';
import { type CommonOptions, withDatabase } from '../withDatabase.js';

interface Options extends CommonOptions {
  readonly user?: string[];
  readonly json?: boolean;
}

async function checkUsersExist(database: Database, ids: readonly string[]): Promise<void> {
  checkIds('--user', ids);
  const known = new Set((await findUsers(database, ids)).map(({ id }) => id));
  const unknown = ids.filter((id) => !known.has(id));
  if (unknown.length === 0) return;
  throw new RecommenderError(
    'NOT_FOUND',
    `There is no user ${unknown.map(quote).join(', ')}. A user exists once they have feedback, a mark or an event.`,
  );
}

function summaries(count: number): string {
  return `${figure(count)} ${count === 1 ? 'summary' : 'summaries'}`;
}

function problemOf({ finishedAt, error, usersFailed }: SummaryRebuild): string | null {
  if (!finishedAt) return 'The rebuild was interrupted. A worker, or this command, will carry it on.';
  return error ?? (usersFailed > 0 ? `${summaries(usersFailed)} could not be built.` : null);
}

async function rebuild(options: Options): Promise<void> {
  const started = performance.now();
  const result = await withDatabase(options, async ({ database, config }) => {
    const stopping = new AbortController();
    void untilStopped().then(() => stopping.abort());
    if (options.user) await checkUsersExist(database, options.user);
    const engine = new Engine({ database, config, logger: terminalLogger, buildsOnly: true });
    const { onProgress, stop } = progressBars();
    const request = { userIds: options.user, onProgress, signal: stopping.signal };
    return rebuildNow(engine, request).finally(stop);
  });
  const seconds = ((performance.now() - started) / 1_000).toFixed(1);
  if (options.json) console.log(JSON.stringify(result));
  else if (result.state === 'SUCCEEDED') console.log(`Built ${summaries(result.usersDone)} in ${seconds} s.`);
  const problem = problemOf(result);
  if (problem) throw new Error(problem);
}

export function define(command: Command): void {
  command
    .description("train the model and build every user's summary")
    .option(
      '--user <id>',
      'rebuild only this user, with the model as it is; may be repeated',
      (id: string, ids: string[] = []) => [...ids, id],
    )
    .option('--json', 'print the result as JSON')
    .action(rebuild);
}
