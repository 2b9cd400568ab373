import type { Config } from '../base/config.js';
import { configuredPoolSize } from '../base/jobSettings.js';
import type { Logger } from '../base/logger.js';
import { openDatabase } from '../store/openDatabase.js';
import type { Database } from '../store/types.js';
import { announceDatabase } from './announceDatabase.js';
import { readConfig } from './readConfig.js';
import { terminalLogger } from './terminalLogger.js';
import { STOP_SIGNALS } from './untilStopped.js';

/** The options that every command takes. */
export interface CommonOptions {
  readonly config?: string;
  readonly dataDir: string;
}

/** Runs `work` on the database of DATABASE_URL, or else of the data directory, and always closes it. */
export async function withDatabase<T>(
  options: CommonOptions,
  work: (context: { database: Database; config: Config }) => Promise<T>,
  logger: Logger = terminalLogger,
): Promise<T> {
  const config = readConfig(options.config);
  announceDatabase(process.env.DATABASE_URL, options.dataDir, logger);
  const database = await openDatabase({
    databaseUrl: process.env.DATABASE_URL,
    dataDir: options.dataDir,
    poolSize: configuredPoolSize(config),
    logger,
  });
  // A command that does not handle Ctrl-C itself would otherwise leave the embedded server running.
  let interruption: NodeJS.Signals | undefined;
  let onSignal!: (signal: NodeJS.Signals) => void;
  const interrupted = new Promise<never>((_resolve, reject) => {
    onSignal = (signal) => {
      if (process.listenerCount(signal) > 1) return;
      interruption = signal;
      reject(new Error('Interrupted.'));
    };
  });
  for (const signal of STOP_SIGNALS) process.prependListener(signal, onSignal);
  try {
    return await Promise.race([work({ database, config }), interrupted]);
  } finally {
    await database.close();
    for (const signal of STOP_SIGNALS) process.off(signal, onSignal);
    if (interruption) process.kill(process.pid, interruption);
  }
}
