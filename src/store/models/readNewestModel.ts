import { sharedCopy } from '../../base/sharedColumns.js';
import type { Database, Sql } from '../types.js';
import type { ModelRecord } from './publishModel.js';

/** Nothing of it is read until it is asked for. */
interface StoredModel {
  readonly id: number;
  readonly fingerprint: string;
  readonly byteLength: number;
  /** Each is overwritten by the next. */
  readonly chunks: AsyncIterable<Uint8Array>;
  /** The item key of each row, in memory that threads can share. */
  readItemKeys(): Promise<Int32Array>;
}

type Version = Pick<ModelRecord, 'catalogueRevision'>;
type Row = Version & Pick<StoredModel, 'id' | 'fingerprint' | 'byteLength'> & { readonly chunkCount: number };

/** Reads from one snapshot, so a model that is replaced meanwhile still arrives whole. */
export function readNewestModel<Model>(
  database: Database,
  decode: (stored: StoredModel) => Promise<Model>,
): Promise<(Version & Model) | null> {
  return database.transaction(
    async (tx) => {
      const [row] = await tx.query<Row>(
        `select id, catalogue_revision as "catalogueRevision", fingerprint, chunks.*
         from understudy.models m, lateral (
           select sum(octet_length(data))::float8 as "byteLength", count(*)::int as "chunkCount"
           from understudy.model_chunks where model_id = m.id) chunks
         order by id desc limit 1`,
      );
      if (!row) return null;
      const { id, catalogueRevision, fingerprint, byteLength, chunkCount } = row;
      const chunks = readChunks(tx, id, chunkCount);
      const model = await decode({
        id,
        fingerprint,
        byteLength,
        chunks,
        readItemKeys: () => readItemKeys(tx, id),
      });
      return { ...model, catalogueRevision };
    },
    { snapshot: true },
  );
}

async function readItemKeys(sql: Sql, modelId: number): Promise<Int32Array> {
  const text = 'select item_keys as bytes from understudy.models where id = $1';
  const [{ bytes }] = await sql.query<{ bytes: Buffer }>(text, [modelId]);
  return sharedCopy(bytes);
}

/** Text much longer than this gets pages of its own in V8, which takes several times as long as reading it. */
const PIECE_BYTES = 49_152;
const PIECES = `select encode(substring(data from start for ${PIECE_BYTES}), 'base64') as piece
  from understudy.model_chunks, generate_series(1, octet_length(data), ${PIECE_BYTES}) start
  where model_id = $1 and position = $2 order by start`;

async function* readChunks(sql: Sql, modelId: number, count: number): AsyncGenerator<Uint8Array> {
  const bytes = Buffer.alloc(PIECE_BYTES);
  for (let position = 0; position < count; position++) {
    const pieces = await sql.query<{ piece: string }>(PIECES, [modelId, position], 'model-chunk');
    // Emptied, since the driver's result can outlive a minor collection and would take the text with it.
    for (const { piece } of pieces.splice(0)) yield bytes.subarray(0, bytes.write(piece, 'base64'));
  }
}
