import { Worker } from 'node:worker_threads';
import type { Config } from '../base/config.js';
import type { Logger } from '../base/logger.js';
import { packageFile } from '../base/packageFile.js';
import type { OnProgress } from '../base/progress.js';
import type { FailedBuild } from '../recommender/buildSummaries.js';
import type { Database } from '../store/types.js';
import {
  type FromThread,
  type ThreadData,
  type ThreadRequest,
  toError,
  toFailure,
  type ToThread,
} from './threadMessages.js';

export interface ThreadOptions {
  readonly database: Pick<Database, 'url' | 'lend'>;
  readonly config: Config;
  readonly logger: Logger;
}

/** The large arrays are outside the heap. Under a lower limit, V8 collects sooner instead of growing. */
const HEAP_LIMITS = { maxYoungGenerationSizeMb: 8, maxOldGenerationSizeMb: 1_024 };
const ENDED = 'The thread was ended.';

/** A thread of low priority that takes one request at a time. Its connection counts towards the process's pool. */
export class RebuildThread {
  private readonly worker: Worker;
  private request?: {
    resolve(failed: readonly FailedBuild[]): void;
    reject(error: Error): void;
    onProgress?: OnProgress;
  };
  private endLoan?: () => void;
  alive = true;

  constructor(private readonly options: ThreadOptions) {
    const workerData: ThreadData = { url: options.database.url, config: options.config };
    const die = (message: string): void => {
      this.alive = false;
      this.endLoan?.();
      this.request?.reject(new Error(message));
    };
    // A host's flags, such as --input-type or a loader, are not meant for this file.
    const settings = { workerData, execArgv: [], resourceLimits: HEAP_LIMITS };
    this.worker = new Worker(packageFile('dist/jobs/threadMain.js'), settings)
      .on('message', (message) => this.receive(message))
      .on('error', (error) => die(error.message))
      .on('exit', () => die(ENDED));
  }

  run(request: ThreadRequest, onProgress?: OnProgress): Promise<readonly FailedBuild[]> {
    return new Promise((resolve, reject) => {
      if (!this.alive) return reject(new Error(ENDED));
      this.request = { resolve, reject, onProgress };
      this.send(request);
    });
  }

  async end(): Promise<void> {
    this.alive = false;
    await this.worker.terminate();
  }

  private send(message: ToThread): void {
    this.worker.postMessage(message);
  }

  private receive(message: FromThread): void {
    if (message.kind === 'borrow') this.lend();
    else if (message.kind === 'return') this.endLoan?.();
    else if (message.kind === 'log') this.options.logger[message.level](message.fields, message.message);
    else if (message.kind === 'progress') this.request?.onProgress?.(...message.progress);
    else if (message.kind === 'done') this.request?.resolve(message.failed);
    else this.request?.reject(toError(message.failure));
  }

  private lend(): void {
    const untilReturned = async (): Promise<void> => {
      if (!this.alive) return;
      this.send({ kind: 'loan' });
      await new Promise<void>((resolve) => (this.endLoan = resolve));
    };
    this.options.database
      .lend(untilReturned)
      .catch((error) => this.send({ kind: 'loan', failure: toFailure(error) }));
  }
}
