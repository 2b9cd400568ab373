// The fixtures are summaries as version 2 stores them. They are never made again: add others.
import { expect, it } from '@jest/globals';
import { readFileSync } from 'node:fs';
import { packageFile } from '../../src/base/packageFile.js';
import { chooseSlate } from '../../src/slate/chooseSlate.js';
import { Eligibility } from '../../src/slate/deletions/Eligibility.js';
import { becauseOf } from '../../src/slate/objective/ScoredItems.js';
import { decodeSummary } from '../../src/slate/summary/encoding.js';
import { createShop } from '../slate/shop.js';

it.each([
  ['coverage', 0.9277, 0.9866],
  ['redundancy', 1.0877, 1],
] as const)('serves and proves a slate from a stored summary for %s', (kind, value, ratio) => {
  const { index, rules, config } = createShop({ genres: 3, items: 60, config: { objective: { kind } } });
  const summary = decodeSummary(readFileSync(packageFile(`test/fixtures/formats-2/summary-${kind}.bin`)))!;
  const request = { rules: rules(), eligibility: new Eligibility(index).bar([5, 8]), keep: [], userId: '' };
  const slate = chooseSlate(summary, request, config);
  expect(slate.choices.map(({ key, because }) => [key, because])).toEqual([
    [6, 3],
    [7, 1],
    [11, 2],
  ]);
  expect(slate.value).toBeCloseTo(value, 4);
  expect(slate.provenRatio()).toBeCloseTo(ratio, 3);
});

it('reads the reasons of a stored summary that has a byte for each', () => {
  const { items } = decodeSummary(readFileSync(packageFile('test/fixtures/formats-2/summary-reasons.bin')))!;
  const reasons = [6, 7, 9, 10].map((key) => becauseOf(items, items.keys.indexOf(key)));
  expect(reasons).toEqual([4, 3, 1, undefined]);
});
