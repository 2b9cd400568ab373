import { SaxesParser } from 'saxes';
import { unreadable } from './inputFile.js';
import { checkRowLength } from './limits.js';
import { readText } from './readText.js';
import type { InputFile } from './types.js';

export interface XmlHandlers {
  open?(name: string, attributes: Record<string, string>, tag: { line: number; hasPrefix: boolean }): void;
  /** `text` is what stood directly before the closing tag. */
  close?(name: string, text: string): void;
}

/**
 * Tells the handlers of each element, by its name without a prefix. After each piece of the file it takes what they
 * have put in `found`, and yields that.
 */
export async function* streamXml<Found>(
  file: InputFile,
  { open, close }: XmlHandlers,
  encoding: string | undefined,
  found: Found[],
): AsyncGenerator<Found[]> {
  const parser = new SaxesParser();
  const local = (name: string): string => name.slice(name.indexOf(':') + 1);
  let [text, sinceTag] = ['', 0];
  parser.on('opentag', ({ name, attributes }) => {
    [text, sinceTag] = ['', 0];
    open?.(local(name), attributes, { line: parser.line, hasPrefix: name.includes(':') });
  });
  parser.on('text', (more) => (text += more));
  parser.on('cdata', (more) => (text += more));
  parser.on('closetag', ({ name }) => close?.(local(name), text));
  try {
    for await (const piece of readText(file, encoding, new Set())) {
      checkRowLength(file.name, parser.line, (sinceTag += piece.length));
      parser.write(piece);
      yield found.splice(0);
    }
    parser.close();
  } catch (error) {
    throw unreadable(file.name, error);
  }
}

export async function readXml(file: InputFile | undefined, handlers: XmlHandlers): Promise<void> {
  if (file === undefined) return;
  const pieces = streamXml(file, handlers, 'utf-8', []);
  while (!(await pieces.next()).done);
}
