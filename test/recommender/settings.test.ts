import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import type { RecommenderConfig } from '../../src/base/config.js';
import { ALGORITHMS, SOLVERS } from '../core/instances.js';
import { expectOnePerGenre, genresOf, idsOf, inSlot } from '../support/slates.js';
import { createWorld, GENRES, type World } from '../support/world.js';

let world: World;
beforeAll(async () => {
  world = await createWorld({ viewers: 4 });
  await world.rebuild();
});
afterAll(() => world.close());

const userId = 'viewer-0';

async function built(config: RecommenderConfig) {
  const { useCases, buildAll } = world.another(config);
  await buildAll();
  return useCases;
}

const KINDS = ['linear', 'coverage', 'redundancy', 'facilityLocation', 'graphCut', 'logDeterminant'] as const;
// Every pair of an objective and an algorithm, and of an objective and a solver.
const COMBINATIONS = KINDS.flatMap((kind, k) =>
  ALGORITHMS.map((algorithm, a) => ({
    kind,
    algorithm,
    solver: SOLVERS[(k + a) % SOLVERS.length],
    multiGenre: (k + a) % 3 === 0 ? ('any' as const) : ('primary' as const),
  })),
);

it.each(COMBINATIONS)(
  '$kind, $algorithm, $solver and $multiGenre genres serve a full slate around deletions and pins',
  async ({ kind, algorithm, solver, multiGenre }) => {
    const useCases = await built({
      objective: { kind },
      summary: { algorithm, deletions: 4 },
      solver,
      slate: { multiGenre },
    });
    const exclude = idsOf(await useCases.recommendations({ userId })).slice(0, 4);
    const slate = await useCases.recommendations({ userId, exclude, keep: ['war-47'] });
    expect(slate.source).toBe('SUMMARY');
    expect(genresOf(slate).sort()).toEqual(GENRES);
    for (const { item, genre } of slate.nodes) expect(item.genres).toContain(genre);
    expect(idsOf(slate).filter((id) => [...exclude, 'war-47'].includes(id))).toEqual(['war-47']);
    expect((await useCases.auditSummary(userId)).ratio).toBeGreaterThan(0.95);
    expect((await useCases.recommendations()).nodes).toHaveLength(GENRES.length);
  },
);

it.each(KINDS.slice(1))('%s at full diversity picks otherwise than relevance alone', async (kind) => {
  const slate = { perGenre: 10, size: 10 };
  const plain = await (await built({ slate, objective: { kind, diversity: 0 } })).recommendations({ userId });
  const varied = await (
    await built({ slate, objective: { kind, diversity: 1 } })
  ).recommendations({ userId });
  const relevance = (nodes: typeof plain.nodes) => nodes.reduce((sum, node) => sum + node.relevance, 0);
  expect(plain.value).toBeCloseTo(relevance(plain.nodes), 6);
  expect(relevance(varied.nodes)).toBeLessThan(relevance(plain.nodes));
});

describe('the slate settings', () => {
  const count = (list: unknown[], value: unknown) => list.filter((entry) => entry === value).length;

  it('give each genre its cap, and a cap of 0 no slot', async () => {
    const useCases = await built({ slate: { genreCaps: { horror: 0, War: 3 } } });
    const genres = genresOf(await useCases.recommendations({ userId }));
    expect([genres.length, count(genres, 'Horror'), count(genres, 'War')]).toEqual([13, 0, 3]);
    expect((await useCases.recommendations({ userId, genres: ['Horror'] })).nodes).toEqual([]);
  });

  it('keep the default size to 20, and take any size that is given', async () => {
    const two = genresOf(await (await built({ slate: { perGenre: 2 } })).recommendations({ userId }));
    expect([two.length, Math.max(...GENRES.map((genre) => count(two, genre)))]).toEqual([20, 2]);
    expectOnePerGenre(await (await built({ slate: { size: 4 } })).recommendations({ userId }), 4);
  });

  it('let an item fill the slot of a second genre only with multiGenre any', async () => {
    const request = { userId, genres: ['Western'], keep: ['war-45'] };
    const any = await (await built({ slate: { multiGenre: 'any' } })).recommendations(request);
    expect(inSlot(any, 'Western')).toBe('war-45');
    expect(inSlot(await (await built({})).recommendations(request), 'Western')).toMatch(/^western-/);
  });

  it.each([{ size: 4 }, { perGenre: 2, size: 24 }, { multiGenre: 'any' as const }])(
    'keep %j full from the summary under any 20 deletions of what is shown',
    async (slate) => {
      const useCases = await built({ slate });
      const size = (await useCases.recommendations({ userId })).nodes.length;
      for (const victim of [0, size - 1]) {
        const exclude: string[] = [];
        while (exclude.length <= 20) {
          const answer = await useCases.recommendations({ userId, exclude });
          expect([answer.source, answer.nodes.length]).toEqual(['SUMMARY', size]);
          exclude.push(idsOf(answer)[victim]);
        }
      }
    },
  );

  it("store the paper's summary alone when the reserve is 0, and still never run dry", async () => {
    const summary = { deletions: 2 };
    const { size } = (await (await built({ summary })).summary(userId))!;
    const useCases = await built({ summary: { ...summary, reserve: 0 } });
    expect((await useCases.summary(userId))!.size).toBeLessThan(size);
    expectOnePerGenre(await useCases.recommendations({ userId }), GENRES.length);
  });

  it('answer live when the summaries were built for an objective that needs less', async () => {
    await built({});
    const slate = await world
      .another({ objective: { kind: 'redundancy' } })
      .useCases.recommendations({ userId });
    expect([slate.source, slate.nodes.length]).toEqual(['LIVE', GENRES.length]);
  });
});
