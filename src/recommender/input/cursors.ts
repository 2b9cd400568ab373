import { quote, RecommenderError } from '../../base/errors.js';
import { LIMITS } from '../../base/limits.js';
import { refuseValue } from '../../base/refuseValue.js';
import type { Page } from '../types.js';

/** A cursor starts with the letter of its list and ends with a checksum, so a wrong or damaged one shows. */
const LISTS = {
  recommendations: 'r',
  catalogueItems: 'i',
  'catalogueItems by BEST_MATCH': 'b',
  users: 'u',
  marks: 'm',
  feedback: 'f',
};
export type List = keyof typeof LISTS;

const CHECKSUM_LENGTH = 7;

function checksum(text: string): string {
  let hash = 0x811c9dc5;
  for (let n = 0; n < text.length; n++) hash = Math.imul(hash ^ text.charCodeAt(n), 0x01000193);
  return (hash >>> 0).toString(36).padStart(CHECKSUM_LENGTH, '0');
}

export function writeCursor(list: List, payload: Buffer): string {
  const body = LISTS[list] + payload.toString('base64url');
  return body + checksum(body);
}

/** `parse` returns undefined for a payload that makes no sense. */
export function readCursor<T>(list: List, cursor: string, parse: (payload: Buffer) => T | undefined): T {
  if (typeof cursor !== 'string') refuseValue('after', cursor, 'pageInfo.endCursor of the previous page');
  if (cursor.length > LIMITS.cursorLength) {
    throw new RecommenderError(
      'LIMIT_EXCEEDED',
      `The cursor has ${cursor.length} characters; the limit is ${LIMITS.cursorLength}. Start again without "after".`,
    );
  }
  const body = cursor.slice(0, -CHECKSUM_LENGTH);
  const isWhole = body[0] === LISTS[list] && cursor === body + checksum(body);
  const position = isWhole ? parse(Buffer.from(body.slice(1), 'base64url')) : undefined;
  if (position !== undefined) return position;
  throw new RecommenderError(
    'BAD_USER_INPUT',
    `${quote(cursor)} is not a cursor of ${list}. Pass pageInfo.endCursor of the previous page as "after".`,
  );
}

/** The id after which a list in id order goes on. */
export function readIdCursor(list: List, cursor: string | null | undefined): string {
  if (cursor == null) return '';
  return readCursor(list, cursor, (payload) => (payload.includes(0) ? undefined : payload.toString()));
}

/** A page from up to `first + 1` rows: the one too many shows that there is a next page. */
export function pageOf<Row, Node>(
  list: List,
  rows: readonly Row[],
  first: number,
  positionOf: (row: Row) => string,
  toNode: (row: Row) => Node,
): Page<Node> {
  const shown = rows.slice(0, first);
  const last = shown.at(-1);
  const endCursor = last === undefined ? null : writeCursor(list, Buffer.from(positionOf(last)));
  return { nodes: shown.map(toNode), pageInfo: { hasNextPage: rows.length > first, endCursor } };
}
