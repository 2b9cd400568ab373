// A column that threads share is never written again. Whoever must change it takes a copy first.
import { grown } from './grown.js';

export function sharedCopy(column: Int32Array): Int32Array {
  const copy = new Int32Array(new SharedArrayBuffer(column.byteLength));
  copy.set(column);
  return copy;
}

/** As `grown`, and this thread's own. */
export function writable(column: Int32Array, length: number): Int32Array {
  const long = grown(column, length);
  return long.buffer instanceof SharedArrayBuffer ? long.slice() : long;
}
