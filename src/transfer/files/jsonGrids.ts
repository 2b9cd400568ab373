import { badInput } from '../../base/errors.js';
import { isObject } from '../../base/isObject.js';
import { printable } from './inputFile.js';
import { jsonLineRecords, jsonListRecords, type JsonRecord } from './jsonRecords.js';
import { FILE_LIMITS, pastLimit } from './limits.js';
import type { Grid, GridSource, Reading, Row } from './types.js';

type Fields = Record<string, unknown>;

/** One grid for JSON Lines; for a document, one for each list of objects in it. */
export async function jsonGrids(
  source: GridSource,
  text: () => AsyncIterable<string>,
  start: string,
  { isTableName }: Reading,
): Promise<Grid[]> {
  const { name } = source;
  const byLine =
    /^\s*\{/.test(start) &&
    (/\.(jsonl|ndjson)$/i.test(source.file.base) || /^\s*\{.*\}\s*[\r\n]\s*\{/.test(start));
  const stemOf = (list: string): string =>
    list.replace(/\.(edges|nodes)$/, '').replace(/.*\./, '') || source.stem;
  /** Their names say less: an order's "items" are feedback. */
  const nested = new Set<string>();
  let broken: JsonRecord | undefined;
  let parse = byLine ? jsonLineRecords : jsonListRecords;
  async function* records(): AsyncGenerator<JsonRecord[]> {
    for await (const batch of parse(name, text())) {
      broken ??= batch.find(({ problem }) => problem);
      const inner = batch.flatMap((entry) => nestedIn(entry, stemOf, isTableName));
      for (const { list } of inner) nested.add(list);
      yield batch.concat(inner);
    }
  }
  let lists = await columnsByList(name, records());
  if (lists.size === 0 && /^\s*\{.*\}\s*$/.test(start)) {
    parse = jsonLineRecords;
    lists = await columnsByList(name, records());
  }
  if (lists.size === 0 && broken) throw badInput(`${name} line ${broken.line}: ${broken.problem}`);
  if (lists.size === 0) {
    throw badInput(
      `${name} has no list of objects. Write it as [{"id": …}, …], or with one object on each line.`,
    );
  }
  return [...lists].map(([list, keys]) => {
    const columns = [...keys];
    return {
      file: source.file,
      name: list === '' ? name : `${name}#${printable(list)}`,
      stem: lists.size === 1 ? source.stem : nested.has(list) ? `nested ${stemOf(list)}` : stemOf(list),
      format: 'json',
      notes: new Set(source.notes),
      columns,
      async *rows() {
        let count = 0;
        for await (const batch of records()) {
          yield batch
            .filter((entry) => entry.list === list)
            .map((entry) => toRow(entry, columns, byLine ? undefined : ++count));
        }
      },
    };
  });
}

/** A record wrapped as `{"node": {…}}` is the inner object. */
function fieldsOf(value: unknown): Fields | undefined {
  if (!isObject(value)) return undefined;
  const inner = Object.values(value);
  return isObject(value.node) ? value.node : inner.length === 1 && isObject(inner[0]) ? inner[0] : value;
}

/**
 * The entries of a list inside a record, such as a user's "ratings" or an order's "items", with the record's
 * plain values added. The "id" of a record of "users" becomes their "userId", and its "name" their "userName".
 */
function nestedIn(
  { list, line, value }: JsonRecord,
  stemOf: (list: string) => string,
  isTableName: Reading['isTableName'],
): JsonRecord[] {
  const fields = Object.entries(fieldsOf(value) ?? {});
  return fields.flatMap(([key, inner]) => {
    if (!Array.isArray(inner) || !isObject(inner[0]) || !isTableName(key)) return [];
    const owner = stemOf(list)
      .replace(/(?<!mov)ies$/, 'y')
      .replace(/s$/, '');
    const own = (name: string): string =>
      /^(id|name|title)$/.test(name) ? owner + name[0].toUpperCase() + name.slice(1) : name;
    const shared = Object.fromEntries(
      fields.filter(([, plain]) => !Array.isArray(plain)).map(([name, plain]) => [own(name), plain]),
    );
    return inner.map((entry) => ({
      list: list ? `${list}.${key}` : key,
      line,
      value: isObject(entry) ? { ...shared, ...entry } : entry,
    }));
  });
}

/** Reads the whole file, since the last record may have a key that no other has. */
async function columnsByList(
  name: string,
  records: AsyncIterable<JsonRecord[]>,
): Promise<Map<string, Set<string>>> {
  const lists = new Map<string, Set<string>>();
  let count = 0;
  for await (const batch of records) {
    for (const { list, value } of batch) {
      for (const key in fieldsOf(value)) {
        const keys = lists.get(list) ?? lists.set(list, new Set()).get(list)!;
        if (!keys.has(key) && keys.add(key) && ++count > FILE_LIMITS.columns) {
          throw pastLimit(
            `${name} has more than ${FILE_LIMITS.columns} different keys. Make it one list of records.`,
          );
        }
      }
    }
  }
  return lists;
}

function toRow({ line, value, problem }: JsonRecord, columns: readonly string[], record?: number): Row {
  const fields = fieldsOf(value);
  if (!fields)
    return { line, record, cells: [value], problem: problem ?? 'this is not a JSON object. Remove it.' };
  return {
    line,
    record,
    cells: columns.map((key) => (Object.hasOwn(fields, key) ? fields[key] : undefined)),
  };
}
