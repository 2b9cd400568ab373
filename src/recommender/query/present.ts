import type { Filter } from '../../base/filters/Filter.js';
import { Eligibility } from '../../slate/deletions/Eligibility.js';
import type { Copies } from '../copies/Copies.js';
import type { Recommendation, Recommendations } from '../types.js';
import type { CheckedRequest } from './checkRequest.js';
import { withOnDemand } from './onDemand.js';
import type { Answer } from './Query.js';
import { writeSlateCursor } from './slateCursor.js';

/** Turns a page's slates into items, with one statement at most. The user's `standing` filter binds `because`. */
export async function present(
  { items, catalogue }: Pick<Copies, 'items' | 'catalogue'>,
  standing: Filter,
  requests: readonly CheckedRequest[],
  answers: readonly Answer[],
  writeId: (request: CheckedRequest) => string,
): Promise<Recommendations[]> {
  const nameable = new Eligibility(catalogue.index).require(standing);
  const shown: number[] = [];
  const reasons = new Set<number>();
  for (const { slate } of answers) {
    for (const { key, because } of slate.choices) {
      shown.push(key);
      if (because !== undefined && nameable.passes(because)) reasons.add(because);
    }
  }
  const visible = await items.visible([...shown, ...reasons]);
  // The next page of any row leaves out the whole of this page.
  const passed = [...requests.flatMap(({ earlier }) => earlier), ...shown];
  const endCursor = passed.length === 0 ? null : writeSlateCursor(passed);

  return answers.map(({ slate, source }, row) => {
    const nodes: Recommendation[] = [];
    for (const { key, genre, relevance, gain, because = 0 } of slate.choices) {
      const item = visible.get(key);
      // It is missing only if it was hidden or deleted while this query ran.
      if (item)
        nodes.push({
          item,
          genre,
          relevance,
          gain,
          because: (reasons.has(because) && visible.get(because)) || null,
        });
    }
    const pageInfo = { hasNextPage: slate.hasMore, endCursor };
    return withOnDemand(
      { nodes, pageInfo, source, slate: requests[row].slate.name, value: slate.value },
      {
        id: () => writeId(requests[row]),
        provenRatio: () => (nodes.length < slate.choices.length ? null : slate.provenRatio()),
      },
    );
  });
}
