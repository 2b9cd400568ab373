import { execFileSync } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from '@jest/globals';
import { packageFile } from '../../src/base/packageFile.js';
import { loadModel, splitByUser } from '../../src/model/index.js';
import { fastestKernels } from '../../src/model/kernels/fastestKernels.js';
import { checkerboard, encode, interactionsOf, nameless, range, relevanceOf, trained } from './fixtures.js';

/** Runs a script on the built model in a process of its own, and parses what it prints. */
function inProcess(body) {
  const script = `import * as model from '${pathToFileURL(packageFile('dist/model/index.js'))}';
    const catalogue = (items) => {
      const content = new model.ContentTable();
      for (let n = 0; n < items; n++) content.add({ title: '', genres: ['g' + (n % 9)], tags: [], embedding: [] });
      return content;
    };
    const feedback = (users, each, items) => ({
      offsets: new Int32Array(users + 1).map((_, user) => user * each),
      rows: new Int32Array(users * each).map((_, n) => (Math.floor(n / each) * 7 + (n % each) * 13) % items),
      strengths: new Float32Array(users * each).map((_, n) => [1, 0.5, 1.5, -1, 1][n % 5]),
      times: new Uint32Array(users * each).map((_, n) => n),
    });
    ${body}`;
  return JSON.parse(
    execFileSync(process.execPath, ['--input-type=module', '-e', script], { encoding: 'utf8' }),
  );
}

describe('training', () => {
  it('gives the same bytes on any number of threads, and others for another seed', () => {
    const { hashes, workers } = inProcess(`
      const { createHash } = await import('node:crypto');
      const data = { content: catalogue(1500), interactions: feedback(1500, 20, 1200) };
      let workers = 0;
      process.on('worker', () => workers++);
      const hashes = [];
      for (const [seed, threads] of [['a', 1], ['a', 3], ['b', 1]])
        hashes.push(createHash('sha256').update(await model.train({ ...data, seed, threads })).digest('hex'));
      console.log(JSON.stringify({ hashes, workers }));`);
    expect(workers).toBe(2);
    expect(hashes[1]).toBe(hashes[0]);
    expect(hashes[2]).not.toBe(hashes[0]);
  });

  it('needs little memory for 200,000 items, and frees the models that are dropped', () => {
    const { bytes, trainingPeak, peak } = inProcess(`
      const encoded = await model.train({ content: catalogue(200000), interactions: feedback(3, 4, 200000), seed: '', threads: 1 });
      const trainingPeak = process.resourceUsage().maxRSS / 1024;
      for (let n = 0; n < 60; n++) {
        await model.loadModel(encoded.length, [encoded]);
        await new Promise(setImmediate);
      }
      console.log(JSON.stringify({ bytes: encoded.length, trainingPeak, peak: process.resourceUsage().maxRSS / 1024 }));`);
    expect(bytes).toBeLessThan(200_000 * 135);
    expect(trainingPeak).toBeLessThan(300);
    expect(peak).toBeLessThan(700);
  });

  it('fails if a factor is not finite', async () => {
    const kernels = (memory) => ({
      ...fastestKernels(memory),
      solve: (x) => void (new Float32Array(memory.buffer)[x / 4] = NaN),
    });
    await expect(encode(nameless(80), checkerboard(), { kernels })).rejects.toThrow(
      'a factor is not a finite number',
    );
  });

  it('fails if feedback is not finite, or names an item that is not there', async () => {
    await expect(encode(nameless(2), [[0, [1, NaN]]])).rejects.toThrow(
      'a rating or count is not a finite number',
    );
    await expect(encode(nameless(2), [[0, 2]])).rejects.toThrow('row 2 of 2 items');
  });

  it.each([
    ['no items', 0, []],
    ['one like', 1, [[0]]],
    ['users without events', 3, [[], [0, 1], []]],
    [
      'only dislikes',
      3,
      [
        [
          [0, -1],
          [1, -2],
        ],
        [[0, -1]],
      ],
    ],
    ['users who all like everything', 6, range(50).map(() => range(6))],
  ])('copes with %s', async (_, items, users) => {
    const model = await trained(nameless(items), users);
    for (const history of [[], ...users.slice(0, 2)]) {
      expect([...relevanceOf(model, history)].map((value) => value > 0 && value <= 1)).toEqual(
        Array(items).fill(true),
      );
    }
  });

  it('reports each stage through to its end', async () => {
    const last = {};
    await encode(nameless(80), checkerboard(), {
      onProgress: (stage, done, total) => (last[stage] = done / total),
    });
    expect(last).toEqual({ 'Choosing settings': 1, Training: 1 });
  });
});

describe('an encoded model', () => {
  const encoded = encode(nameless(80), checkerboard());

  it('loads the same from chunks of any size', async () => {
    const bytes = await encoded;
    async function* chunks() {
      for (let at = 0, size = 0; at < bytes.length; at += size++) yield bytes.slice(at, at + size);
    }
    const [whole, pieced] = [await loadModel(bytes.length, [bytes]), await loadModel(bytes.length, chunks())];
    expect(relevanceOf(pieced, [1, 2])).toEqual(relevanceOf(whole, [1, 2]));
  });

  it.each([
    ['from a newer version', (bytes) => bytes.with(4, 3), /has format 3.*Upgrade Understudy/],
    [
      'with a signal of a newer version',
      (bytes) => bytes.with(Buffer.from(bytes).indexOf('"aversion"') + 1, 0x69),
      /signal "iversion".*Upgrade Understudy/,
    ],
    ['of something else', (bytes) => bytes.with(0, 0), /is not an Understudy model.*understudy rebuild/],
    ['with a damaged header', (bytes) => bytes.with(12, 0), /has a damaged header/],
    ['that is cut short', (bytes) => bytes.subarray(0, -1), /is cut short/],
  ])('is refused if it is one %s', async (_, damage, message) => {
    const bytes = await encoded;
    await expect(loadModel(bytes.length, [damage(bytes)])).rejects.toThrow(message);
  });
});

it("holds out the last fifth of each user's events, rounded down", () => {
  const { earlier, later } = splitByUser(interactionsOf([range(4), range(5), [], range(14)]));
  expect(earlier).toEqual(interactionsOf([range(4), range(4), [], range(12)]));
  expect(later).toEqual(interactionsOf([[], [4], [], [12, 13]]));
});
