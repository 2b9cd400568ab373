import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { simulateRatings } from '../../seed/simulateRatings.js';
import { LIMITS } from '../base/limits.js';
import { packageFile } from '../base/packageFile.js';
import type { OnProgress } from '../base/progress.js';
import type { Engine } from '../recommender/Engine.js';
import type { UseCases } from '../recommender/types.js';
import { importData } from '../transfer/importData.js';

/** Imports the demo's films and simulated ratings, by the same path as anyone's files. */
export async function importSeed(
  { database, config }: Pick<Engine, 'database' | 'config'>,
  onProgress: OnProgress,
): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'understudy-seed-'));
  try {
    const feedback = join(folder, 'ratings.csv');
    const rows = simulateRatings().map(
      ({ userId, itemId, rating, at }) => `${userId},${itemId},${rating},${at}\n`,
    );
    writeFileSync(feedback, `userId,itemId,rating,at\n${rows.join('')}`);
    await importData(database, config, { items: packageFile('seed/films.csv'), feedback, onProgress });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Knows the seed by its last viewer, who rated films of these ids at these very times. */
export async function holdsSeed(useCases: UseCases): Promise<boolean> {
  const ratings = simulateRatings();
  const { userId } = ratings[ratings.length - 1];
  const { nodes } = await useCases.feedback({ userId, first: LIMITS.pageSize, includeHidden: true });
  const stored = new Set(nodes.map(({ item, at }) => `${userId} ${item.id} ${at.toISOString()}`));
  return ratings.some(({ userId, itemId, at }) => stored.has(`${userId} ${itemId} ${at}`));
}
