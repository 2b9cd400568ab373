import { placesOfLargest } from '../arrays.js';
import type { BlendedModel } from '../BlendedModel.js';
import { scramble } from '../content/hashing.js';
import { historyOf } from '../interactions.js';
import { TopRows } from '../TopRows.js';
import type { Interactions } from '../types.js';
import type { ItemCounts } from './ItemCounts.js';

const { ceil, floor, log, max, min } = Math;

/** An item that was shown this often, and got no feedback, is no longer new. No one user's reloads can decide that. */
export const IMPRESSIONS_FOR_A_CHANCE = { total: 200, perUser: 20 };
/** Of the items without feedback, the latest to arrive are new: a tenth of the catalogue, and at least this many. */
const LATEST = 1_000;
/** The others take turns: for this many of the latest, one of them is drawn. */
const LATEST_PER_DRAW = 4;
/** New items get this share of users' first places, or less if they are under a tenth of the catalogue. */
const SHARE = 0.03;
const PLACES = 10;
const USERS = 600;
/** In large catalogues, fewer users are scored. */
const SCORES = 3e7;

/** [rows]: 1 for the items that are new until the next training. Any change in the feedback makes another draw. */
export function chooseNewItems(
  { items: size, events, total }: ItemCounts,
  salt: number,
  wellShown: readonly number[],
  itemKeys?: Int32Array,
): Uint8Array {
  const isNew = new Uint8Array(size);
  const waiting = new Uint8Array(size).map((_, row) => Number(events[row] === 0));
  for (const row of wellShown) waiting[row] = 0;
  const take = (count: number, priorityOf: (row: number) => number): void => {
    const rows = new Int32Array(size).map((_, row) => row).filter((row) => waiting[row] > isNew[row]);
    for (const place of placesOfLargest(rows.map(priorityOf), count)) isNew[rows[place]] = 1;
  };
  const latest = max(LATEST, ceil(size / 10));
  const draw = scramble(salt + total);
  // Without any feedback, no item is at a disadvantage.
  if (total === 0) return isNew;
  take(latest, (row) => itemKeys?.[row] ?? row);
  take(ceil(latest / LATEST_PER_DRAW), (row) => scramble(draw + row));
  return isNew;
}

/** The bonus that is nearest to 0 of those that give new items their share and no more. */
export function bonusForNewItems(model: BlendedModel, interactions: Interactions, isNew: Uint8Array): number {
  const count = isNew.reduce((sum, flag) => sum + flag, 0);
  if (count === 0) return 0;
  const bonuses = bonusesForPlaces(model, interactions, isNew).sort();
  const bonusFor = (share: number): number => bonuses[floor(share * bonuses.length)];
  const bonus = min(bonusFor(SHARE), max(0, bonusFor(SHARE * min(1, (10 * count) / isNew.length))));
  return Number.isFinite(bonus) ? bonus : 0;
}

/** For each of the first places of a sample of users, the bonus at which a new item takes it. */
function bonusesForPlaces(model: BlendedModel, interactions: Interactions, isNew: Uint8Array): Float64Array {
  const users = interactions.offsets.length - 1;
  const sampled = min(users, USERS, max(USERS / 6, ceil(SCORES / model.size)));
  const histories = Array.from({ length: sampled }, (_, n) =>
    historyOf(interactions, floor((n * users) / sampled)),
  ).filter(({ strengths }) => strengths.some((strength) => strength >= 0));
  const logOddsOf = (chance = 0): number => log(chance / (1 - min(chance, 1 - 1e-7)));
  const bonuses: number[] = [];
  model.scoreAll(
    histories.map((events) => model.profile(events)),
    (user, relevance) => {
      for (const row of histories[user].rows) relevance[row] = 0;
      const best = [new TopRows(PLACES, 0), new TopRows(PLACES, 0)];
      for (let row = 0; row < relevance.length; row++)
        if (relevance[row] > best[isNew[row]].floor) best[isNew[row]].offer(row, relevance[row]);
      const [known, fresh] = best;
      // The nth best new item takes a place once it passes the nth from the end.
      for (let n = 0; n < PLACES && known.scores.length === PLACES; n++)
        bonuses.push(logOddsOf(known.scores[PLACES - 1 - n]) - logOddsOf(fresh.scores[n]));
    },
  );
  return Float64Array.from(bonuses);
}
