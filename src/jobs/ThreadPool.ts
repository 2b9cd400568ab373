import type { OnProgress } from '../base/progress.js';
import type { FailedBuild } from '../recommender/buildSummaries.js';
import { RebuildThread, type ThreadOptions } from './RebuildThread.js';
import type { Lent } from './threadMessages.js';

const IDLE_MS = 5_000;

/** Threads are started on demand and ended when idle, so a process holds their memory only while it rebuilds. */
export class ThreadPool {
  private readonly threads = new Set<RebuildThread>();
  private readonly idle = new Map<RebuildThread, NodeJS.Timeout>();
  private readonly waiting: (() => void)[] = [];
  private building = 0;
  private closed = false;

  constructor(
    private readonly options: ThreadOptions,
    /** How many build at once. */
    private readonly size: number,
    private readonly lend: (isNewThread: boolean) => Promise<Lent>,
  ) {}

  /** In a thread of its own, which is gone when this returns. */
  async train(threads: number, onProgress?: OnProgress): Promise<void> {
    await Promise.all([...this.idle.keys()].map((thread) => this.end(thread)));
    const thread = this.start();
    await thread.run({ kind: 'train', threads }, onProgress).finally(() => this.end(thread));
  }

  async build(userKeys: number[]): Promise<readonly FailedBuild[]> {
    while (this.building === this.size) await new Promise<void>((resolve) => this.waiting.push(resolve));
    this.building++;
    let thread: RebuildThread | undefined;
    try {
      const idle = this.takeIdle();
      thread = idle ?? this.start();
      return await thread.run({ kind: 'build', userKeys, ...(await this.lend(!idle)) });
    } finally {
      if (thread) this.putBack(thread);
      this.building--;
      this.waiting.shift()?.();
    }
  }

  async close(): Promise<void> {
    this.closed = true;
    await Promise.all([...this.threads].map((thread) => this.end(thread)));
  }

  private start(): RebuildThread {
    if (this.closed) throw new Error('The worker is stopping.');
    const thread = new RebuildThread(this.options);
    this.threads.add(thread);
    return thread;
  }

  private takeIdle(): RebuildThread | undefined {
    for (const [thread, timer] of this.idle) {
      if (!thread.alive) continue;
      clearTimeout(timer);
      this.idle.delete(thread);
      return thread;
    }
    return undefined;
  }

  private putBack(thread: RebuildThread): void {
    if (thread.alive)
      this.idle.set(
        thread,
        setTimeout(() => void this.end(thread), IDLE_MS),
      );
    else void this.end(thread);
  }

  private end(thread: RebuildThread): Promise<void> {
    clearTimeout(this.idle.get(thread));
    this.idle.delete(thread);
    this.threads.delete(thread);
    return thread.end();
  }
}
