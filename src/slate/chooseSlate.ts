import type { Config } from '../base/config.js';
import { solve } from '../core/index.js';
import { greedy } from '../core/solvers/greedy.js';
import type { Eligibility } from './deletions/Eligibility.js';
import { Constraint } from './matroid/Constraint.js';
import type { SlateRules } from './matroid/SlateRules.js';
import { favouring } from './objective/favouring.js';
import { objectiveOf } from './objective/objectiveOf.js';
import { becauseOf } from './objective/ScoredItems.js';
import { type Supply, supplyByCount, supplyByProof } from './proof/assessSupply.js';
import { Proof } from './proof/Proof.js';
import type { UserSummary } from './summary/UserSummary.js';

export interface SlateRequest {
  readonly rules: SlateRules;
  readonly eligibility: Pick<Eligibility, 'allows'>;
  /** Item keys. */
  readonly keep: readonly number[];
  readonly userId: string | null;
  /** Whether it asks for more than the summary's reserve was made for: a filter, a boost or other slots. */
  readonly needsProof?: boolean;
}

export interface Choice {
  readonly key: number;
  /** The name of the slot that it fills. */
  readonly genre: string | null;
  readonly relevance: number;
  readonly gain: number;
  /** The key of a liked item. */
  readonly because: number | undefined;
}

export interface Slate extends Supply {
  readonly choices: readonly Choice[];
  readonly value: number;
  /** A lower bound on the value's share of the whole catalogue's optimum. It may be asked at any later time. */
  provenRatio(): number | null;
}

/** From a summary to a slate: Phase II on what is eligible, under the slots as they are now. */
export function chooseSlate(
  summary: UserSummary,
  { rules, eligibility, keep, userId, needsProof = false }: SlateRequest,
  config: Pick<Config, 'objective' | 'solver' | 'seed'>,
): Slate {
  const { items, phaseOne } = summary;
  const { keys } = items;
  const constraint = new Constraint(rules, keys);
  const { matroid, assign } = constraint.exact();
  const objective = objectiveOf(items, config.objective);
  const problem = { objective, matroid };

  const survivors = survivorsAmong(keys, eligibility);
  // Phase I's own reservoir stays in front, since an algorithm's state refers to it by place.
  const reservoir = phaseOne.reservoir.concat(survivors);
  const deleted = phaseOne.candidate
    .concat(phaseOne.reservoir)
    .filter((element) => !eligibility.allows(keys[element]));

  const pins = new Set(keep);
  const favoured = pins.size === 0 ? problem : favouring(problem, keys, pins);
  const options = { deleted, solver: config.solver, seed: JSON.stringify([config.seed, userId]) };
  // The other solvers rely on exchanges that only a matroid has.
  let { elements } = constraint.hasSplitFamily(survivors)
    ? greedy(survivors, favoured)
    : solve({ ...phaseOne, reservoir }, favoured, options);
  if (favoured !== problem) ({ elements } = greedy(elements, problem, [], true));

  const genres = assign(elements).map((genre) => rules.slots.genres.names[genre]);
  const valued = objective.empty();
  const choices = elements.map((element, n) => {
    const gain = valued.gain(element);
    valued.add(element);
    const because = becauseOf(items, element);
    return { key: keys[element], genre: genres[n], relevance: items.relevance[element], gain, because };
  });

  const { value } = valued;
  const kept = elements.filter((element) => pins.has(keys[element]));
  const solved = {
    summary,
    settings: config.objective,
    objective,
    constraint,
    survivors,
    chosen: elements,
    kept,
    value,
  };
  const { isEnough, hasMore } = needsProof ? supplyByProof(solved) : supplyByCount(solved);
  return { choices, value, isEnough, hasMore, provenRatio: () => Proof.of(solved)?.ratio() ?? null };
}

function survivorsAmong(keys: Int32Array, eligibility: SlateRequest['eligibility']): number[] {
  const survivors = new Array<number>(keys.length);
  let count = 0;
  for (let element = 0; element < keys.length; element++)
    if (eligibility.allows(keys[element])) survivors[count++] = element;
  survivors.length = count;
  return survivors;
}
