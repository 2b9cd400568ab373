import { setTimeout as sleep } from 'node:timers/promises';
import { silentLogger } from '../../dist/base/logger.js';
import { JobRunner } from '../../dist/jobs/JobRunner.js';
import { rebuildQueue } from '../../dist/jobs/rebuildQueue.js';
import { Engine } from '../../dist/recommender/Engine.js';
import { queueScheduledRebuild } from '../../dist/store/jobs/queueRebuild.js';
import { readActiveFullRebuild, readRebuild } from '../../dist/store/jobs/readRebuilds.js';
import { splitRebuild } from '../../dist/store/jobs/rebuildSteps.js';
import { noteWriters } from '../../dist/store/users/activity.js';

/**
 * A scheduled rebuild from the end of its training, when every `nth` user wrote that day and the others have been away
 * for a year. It loads the model and starts its threads afresh, as at night. The bytes are those of the write-ahead log.
 */
async function night({ database, engine }, nth) {
  await database.query('delete from understudy.jobs');
  await database.query('delete from understudy.rebuilds where finished_at is null');
  await database.query(
    `update understudy.users set active_at = now() - interval '1 year',
       active_revision = case when key % $1 = 0 then revision - 1 else revision end`,
    [nth],
  );
  await database.query('vacuum analyze understudy.users, understudy.summaries');
  await database.query('checkpoint');
  await database.transaction((tx) => queueScheduledRebuild(tx, new Date(Date.now() - 30 * 86_400_000)));
  // That is the job which trains. Its other two steps follow.
  await database.query('delete from understudy.jobs');
  let rebuild = await readActiveFullRebuild(database);

  const [{ lsn }] = await database.query('select pg_current_wal_insert_lsn() as lsn');
  const started = performance.now();
  await noteWriters(database);
  await splitRebuild(database, Number(rebuild.id));
  const queue = rebuildQueue(new Engine({ database, config: engine.config, buildsOnly: true }), silentLogger);
  const runner = new JobRunner(database, [queue], silentLogger);
  try {
    while (!(rebuild = await readRebuild(database, rebuild.id)).finishedAt) await sleep(50);
    const seconds = (performance.now() - started) / 1000;
    if (rebuild.usersDone !== rebuild.usersTotal) throw new Error('The rebuild did not succeed.');
    const [{ bytes }] = await database.query('select (pg_current_wal_insert_lsn() - $1)::float8 as bytes', [
      lsn,
    ]);
    return { seconds, bytes, users: rebuild.usersDone };
  } finally {
    await runner.stop();
    await queue.close();
    await database.query('update understudy.users set active_at = null, active_revision = null');
  }
}

/** In `few`, nearly all of the time goes to starting the threads and loading the catalogue and the model. */
export function tenthAgainstAll(site) {
  return site.connect(async (opened) => ({
    all: await night(opened, 1),
    tenth: await night(opened, 10),
    few: await night(opened, 500),
  }));
}
