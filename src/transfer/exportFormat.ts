import { z } from 'zod';
import { badInput } from '../base/errors.js';
import { STATES } from '../store/transfer/stagedStates.js';

export const MANIFEST = 'understudy-export.json';
export const FORMAT = { format: 'understudy-export', version: 2 } as const;

const SINCE_VERSION_1 = {
  genres: ['name'],
  items: ['id', 'title', 'genres', 'primaryGenre', 'tags', 'attributes', 'embedding', 'hidden', 'deleted'],
  users: ['id'],
  feedback: ['userId', 'itemId', 'rating', 'count', 'at'],
  marks: ['userId', 'itemId', 'kind', 'at'],
};

/** Of each file, by its name without `.csv`. */
export const EXPORT_COLUMNS: Readonly<Record<string, readonly string[]>> = {
  ...SINCE_VERSION_1,
  ...Object.fromEntries(Object.entries(STATES).map(([name, { columns }]) => [name, Object.keys(columns)])),
};
export const EXPORT_TABLES = Object.keys(EXPORT_COLUMNS);

const versioned = z.object({ format: z.literal(FORMAT.format), version: z.int().min(1) });
const content = z.object({
  ratingScale: z.object({ min: z.number(), max: z.number() }).nullable(),
  rows: z.record(z.string(), z.int()),
});
export type Manifest = z.output<typeof content>;

export function parseManifest(text: string, name: string): Manifest {
  const damaged = badInput(`${name} is damaged. Run "understudy export" again.`);
  let json: unknown;
  try {
    json = JSON.parse(text.trim());
  } catch {
    throw damaged;
  }
  const version = versioned.safeParse(json).data?.version;
  if (version !== undefined && version > FORMAT.version) {
    throw badInput(
      `${name} is of export version ${version}, and this Understudy reads up to version ${FORMAT.version}. Upgrade Understudy.`,
    );
  }
  const manifest = content.safeParse(json).data;
  if (version === undefined || manifest === undefined) throw damaged;
  const tables = version === 1 ? Object.keys(SINCE_VERSION_1) : EXPORT_TABLES;
  if (String(Object.keys(manifest.rows).sort()) !== String(tables.toSorted())) throw damaged;
  return manifest;
}
