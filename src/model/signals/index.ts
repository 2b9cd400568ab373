import { aversion } from './aversion.js';
import { contentAlone, lastingContent, recentContent } from './content.js';
import { cooccurrence, latestCooccurrence } from './cooccurrence.js';
import { lastingFactors, latestFactors, recentFactors } from './factors.js';
import { followers, furtherFollowers, latestFollowers } from './followers.js';
import { lateness } from './lateness.js';
import { demand, inexperience, rarity } from './popularity.js';
import { likesRegression } from './regression.js';
import { RETIRED } from './retired.js';
import { type Formula, meansOf, type Signal } from './Signal.js';
import { successors } from './successors.js';

/** What training weighs. A row's log odds are the weighted sum of these. */
const TRAINED: Readonly<Record<string, Signal>> = {
  demand,
  inexperience,
  rarity,
  latestFactors,
  recentFactors,
  lastingFactors,
  recentContent,
  lastingContent,
  contentAlone,
  successors,
  latestFollowers,
  followers,
  furtherFollowers,
  cooccurrence,
  latestCooccurrence,
  likesRegression,
  lateness,
  aversion,
};

/** Stored models hold the weights by these names, so a signal never changes its meaning: add another, and retire it. */
export const SIGNALS: Readonly<Record<string, Formula>> = { ...TRAINED, ...RETIRED };

export const PRIORS = Object.fromEntries(Object.entries(TRAINED).map(([name, { prior }]) => [name, prior]));
export const DEFAULT_WEIGHTS = meansOf(PRIORS);
export const TABLES = [...new Set(Object.values(TRAINED).flatMap(({ table }) => table ?? []))];
