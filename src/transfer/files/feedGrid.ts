import { FILE_LIMITS, pastLimit } from './limits.js';
import { streamXml } from './readXml.js';
import type { Grid, GridSource, InputFile } from './types.js';

interface Entry {
  readonly line: number;
  readonly values: Map<string, string[]>;
}

/** Whether the start of a file is that of RSS or Atom. */
export function isFeed(start: Buffer): boolean {
  const text = start.toString('latin1', 0, 4_096).replaceAll('\0', '');
  return /^\W*</.test(text) && /<(rss|feed|rdf:RDF)[\s>]/.test(text);
}

/** The items of an RSS feed or the entries of an Atom one. Each element in them that holds text is a column. */
export async function feedGrid(source: GridSource, start: Buffer, given: string | undefined): Promise<Grid> {
  const declared = /<\?xml[^>]*encoding=["']([\w-]+)/.exec(start.toString('latin1', 0, 200))?.[1];
  const encoding = given ?? (/^utf/i.test(declared ?? '') ? undefined : declared);
  const names = new Set<string>();
  for await (const entries of entriesOf(source.file, encoding)) {
    for (const { values } of entries) for (const name of values.keys()) names.add(name);
    if (names.size > FILE_LIMITS.columns)
      throw pastLimit(`${source.name} has more than ${FILE_LIMITS.columns} different elements. Remove some.`);
  }
  const columns = [...names];
  return {
    ...source,
    format: 'feed',
    columns,
    async *rows() {
      for await (const entries of entriesOf(source.file, encoding)) {
        yield entries.map(({ line, values }) => ({
          line,
          cells: columns
            .map((name) => values.get(name) ?? [''])
            .map((all) => (all.length > 1 ? all : all[0])),
        }));
      }
    },
  };
}

function entriesOf(file: InputFile, encoding: string | undefined): AsyncGenerator<Entry[]> {
  const entries: Entry[] = [];
  /** An element with a prefix, such as g:id, goes before the feed's own of that name. */
  let [own, prefixed] = [new Map<string, string[]>(), new Map<string, string[]>()];
  let [depth, line, isLeaf, target, link] = [0, 0, false, own, ''];
  return streamXml(
    file,
    {
      open(name, { href = '' }, tag) {
        if (depth === 0 && name !== 'item' && name !== 'entry') return;
        if (depth++ === 0) [own, prefixed, line] = [new Map(), new Map(), tag.line];
        [isLeaf, target, link] = [depth === 2, tag.hasPrefix ? prefixed : own, href];
      },
      close(name, text) {
        if (depth === 0) return;
        if (isLeaf) (target.get(name) ?? target.set(name, []).get(name)!).push(text.trim() || link);
        isLeaf = false;
        if (--depth === 0) entries.push({ line, values: new Map([...own, ...prefixed]) });
      },
    },
    encoding,
    entries,
  );
}
