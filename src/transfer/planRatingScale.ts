import type { Config } from '../base/config.js';
import { badInput } from '../base/errors.js';
import { type RatingRange, resolveRatingScale } from '../base/ratingScale.js';
import { readRatingScale, rememberRatingScale, settleRatingScale } from '../store/settings.js';
import { readStoredRatingRange } from '../store/transfer/stagedFeedback.js';
import type { Sql } from '../store/types.js';
import type { Manifest } from './exportFormat.js';
import { RatingTally } from './rows/RatingTally.js';

export interface RatingScalePlan {
  /** To be given every rating that is read. */
  readonly ratings: RatingTally;
  /** Once they are read, decides the scale, and whether it is another than the remembered one. `names` are the files of feedback. */
  settle(names: string, notes: string[]): Promise<{ scale: RatingRange | null; changed: boolean }>;
  /** Stores a changed scale, once the users are locked. Fails if ratings that came meanwhile rule it out. */
  remember(scale: RatingRange): Promise<void>;
}

/** So few may all be low by chance. */
const FEW_RATINGS = 10;

const spell = ({ min, max }: RatingRange): string => `${min} to ${max}`;
const differ = (a: RatingRange, b: RatingRange): boolean => a.min !== b.min || a.max !== b.max;
const holds = (scale: RatingRange, range: RatingRange): boolean =>
  scale.min <= range.min && range.max <= scale.max;
const tooNarrow = (scale: RatingRange, stored: RatingRange, setting: string): Error =>
  badInput(
    `Stored ratings run from ${spell(stored)}, which the scale ${spell(scale)} does not hold. Set a wider one with ${setting}.`,
  );

/** The scale is the one given by flag or configuration, else the remembered one, else an export's, else detected. */
export async function planRatingScale(
  tx: Sql,
  configured: Config['ratings'],
  flag: RatingRange | undefined,
  manifest: Manifest | undefined,
): Promise<RatingScalePlan> {
  const remembered = await readRatingScale(tx);
  if (flag && differ(flag, { min: configured.min ?? flag.min, max: configured.max ?? flag.max })) {
    throw badInput(
      `--rating-scale is ${spell(flag)}, but the configuration's ratings.min or ratings.max differs. Make them agree.`,
    );
  }
  const exported = manifest?.ratingScale;
  if (exported && remembered && !flag && differ(exported, remembered)) {
    throw badInput(
      `The export's ratings run from ${spell(exported)}, and this database's from ${spell(remembered)}. Import it into an empty database, or pass --rating-scale.`,
    );
  }
  const max = flag?.max ?? configured.max ?? remembered?.max;
  const min = flag?.min ?? configured.min ?? remembered?.min ?? (max === undefined ? undefined : 0);
  // An export's ratings were accepted under a configuration that it does not carry.
  const restoring = manifest !== undefined && flag === undefined;
  const setting =
    (configured.min ?? configured.max) === undefined
      ? '--rating-scale MIN..MAX'
      : 'ratings.min and ratings.max in the configuration';
  const ratings = new RatingTally(restoring ? {} : { min, max }, setting);

  return {
    ratings,
    async settle(names, notes) {
      const known = max === undefined ? undefined : { min: min!, max };
      let scale = restoring ? exported : flag;
      if (!restoring && ratings.count + ratings.verdicts > 0) scale ??= known ?? ratings.detect(names);
      if (known && !flag && !restoring && ratings.doubt) notes.push(`${ratings.doubt}.`);
      if (!scale || (remembered && !differ(scale, remembered))) return { scale: remembered, changed: false };

      const stored = await readStoredRatingRange(tx);
      if (stored && !holds(scale, stored)) {
        if (known || restoring) throw tooNarrow(scale, stored, setting);
        scale = {
          min: Math.min(scale.min, Math.floor(stored.min)),
          max: Math.max(scale.max, Math.ceil(stored.max), 5),
        };
      }
      const { likedFrom } = resolveRatingScale(configured, scale);
      if (
        !restoring &&
        ratings.verdicts === 0 &&
        ratings.count > 0 &&
        Math.max(ratings.max, stored?.max ?? -Infinity) < likedFrom
      ) {
        const problem = `On the scale ${spell(scale)} a like is ${likedFrom} or more, and no rating is that high.`;
        if (known || configured.likedFrom !== undefined || ratings.count < FEW_RATINGS) notes.push(problem);
        else {
          const top = Math.max(Math.ceil(ratings.max), scale.min + 1);
          throw badInput(
            `${names}: the ratings run from ${spell(ratings)}. ${problem} Pass their scale, as in --rating-scale ${scale.min}..${top}.`,
          );
        }
      }
      const how =
        known || restoring
          ? 'as given'
          : `since they ${ratings.count > 0 ? `run from ${spell(ratings)}` : 'are likes and dislikes'} (--rating-scale sets another)`;
      notes.push(`The ratings' scale is ${spell(scale)}, ${how}.`);
      return { scale, changed: true };
    },
    async remember(scale) {
      const current = (await settleRatingScale(tx, scale))!;
      if (!differ(current, scale)) return;
      if (!remembered && !flag) {
        throw badInput(
          `While the import ran, a first rating set the scale to ${spell(current)}, and the import's is ${spell(scale)}. Nothing was stored. Run it again, with --rating-scale if that scale is wrong.`,
        );
      }
      // Written first, so that the check sees the ratings of whoever held the row.
      await rememberRatingScale(tx, scale);
      const stored = holds(scale, current) ? null : await readStoredRatingRange(tx);
      if (stored && !holds(scale, stored)) throw tooNarrow(scale, stored, setting);
    },
  };
}
