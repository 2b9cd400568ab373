import { type BlockSets, BlockSlots } from '../catalogue/BlockSlots.js';
import type { SlotTable } from '../catalogue/SlotTable.js';
import type { ScoredCatalogue } from './ScoredCatalogue.js';

type Offer = (row: number, key: number, relevance: number, slotSet: number) => void;

/** The lowest floor is worked out anew after so many blocks. */
const STRETCH = 64;

/**
 * Offers, once each, every row that passes the filters and whose relevance reaches the floor of its slot set, and
 * perhaps others. `offer` may raise the floors. A block is skipped if its bound is under the floors of all its rows.
 */
export function scanCatalogue(
  scored: ScoredCatalogue,
  slots: SlotTable,
  floors: Float64Array,
  offer: Offer,
): void {
  const { rows: modelRows, profile, eligibility } = scored;
  const { model, keys } = modelRows;
  const offerEach = (relevance: Float32Array, listed?: Int32Array): void => {
    for (let n = 0; n < relevance.length; n++) {
      const row = listed ? listed[n] : n;
      const slotSet = slots.slotSetOf(keys[row]);
      if (relevance[n] >= floors[slotSet]) offer(row, keys[row], relevance[n], slotSet);
    }
  };
  if (scored.relevance) return offerEach(scored.relevance, scored.listed);
  const few = eligibility.few(modelRows);
  if (few) {
    const placed = { rows: few.model.rows, keys: few.keys, sets: few.slotSetsIn(slots) };
    return offerBlock(placed, few.model.score(profile), floors, null, offer);
  }

  const scan = model.scan(profile, scored.isEstimated);
  offerEach(model.score(profile, scan.apart), scan.apart);
  const isApart = new Uint8Array((model.size >> 3) + 1);
  for (const row of scan.apart) isApart[row >> 3] |= 1 << (row & 7);
  const blockSlots = BlockSlots.of(modelRows, slots);
  for (let block = 0, lowest = 0; block < model.blocks.length; block++) {
    if (block % STRETCH === 0) lowest = floors.reduce((a, b) => Math.min(a, b));
    const bound = scan.boundOf(block, lowest);
    if (bound < lowest) continue;
    const own = blockSlots.setsOf(block);
    const bar = lowestOf(own.distinct, floors);
    const relevance = bound >= bar && scan.score(block, bar);
    if (relevance) offerBlock(own, relevance, floors, isApart, offer);
  }
}

function lowestOf(slotSets: readonly number[], floors: Float64Array): number {
  let lowest = Infinity;
  for (let n = 0; n < slotSets.length; n++) lowest = Math.min(lowest, floors[slotSets[n]]);
  return lowest;
}

function offerBlock(
  { rows, keys, sets }: Omit<BlockSets, 'distinct'>,
  relevance: Float32Array,
  floors: Float64Array,
  isApart: Uint8Array | null,
  offer: Offer,
): void {
  for (let place = 0; place < sets.length; place++) {
    if (relevance[place] < floors[sets[place]]) continue;
    const row = rows[place];
    if (!isApart || (isApart[row >> 3] & (1 << (row & 7))) === 0)
      offer(row, keys[place], relevance[place], sets[place]);
  }
}
