import type { Command } from 'commander';
import pino from 'pino';
import { startWorker } from '../../jobs/startWorker.js';
import { Engine } from '../../recommender/Engine.js';
import { untilStopped } from '../untilStopped.js';
import { type CommonOptions, withDatabase } from '../withDatabase.js';

async function work(options: CommonOptions): Promise<void> {
  const logger = pino(pino.destination(2));
  const stopped = untilStopped();
  await withDatabase(
    options,
    async ({ database, config }) => {
      const worker = await startWorker(new Engine({ database, config, logger, buildsOnly: true }), {
        logger,
      });
      console.log('The worker is running.');
      logger.info({ schedule: config.schedule }, 'Ready');
      await stopped;
      logger.info({}, 'Stopping');
      await worker.stop();
    },
    logger,
  );
  logger.info({}, 'Stopped');
}

export function define(command: Command): void {
  command.description('run scheduled and queued rebuilds until stopped').action(work);
}
