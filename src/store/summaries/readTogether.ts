import type { Sql } from '../types.js';

interface Batch {
  readonly ids: (string | null)[];
  readonly rows: Promise<unknown[]>;
}

const MOST_IDS = 32;
/** Those that are not sent yet, by their statement and its other values. */
const WAITING = new WeakMap<Sql, Map<string, Batch>>();

/**
 * One row of a statement that gives a row for each id in its first parameter, in order. The calls of one turn of the
 * event loop that differ only in their id share a statement, which a busy server gains by. None joins one that has begun.
 */
export async function readTogether<Row>(
  sql: Sql,
  { text, name }: { readonly text: string; readonly name: string },
  id: string | null,
  values: readonly unknown[],
): Promise<Row> {
  let waiting = WAITING.get(sql);
  if (!waiting) WAITING.set(sql, (waiting = new Map()));
  const key = name + JSON.stringify(values);
  let batch = waiting.get(key);
  if (!batch || batch.ids.length === MOST_IDS) {
    const ids: Batch['ids'] = [];
    const rows = new Promise<unknown[]>((resolve) =>
      setImmediate(() => {
        waiting.delete(key);
        resolve(sql.query(text, [ids, ...values], name));
      }),
    );
    waiting.set(key, (batch = { ids, rows }));
  }
  const place = batch.ids.push(id) - 1;
  return (await batch.rows)[place] as Row;
}
