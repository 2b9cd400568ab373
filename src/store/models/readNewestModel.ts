import type { Database, Sql } from '../types.js';
import type { ModelRecord } from './publishModel.js';

/** The chunks are read only as they are asked for, and each is overwritten by the next. */
type DecodeModel<Model> = (
  byteLength: number,
  chunks: AsyncIterable<Uint8Array>,
  fingerprint: string,
) => Promise<Model>;

interface Row extends Omit<ModelRecord, 'itemKeys'> {
  readonly id: number;
  readonly itemKeys: Buffer;
  readonly byteLength: number;
  readonly chunkCount: number;
}

/** Reads from one snapshot, so a model that is replaced meanwhile still arrives whole. */
export function readNewestModel<Model>(
  database: Database,
  decode: DecodeModel<Model>,
): Promise<(ModelRecord & { id: number; model: Model }) | null> {
  return database.transaction(
    async (tx) => {
      const [row] = await tx.query<Row>(
        `select id, catalogue_revision as "catalogueRevision", fingerprint, item_keys as "itemKeys", chunks.*
         from understudy.models m, lateral (
           select sum(octet_length(data))::float8 as "byteLength", count(*)::int as "chunkCount"
           from understudy.model_chunks where model_id = m.id) chunks
         order by id desc limit 1`,
      );
      if (!row) return null;
      const { byteLength, chunkCount, itemKeys, ...record } = row;
      const model = await decode(byteLength, readChunks(tx, row.id, chunkCount), row.fingerprint);
      return { ...record, itemKeys: new Int32Array(new Uint8Array(itemKeys).buffer), model };
    },
    { snapshot: true },
  );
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
