// The entry point of a RebuildThread.
import { getPriority, setPriority } from 'node:os';
import { parentPort, workerData } from 'node:worker_threads';
import type { Logger } from '../base/logger.js';
import { buildSummaries, type FailedBuild } from '../recommender/buildSummaries.js';
import type { SharedModel } from '../recommender/copies/ModelCopy.js';
import { Engine } from '../recommender/Engine.js';
import { trainModel } from '../recommender/trainModel.js';
import { connect } from '../store/connect.js';
import type { Database } from '../store/types.js';
import {
  type FromThread,
  type ThreadData,
  type ThreadRequest,
  toError,
  toFailure,
  type ToThread,
} from './threadMessages.js';

const { url, config } = workerData as ThreadData;
const send = (message: FromThread): void => parentPort!.postMessage(message);
const logAt = (level: keyof Logger) => (fields: object, message: string) =>
  send({ kind: 'log', level, fields, message });
const logger: Logger = { info: logAt('info'), warn: logAt('warn'), error: logAt('error') };
let onLoan: ((error?: Error) => void) | undefined;
let engine: Engine | undefined;
let offered: SharedModel | undefined;

// Only on Linux does this apply to the calling thread, and to those that it starts, and not to the process.
if (process.platform === 'linux') {
  try {
    setPriority(Math.min(19, getPriority() + 10));
  } catch {
    // Some sandboxes forbid it. The rebuild then competes with queries on equal terms.
  }
}

/** One connection, which is the thread's until it returns it or ends. */
async function borrow(): Promise<Database> {
  await new Promise<void>((resolve, reject) => {
    onLoan = (error) => (error ? reject(error) : resolve());
    send({ kind: 'borrow' });
  });
  return connect(url, { logger, poolSize: 1 });
}

/** Training is long, and needs the database only at its start and its end. */
const transaction: Database['transaction'] = async (work, options) => {
  const database = await borrow();
  try {
    return await database.transaction(work, options);
  } finally {
    await database.close();
    send({ kind: 'return' });
  }
};

async function handle(request: ThreadRequest): Promise<readonly FailedBuild[]> {
  if (request.kind === 'build') {
    offered = request.model;
    if (!engine) {
      engine = new Engine({
        database: await borrow(),
        config,
        logger,
        buildsOnly: true,
        borrowedModel: () => offered,
      });
      if (request.start) engine.startFrom(request.start.catalogue, request.start.incarnation);
    }
    return (await buildSummaries(engine, request.userKeys)).failed;
  }
  await trainModel({ transaction }, config, {
    threads: request.threads,
    onProgress: (...progress) => send({ kind: 'progress', progress }),
  });
  return [];
}

parentPort!.on('message', (message: ToThread) => {
  if (message.kind === 'loan') return onLoan?.(message.failure && toError(message.failure));
  handle(message).then(
    (failed) => send({ kind: 'done', failed }),
    (error) => send({ kind: 'error', failure: toFailure(error) }),
  );
});
