import { expect, it } from '@jest/globals';
import seedrandom from 'seedrandom';
import { KeySet } from '../../src/base/KeySet.js';

it('holds what a Set would, however it is filled, and its copies go their own way', () => {
  const random = seedrandom('keys');
  for (const highest of [5, 300, 2 ** 31 - 1]) {
    const draw = () => Array.from({ length: 60 * random() ** 3 }, () => 1 + Math.floor(random() * highest));
    const [keys, known] = [new KeySet(), new Set<number>()];
    for (let round = 0; round < 40; round++) {
      const [added, elsewhere] = [draw(), draw()];
      keys.addAll(added);
      for (const key of added) known.add(key);
      const copy = keys.copy();
      copy.addAll(elsewhere);
      const asked = [0, ...known, ...elsewhere, ...draw()];
      expect(asked.filter((key) => keys.has(key))).toEqual(asked.filter((key) => known.has(key)));
      expect([...known, ...elsewhere].every((key) => copy.has(key))).toBe(true);
    }
  }
});
