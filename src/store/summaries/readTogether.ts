import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Sql } from '../types.js';

interface Batch {
  readonly ids: (string | null)[];
  readonly rows: Promise<unknown[]>;
}

interface Batches {
  /** Those that are not sent yet, by their statement and its other values. */
  readonly waiting: Map<string, Batch>;
  unanswered: number;
}

const MOST_IDS = 32;
const KNOWN = new WeakMap<Sql, Batches>();

/**
 * One row of a statement that gives a row for each id in its first parameter, in order. While the process is busy, the
 * calls of one turn of the event loop that differ only in their id share a statement. None joins one that has begun.
 */
export async function readTogether<Row>(
  sql: Sql,
  { text, name }: { readonly text: string; readonly name: string },
  id: string | null,
  values: readonly unknown[],
): Promise<Row> {
  if (!KNOWN.has(sql)) KNOWN.set(sql, { waiting: new Map(), unanswered: 0 });
  const batches = KNOWN.get(sql)!;
  const key = name + JSON.stringify(values);
  const send = async (ids: Batch['ids']): Promise<unknown[]> => {
    await (batches.unanswered++ > 0 ? nextTurn() : undefined);
    batches.waiting.delete(key);
    try {
      return await sql.query(text, [ids, ...values], name);
    } finally {
      batches.unanswered--;
    }
  };
  let batch = batches.waiting.get(key);
  if (!batch || batch.ids.length === MOST_IDS) {
    const ids: Batch['ids'] = [];
    batches.waiting.set(key, (batch = { ids, rows: send(ids) }));
  }
  const place = batch.ids.push(id) - 1;
  return (await batch.rows)[place] as Row;
}
