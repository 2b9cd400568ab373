import type { Config } from '../base/config.js';
import { badInput } from '../base/errors.js';
import { LIMITS } from '../base/limits.js';
import { checkText } from '../base/text.js';
import { stageEvents } from '../store/transfer/stagedEvents.js';
import { stageFeedback } from '../store/transfer/stagedFeedback.js';
import {
  createItemStages,
  readCatalogueState,
  stageItems,
  stageMissingAsHidden,
} from '../store/transfer/stagedItems.js';
import { stageMarks } from '../store/transfer/stagedMarks.js';
import { stageState } from '../store/transfer/stagedStates.js';
import { type Changes, createUserStages, stageUsers } from '../store/transfer/stagedUsers.js';
import type { Transaction } from '../store/types.js';
import { idOf, textOf } from './cells/text.js';
import { AttributeTally } from './rows/AttributeTally.js';
import { GenreTally } from './rows/GenreTally.js';
import { ItemIds } from './rows/ItemIds.js';
import type { ItemPatch } from './rows/ItemPatch.js';
import type { RatingTally } from './rows/RatingTally.js';
import { readBeside } from './rows/readBeside.js';
import { readEvents } from './rows/readEvents.js';
import { readFeedback } from './rows/readFeedback.js';
import { type ItemReading, readItems } from './rows/readItems.js';
import { readMarks } from './rows/readMarks.js';
import { readState } from './rows/readState.js';
import { type RowHandling, TableReader } from './rows/TableReader.js';
import type { Tables } from './tables/findTables.js';
import type { Table } from './tables/Table.js';
import { withFloatIds } from './tables/withFloatIds.js';
import type { ImportOptions } from './types.js';

export interface Staged {
  /** Valid rows, by what they are of: items, feedback, marks, or another file of an export. */
  readonly rows: Record<string, number>;
  /** Rows of any file that were stored or counted as left out. */
  readonly read: number;
  readonly items: ItemReading;
  /** Of an export's further files. */
  readonly states: Record<string, Changes>;
  /** The items that `--hide-missing` hides. */
  readonly missing: { readonly count: number; readonly first: string | null };
}

/** Reads and checks every row into temporary tables. It locks nothing that the API needs. */
export async function stageTables(
  tx: Transaction,
  tables: Tables,
  options: ImportOptions,
  config: Pick<Config, 'events' | 'attributes'>,
  ratings: RatingTally,
  handling: RowHandling,
): Promise<Staged> {
  const rows: Record<string, number> = { items: 0, feedback: 0, marks: 0 };
  let read = 0;
  /** Looks at the database first, which is not possible while rows are being copied. */
  async function each<Value>(
    counted: string,
    given: readonly Table[],
    rowsOf: (reader: TableReader, file: number) => AsyncIterable<Value[]>,
  ): Promise<AsyncIterable<Value[]>> {
    const readers: TableReader[] = [];
    // To skip a user's filter would be to lift it.
    const how = { ...handling, strict: counted === 'user_filters' };
    for (const table of given) readers.push(new TableReader(await withFloatIds(table, tx), how));
    return (async function* () {
      for (const [file, reader] of readers.entries()) {
        yield* rowsOf(reader, file);
        rows[counted] = (rows[counted] ?? 0) + reader.count;
        read += reader.count + reader.leftOut.size + (reader.table.orphans ?? 0);
      }
    })();
  }

  await createItemStages(tx);
  await createUserStages(tx);
  const ids = await ItemIds.load(tx);
  const items: ItemReading = {
    options,
    ids,
    genres: new GenreTally(),
    attributes: new AttributeTally(config.attributes),
    embeddingLength: (await readCatalogueState(tx)).embeddingLength,
    beside: await readBeside(tables, handling),
    invalid: new Set(),
  };
  const { genres, users, ...further } = tables.restore?.tables ?? {};
  if (tables.restore) {
    const names = await each('genres', [genres], (reader) => reader.read(reader.column(0, genreOf)));
    for await (const batch of names) for (const name of batch) items.genres.name(name);
    const userOf = (cell: unknown): string => idOf(cell, true);
    await stageUsers(tx, await each('users', [users], (reader) => reader.read(reader.column(0, userOf))));
  }
  await stageItems(tx, await each('items', tables.items, (reader, file) => readItems(reader, items, file)));
  if (options.hideMissing && rows.items === 0)
    throw badInput(
      '--hide-missing would hide every item, since the import has none. Give the whole catalogue.',
    );
  const missing = options.hideMissing
    ? await stageMissingAsHidden(tx, [...items.invalid])
    : { count: 0, first: null };

  const pairs = { options, ids, created: [] as ItemPatch[] };
  const [logs, standing] = [true, false].map((isLog) => tables.feedback.filter(({ log }) => !!log === isLog));
  await stageFeedback(tx, await each('feedback', standing, (reader) => readFeedback(reader, pairs, ratings)));
  const events = await each('logs', logs, (reader, file) =>
    readEvents(reader, pairs, ratings, { types: Object.keys(config.events.types), file }),
  );
  if (logs.length > 0) rows.feedback += await stageEvents(tx, events, rows.feedback);
  await stageMarks(tx, await each('marks', tables.marks, (reader) => readMarks(reader, pairs)));
  for (const item of pairs.created) items.genres.add(item);
  await stageItems(tx, [pairs.created]);
  rows.items += pairs.created.length;

  const states: Record<string, Changes> = {};
  for (const [name, table] of Object.entries(further))
    states[name] = await stageState(
      tx,
      name,
      await each(name, [table], (reader) => readState(reader, name, ids, config.attributes)),
    );
  return { rows, read, items, states, missing };
}

function genreOf(cell: unknown): string {
  checkText('the genre', textOf(cell), LIMITS.nameLength);
  return textOf(cell);
}
