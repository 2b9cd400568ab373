import { availableParallelism } from 'node:os';
import { messageOf } from '../base/errors.js';
import type { Logger } from '../base/logger.js';
import type { OnProgress } from '../base/progress.js';
import type { CurrentSources } from '../recommender/copies/Sources.js';
import { readVersions } from '../store/catalogue/readVersions.js';
import {
  type BatchId,
  beginRebuild,
  failRebuild,
  finishBatch,
  hasModel,
  readBatch,
  splitRebuild,
} from '../store/jobs/rebuildSteps.js';
import { clearRetrainingRequest } from '../store/settings.js';
import { asUnavailable } from '../store/unavailable.js';
import { noteWriters } from '../store/users/activity.js';
import { buildHere } from './buildHere.js';
import type { Queue } from './JobRunner.js';
import { logFailures } from './logFailures.js';
import type { Task } from './runJob.js';
import { ThreadPool } from './ThreadPool.js';

/** For so few named users, starting a thread would cost more than it saves. */
const FEW_USERS = 8;

/** The jobs of a rebuild: one that trains and splits the users, and one for each batch. */
export function rebuildQueue(
  sources: CurrentSources,
  logger: Logger,
  onProgress?: OnProgress,
): Queue & { close(): Promise<void> } {
  const { database, config, relevance } = sources;
  const threads = config.rebuild.threads ?? Math.min(availableParallelism(), 4);
  // A host's relevance function cannot cross into a thread. Each that builds keeps a connection, and most stay here.
  const builders = relevance ? 0 : Math.min(threads, Math.floor((database.poolSize - 1) / 2));
  const pool = new ThreadPool({ database, config, logger }, builders, async (isNewThread) => {
    const [{ modelId, catalogueRevision, incarnation }, { copies }] = await sources.asOf(
      readVersions(database),
    );
    const [model, catalogue] = await Promise.all([
      copies.model.share(modelId, isNewThread),
      isNewThread ? copies.catalogue.snapshot(catalogueRevision) : undefined,
    ]);
    return { model, start: catalogue && { catalogue, incarnation } };
  });
  let lastTraining: Promise<unknown> = Promise.resolve();

  /** One training at a time, since each may need most of the process's memory. */
  function train(everyone: boolean): Promise<void> {
    const training = lastTraining.then(async () => {
      if (everyone) await clearRetrainingRequest(database);
      if (everyone || !(await hasModel(database))) await pool.train(threads, onProgress);
    });
    lastTraining = training.catch(() => {});
    return training;
  }

  const plan: Task<{ rebuildId: number }> = {
    async run({ rebuildId }, signal) {
      const rebuild = await beginRebuild(database, rebuildId);
      if (!rebuild) return;
      try {
        if (rebuild.everyone || !(await hasModel(database))) await train(rebuild.everyone);
      } catch (error) {
        if (signal.aborted || asUnavailable(error)) throw error;
        logger.error({ rebuildId, reason: messageOf(error) }, 'Training failed');
        return failRebuild(
          database,
          rebuildId,
          messageOf(error).replace(/^(Training failed: )?/, 'Training failed: '),
        );
      }
      if (rebuild.onlyActive) await noteWriters(database);
      await splitRebuild(database, rebuildId);
      if (rebuild.everyone) logger.info({ rebuildId }, 'Trained a model and queued the summaries');
    },
    giveUp: ({ rebuildId }, reason) =>
      failRebuild(database, rebuildId, `The rebuild could not begin: ${reason}`),
  };

  const batch: Task<BatchId> = {
    async run(id, signal) {
      const found = await readBatch(database, id);
      if (!found) return;
      const { userKeys, everyone } = found;
      const here = builders === 0 || (!everyone && userKeys.length <= FEW_USERS);
      const failures = await (here ? buildHere(sources, userKeys, signal) : pool.build(userKeys));
      logFailures(logger, failures);
      await finishBatch(database, id, failures.length);
    },
    giveUp: (id) => finishBatch(database, id, 'all'),
  };

  return {
    // The extra job is the next batch, ready for a thread, or that of named users while a model is trained.
    concurrency: Math.max(1, builders) + 1,
    tasks: { rebuild_plan: plan, rebuild_batch: batch },
    close: () => pool.close(),
  };
}
