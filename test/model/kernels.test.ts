import { beforeAll, describe, expect, it } from '@jest/globals';
import seedrandom from 'seedrandom';
import { fastestKernels } from '../../src/model/kernels/fastestKernels.js';
import { Heap } from '../../src/model/kernels/Heap.js';
import { plainKernels } from '../../src/model/kernels/plainKernels.js';
import { FACTORS, INDEX_SHIFT, SOLVER_BYTES, WEIGHT_ONE } from '../../src/model/layout.js';
import { loadModel } from '../../src/model/loadModel.js';
import { best, checkerboard, encode, events, item, range, relevanceOf, trained } from './fixtures.js';

const worst = (a, b, errorOf) => (
  expect(a).toHaveLength(b.length),
  Math.max(...Array.from(a, (value, n) => Math.abs(errorOf(value, b[n]))))
);
const largestGap = (a, b) => worst(a, b, (x, y) => x - y);

// 203 rows end in a part of a tile and a part of a group of four.
const items = range(203).map((row) =>
  item({ title: `item${row}`, genres: [`genre ${row % 7}`], tags: [`tag ${row % 4}`] }),
);
const users = checkerboard({ items: 160 });
const histories = [[], [3], [[1, -2]], [0, 7, [8, 0.5], [9, -1], 204], ...users.slice(0, 35)];

it('runs as WebAssembly on this processor', () => {
  expect(String(new Heap().kernels.score)).toContain('[native code]');
});

describe.each([
  ['SIMD', fastestKernels],
  ['plain', plainKernels],
])('the %s kernels', (_, kernels) => {
  it.each([0, 1, 70])('solve the least squares problem of %i entries', (count) => {
    const random = seedrandom('solve');
    const heap = new Heap({ kernels });
    const sizes = [4 * FACTORS * 100, 4 * FACTORS ** 2, 4 * FACTORS, 4 * count, SOLVER_BYTES];
    const [others, gram, x, entries, scratch] = sizes.map((bytes) => heap.allocate(bytes));
    const vectors = range(100).map(() => range(FACTORS).map(() => Math.fround(random() - 0.5)));
    const weights = range(count).map((n) => (n + 1) % 3);
    heap.floats(others, 100 * FACTORS).set(vectors.flat());
    heap.floats(x, FACTORS).fill(0.1);
    heap.ints(entries, count).set(weights.map((weight, n) => (n << INDEX_SHIFT) | (weight * WEIGHT_ONE)));
    heap.kernels.gramian(others, 100, gram);
    heap.kernels.solve(x, others, entries, count, gram, 60, scratch);

    const solution = heap.floats(x, FACTORS);
    const products = vectors.map((vector) => vector.reduce((sum, value, k) => sum + value * solution[k], 0));
    const pulls = products.map((product, n) => product + (weights[n] ?? 0) * (product - 1));
    const gradient = range(FACTORS).map((k) =>
      vectors.reduce((sum, vector, n) => sum + pulls[n] * vector[k], 0),
    );
    expect(Math.hypot(...gradient)).toBeLessThan(1e-4);
  });
});

describe('a model on the SIMD kernels', () => {
  let simd, plain;
  beforeAll(async () => {
    const bytes = await encode(items, users);
    [simd, plain] = await Promise.all(
      [fastestKernels, plainKernels].map((kernels) => loadModel(bytes.length, [bytes], kernels)),
    );
    for (const model of [simd, plain]) for (const n of range(3)) model.place(203 + n, items[n]);
  });

  it('gives the relevances of the plain kernels', () => {
    for (const history of histories) {
      expect(
        worst(relevanceOf(simd, history), relevanceOf(plain, history), (a, b) => a / b - 1),
      ).toBeLessThan(1e-3);
    }
  });

  it('gives their similarities, which are the dot products of the directions', () => {
    const anchors = range(31).map((n) => 205 - 6 * n);
    for (const row of [0, 159, 202, 205]) {
      const direction = simd.direction(row);
      const products = range(206).map((other) =>
        simd.direction(other).reduce((sum, value, k) => sum + value * direction[k], 0),
      );
      for (const model of [simd, plain]) {
        expect(largestGap(model.compare(row, range(206)), products)).toBeLessThan(1e-5);
        expect(
          largestGap(
            model.compareWith(anchors)(row),
            anchors.map((anchor) => products[anchor]),
          ),
        ).toBeLessThan(1e-5);
      }
      expect(products[row]).toBeCloseTo(1, 5);
    }
  });

  it('learns what the plain kernels learn', async () => {
    const other = await trained(items, users, { kernels: plainKernels });
    expect(largestGap(other.compare(5, range(203)), simd.compare(5, range(203)))).toBeLessThan(0.05);
    expect(best(other, users[1], 28).map((row) => row % 4)).toEqual(Array(28).fill(1));
  });

  it('gives the same numbers in a block, alone and for chosen rows, whatever is done in between', () => {
    const profiles = histories.map((history) => simd.profile(events(history)));
    const alone = histories.map((history) => relevanceOf(simd, history));
    const rows = range(2_500).map((n) => (n * 37) % 206);
    const visited = [];
    simd.scoreAll(profiles, (n, relevance) => {
      visited.push(n);
      simd.compareWith([1, 2])(3);
      simd.profile(events([5]));
      expect(
        largestGap(
          simd.score(profiles[n], rows),
          rows.map((row) => alone[n][row]),
        ),
      ).toBe(0);
      expect(largestGap(relevance, alone[n])).toBe(0);
      relevance.fill(0);
    });
    expect(visited).toEqual(range(histories.length));
  });
});
