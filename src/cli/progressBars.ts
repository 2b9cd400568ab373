import { SingleBar } from 'cli-progress';
import type { OnProgress } from '../base/progress.js';
import { figure } from '../base/text.js';

export interface ProgressBars {
  readonly onProgress: OnProgress;
  stop(): void;
}

interface Display {
  update(done: number, total: number): void;
  stop(): void;
}

const LINE_EVERY_MS = 5_000;
const BAR_WIDTH = 24;

function count(done: number, total: number): string {
  const figures = total > 0 ? [done, total] : done > 0 ? [done] : [];
  return figures.map(Math.round).map(figure).join(' of ');
}

function barFor(stage: string): Display {
  const bar = new SingleBar({
    stream: process.stderr,
    // Leaves the terminal's modes alone, so that a killed command has nothing to restore.
    linewrap: true,
    format(_options, { value }, { total }) {
      const filled = Math.round(Math.min(1, value / total) * BAR_WIDTH);
      const drawn = total > 0 ? `${'█'.repeat(filled).padEnd(BAR_WIDTH, '░')} ` : '';
      return `${stage.padEnd(24)} ${drawn}${count(value, total)}`;
    },
  });
  bar.start(Infinity, 0, { total: 0 });
  return { update: (done, total) => bar.update(done, { total }), stop: () => bar.stop() };
}

function linesFor(stage: string): Display {
  let [latest, printed, printedAt] = ['', '', -Infinity];
  const print = (): void => {
    if (latest !== printed) process.stderr.write(`${latest}\n`);
    [printed, printedAt] = [latest, Date.now()];
  };
  return {
    update(done, total) {
      latest = [stage, count(done, total)].filter(Boolean).join(': ');
      if (Date.now() - printedAt >= LINE_EVERY_MS) print();
    },
    stop: print,
  };
}

/** One bar per stage on stderr, or a plain line now and then when that is no terminal. */
export function progressBars(): ProgressBars {
  let current: { stage: string; display: Display } | undefined;
  const stop = (): void => {
    current?.display.stop();
    current = undefined;
  };
  return {
    onProgress(stage, done, total) {
      if (current?.stage !== stage) stop();
      current ??= { stage, display: process.stderr.isTTY ? barFor(stage) : linesFor(stage) };
      current.display.update(done, total);
    },
    stop,
  };
}
