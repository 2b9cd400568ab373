import { createReadStream } from 'node:fs';
import { basename } from 'node:path';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { badInput, messageOf, RecommenderError } from '../../base/errors.js';
import { checkUnpacked, FILE_LIMITS, megabytes, pastLimit } from './limits.js';
import type { InputFile } from './types.js';

/** A name from inside a file is the user's text, and must not drive the terminal. */
export function printable(name: string): string {
  return name.replace(/\p{Cc}/gu, '?');
}

export function unreadable(name: string, error: unknown): RecommenderError {
  if (error instanceof RecommenderError) return error;
  return badInput(
    `${name} cannot be read: ${messageOf(error)}. Check that it is whole and that you may read it.`,
  );
}

export function inputFile(
  name: string,
  size: number,
  open: () => AsyncIterable<Buffer> | Promise<AsyncIterable<Buffer>>,
): InputFile {
  const progress = { done: 0, total: size };
  return {
    name: printable(name),
    base: printable(basename(name)),
    progress,
    async *read() {
      let done = 0;
      try {
        for await (const chunk of await open()) {
          progress.done = done += chunk.length;
          yield chunk;
        }
      } catch (error) {
        throw unreadable(printable(name), error);
      }
    },
  };
}

export function diskFile(path: string, size: number): InputFile {
  return { ...inputFile(path, size, () => createReadStream(path)), path };
}

export function gunzipped(file: InputFile): InputFile {
  return {
    name: file.name,
    base: file.base.replace(/\.gz$/i, ''),
    progress: file.progress,
    async *read() {
      const gunzip = createGunzip({ chunkSize: 65_536 });
      let unpacked = 0;
      try {
        // A failure anywhere in the pipeline surfaces in the loop.
        for await (const chunk of pipeline(file.read(), gunzip, () => {})) {
          checkUnpacked(file.name, gunzip.bytesWritten, (unpacked += chunk.length));
          yield chunk;
        }
      } catch (error) {
        throw unreadable(file.name, error);
      }
    },
  };
}

/** At least `length` bytes from the start, if the file has them. */
export async function readStart(file: InputFile, length: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let read = 0;
  for await (const chunk of file.read()) {
    chunks.push(chunk);
    if ((read += chunk.length) >= length) break;
  }
  return Buffer.concat(chunks);
}

export async function readWhole(file: InputFile): Promise<Buffer> {
  const bytes = await readStart(file, FILE_LIMITS.inMemory);
  if (bytes.length < FILE_LIMITS.inMemory) return bytes;
  throw pastLimit(`${file.name} is past the limit of ${megabytes(FILE_LIMITS.inMemory)}. Unpack it first.`);
}
