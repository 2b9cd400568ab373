import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, beforeEach } from '@jest/globals';
import Papa from 'papaparse';
import { parseConfig, type RecommenderConfig } from '../../src/base/config.js';
import { packageFile } from '../../src/base/packageFile.js';
import { ITEM_COLUMNS } from '../../src/store/catalogue/itemRows.js';
import { importData } from '../../src/transfer/importData.js';
import type { ImportOptions, ImportReport } from '../../src/transfer/types.js';
import { createTestDatabase, temporaryDirectory, type TestDatabase } from '../support/database.js';

export type Files = Record<string, string | Uint8Array>;

export const fixture = (name: string) => packageFile(`test/fixtures/${name}`);
export const sample = (name: string) => fixture(`exports/${name}`);
export const lines = (...rows: string[]) => `${rows.join('\n')}\n`;
export const decisionsOf = ({ files, decisions }: ImportReport) =>
  [...files.flatMap((file) => file.decisions), ...decisions].join('\n');

export function folderOf(files: Files) {
  const folder = temporaryDirectory();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** A CSV file with this header, and rows that give only some of its columns. */
export const csvOf = (header: string, ...rows: Record<string, string | number>[]) =>
  Papa.unparse(rows, { columns: Papa.parse<string[]>(header.replace(/,\s+/g, ',')).data[0] });

export const filesIn = (folder: string) =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]));

export const fileOf = (name: string, content: Files[string]) => join(folderOf({ [name]: content }), name);

const TABLES = `items item_aliases genres users feedback marks events event_totals event_receipts user_aliases
  slate_backlog`.split(/\s+/);

/** One database for the file, emptied before each test. */
export function useImporter() {
  let test: TestDatabase;
  const query = <Row = Record<string, unknown>>(text: string) => test.database.query<Row>(text);
  const empty = () =>
    query(
      [...TABLES, `settings where name <> 'slateIdSecret'`]
        .map((table) => `delete from understudy.${table}`)
        .join(';'),
    );
  const run = (options: ImportOptions, config: RecommenderConfig = {}) =>
    importData(test.database, parseConfig(config), options);
  const ofUsers = (table: string, columns: string, order: string) =>
    query<Record<string, unknown>>(
      `select u.id as "user", i.id as item, ${columns}, t.at from understudy.${table} t
       join understudy.users u on u.key = t.user_key join understudy.items i on i.key = t.item_key
       order by u.id collate "C", ${order}`,
    ).then((rows) =>
      rows.map((row) =>
        Object.values({ ...row, at: isRecent(row.at as Date) ? 'now' : (row.at as Date).toISOString() }),
      ),
    );
  const isRecent = (at: Date) => Math.abs(Date.now() - at.getTime()) < 3_600_000;

  beforeAll(async () => void (test = await createTestDatabase()));
  beforeEach(empty);
  afterAll(() => test.drop());
  return {
    get database() {
      return test.database;
    },
    get url() {
      return test.url;
    },
    query,
    empty,
    run,
    importItems: (content: Files[string], options?: ImportOptions) =>
      run({ items: fileOf('items.csv', content), ...options }),
    importFeedback: (content: Files[string], options?: ImportOptions, config?: RecommenderConfig) =>
      run({ feedback: fileOf('feedback.csv', content), ...options }, config),
    items: () =>
      query(`select ${ITEM_COLUMNS}, i.embedding from understudy.items i order by i.id collate "C"`),
    /** [user, item, rating, count, at], each user's in their order. */
    feedback: () => ofUsers('feedback', 't.rating, t.count', 't.at, t.revision, t.position'),
    /** [user, item, kind, at] */
    marks: () => ofUsers('marks', 't.kind', 'i.id'),
    /** "user item type quantity", net of what was taken back. */
    totals: () =>
      query<{ total: string }>(
        `select concat_ws(' ', u.id, i.id, t.type, trim_scale(t.quantity)) collate "C" as total
         from understudy.event_totals t
         join understudy.users u on u.key = t.user_key join understudy.items i on i.key = t.item_key order by 1`,
      ).then((rows) => rows.map(({ total }) => total)),
    /** The ids of the items on show. */
    shown: () =>
      query<{ id: string }>(
        'select id from understudy.items where not hidden and not deleted order by id collate "C"',
      ).then((rows) => rows.map(({ id }) => id)),
    /** Every row that an import could touch, revisions included. */
    everything: () =>
      Promise.all(
        [...TABLES, 'settings', 'catalogue'].map((table) =>
          query(`select t::text from understudy.${table} t order by 1`),
        ),
      ),
  };
}
