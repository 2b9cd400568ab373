import { foldForSearch } from '../../base/text.js';

const FILLER = new Set(
  'a an and at by das de del der des die du el en et for from i ii iii il in is it iv la le les los of on or part the to un une with'.split(
    ' ',
  ),
);
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]/u;
const YEAR = /\((\d{4})\)\s*$/;

/** 0 if the title does not end in one. */
export const yearOf = (title: string): number => Number(YEAR.exec(title)?.[1] ?? 0);

/** A title's telling words, and the year if it ends in one, as in "Alien (1979)". */
export function titleTerms(title: string): { words: string[]; year: number | null } {
  const year = YEAR.exec(title);
  const all = foldForSearch(title.slice(0, year?.index)).match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
  const telling = all.filter((word) => !FILLER.has(word) && !/^[a-z\d]$/.test(word));
  const words = (telling.length > 0 ? telling : all).flatMap((word) =>
    UNSPACED.test(word) ? pairsOf(word) : word,
  );
  return { words, year: year && Number(year[1]) };
}

/** Scripts without spaces are compared by pairs of characters. */
function pairsOf(word: string): string[] {
  const characters = [...word];
  return characters.length < 2 ? characters : characters.slice(1).map((next, at) => characters[at] + next);
}
