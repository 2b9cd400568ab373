import { isAscii, isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { badInput, quote } from '../../base/errors.js';
import { guessEncoding, markedEncoding } from './guessEncoding.js';
import { readStart } from './inputFile.js';
import type { InputFile } from './types.js';

const LINE_FEED = 10;

const firstNonAscii = (bytes: Buffer): number => bytes.findIndex((byte) => byte > 127);

/** The file as text, in pieces. Its encoding is settled at the first piece that is not ASCII. */
export async function* readText(
  file: InputFile,
  given: string | undefined,
  notes: Set<string>,
): AsyncGenerator<string> {
  if (given !== undefined && !iconv.encodingExists(given)) {
    throw badInput(
      `--encoding ${quote(given)} is not known. Give a name such as windows-1250, gbk or shift_jis.`,
    );
  }
  const marked = markedEncoding(await readStart(file, 4));
  let encoding = marked ?? given;
  let decoder = encoding === undefined ? undefined : iconv.getDecoder(encoding as iconv.Encoding);
  let offset = 0;
  for await (const bytes of wholeCharacters(file.read())) {
    if (encoding === undefined && !isAscii(bytes)) {
      const guess = guessEncoding(bytes);
      if (!guess.sure) {
        const line = await lineAt(file, offset + firstNonAscii(bytes));
        throw badInput(
          `${file.name} line ${line}: the text is not UTF-8, and its encoding cannot be told for sure. Save it as UTF-8, or name the encoding: perhaps --encoding ${guess.encoding}.`,
        );
      }
      encoding = guess.encoding;
      decoder = iconv.getDecoder(encoding as iconv.Encoding, { stripBOM: false });
    }
    if (encoding === 'UTF-8' && given === undefined && !isUtf8(bytes)) {
      const at = Buffer.from(bytes.toString()).findIndex((byte, index) => byte !== bytes[index]);
      throw badInput(
        `${file.name} line ${await lineAt(file, offset + at)}: the file is UTF-8, but this line has bytes of another encoding. Correct it, or pass --encoding utf-8 to read them as "\uFFFD".`,
      );
    }
    if (
      encoding === 'Windows-1252' &&
      given === undefined &&
      isUtf8(bytes) &&
      bytes.length - bytes.toString().length > 1
    ) {
      throw badInput(
        `${file.name} line ${await lineAt(file, offset + firstNonAscii(bytes))}: this line is UTF-8, but earlier ones are Windows-1252. Save the whole file as UTF-8.`,
      );
    }
    if (encoding !== undefined) notes.add(`The encoding is ${encoding}.`);
    offset += bytes.length;
    yield decoder?.write(bytes) ?? bytes.toString('latin1');
  }
  yield decoder?.end() ?? '';
}

/** Holds back a chunk's last few non-ASCII bytes, so that no piece ends inside a UTF-8 character. */
async function* wholeCharacters(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let held: Buffer = Buffer.alloc(0);
  for await (const chunk of chunks) {
    const bytes = held.length > 0 ? Buffer.concat([held, chunk]) : chunk;
    let end = bytes.length;
    while (end > bytes.length - 4 && bytes[end - 1] >= 0x80) if (bytes[--end] >= 0xc0) break;
    held = bytes.subarray(end);
    yield bytes.subarray(0, end);
  }
  yield held;
}

async function lineAt(file: InputFile, offset: number): Promise<number> {
  let line = 1;
  for await (const chunk of file.read()) {
    for (const byte of chunk.subarray(0, offset)) if (byte === LINE_FEED) line++;
    if ((offset -= chunk.length) <= 0) break;
  }
  return line;
}

export async function readTextStart(text: AsyncIterable<string>): Promise<string> {
  let start = '';
  for await (const piece of text) if ((start += piece).length >= 32_768) break;
  return start;
}
