// A column that threads share is never written again. Whoever must change it takes a copy first.
import { grown } from './grown.js';

/** Of a column, or of its bytes. */
export function sharedCopy({ buffer, byteOffset, byteLength }: ArrayBufferView): Int32Array {
  const shared = new SharedArrayBuffer(byteLength);
  new Uint8Array(shared).set(new Uint8Array(buffer, byteOffset, byteLength));
  return new Int32Array(shared);
}

/** As `grown`, and this thread's own. */
export function writable(column: Int32Array, length: number): Int32Array {
  const long = grown(column, length);
  return long.buffer instanceof SharedArrayBuffer ? long.slice() : long;
}
