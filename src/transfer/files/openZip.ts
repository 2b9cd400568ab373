import { isUtf8 } from 'node:buffer';
import { crc32 } from 'node:zlib';
import yauzl from 'yauzl';
import { badInput } from '../../base/errors.js';
import { inputFile, readWhole, unreadable } from './inputFile.js';
import { checkUnpacked, FILE_LIMITS, pastLimit } from './limits.js';
import type { InputFile, Reading } from './types.js';

/** The archive's files by their paths in it. Nothing is written to disk, so a path can lead nowhere. */
export async function openZip(file: InputFile, reading: Reading): Promise<Map<string, InputFile>> {
  const options = { autoClose: false, decodeStrings: false };
  const members = new Map<string, InputFile>();
  try {
    const zip = await (file.path === undefined
      ? yauzl.fromBufferPromise(await readWhole(file), options)
      : yauzl.openPromise(file.path, options));
    reading.cleanups.push(() => zip.close());
    if (zip.entryCount > FILE_LIMITS.archiveEntries) {
      throw pastLimit(
        `${file.name} holds ${zip.entryCount} files; the limit is ${FILE_LIMITS.archiveEntries}. Pack only the data.`,
      );
    }
    let unpacked = 0;
    for await (const entry of zip.eachEntry()) {
      // yauzl fails a stream that outgrows the size declared here.
      checkUnpacked(file.name, zip.fileSize, (unpacked += entry.uncompressedSize));
      const raw = entry.fileNameRaw;
      const path = raw
        .toString(isUtf8(raw) ? 'utf8' : 'latin1')
        .replaceAll('\\', '/')
        .replace(/^(\.\/)+(?=.)/, '');
      if (path.endsWith('/')) continue;
      if (entry.isEncrypted())
        throw badInput(`${file.name} has a password. Unpack it and import the folder.`);
      const open = (): Promise<AsyncIterable<Buffer>> => zip.openReadStreamPromise(entry);
      members.set(
        path,
        inputFile(`${file.name}/${path}`, entry.uncompressedSize, () => verified(open, entry.crc32)),
      );
    }
  } catch (error) {
    throw unreadable(file.name, error);
  }
  return members;
}

async function* verified(
  open: () => Promise<AsyncIterable<Buffer>>,
  expected: number,
): AsyncGenerator<Buffer> {
  let checksum = 0;
  for await (const chunk of await open()) {
    checksum = crc32(chunk, checksum);
    yield chunk;
  }
  if (checksum !== expected) throw new Error('its checksum is wrong');
}
