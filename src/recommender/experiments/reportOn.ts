import { DAY_MS } from '../../base/time.js';
import type { Moments, SlateSums } from '../../store/events/readSlateDays.js';
import { Experiment, type Experiments } from './Experiment.js';
import { criticalValue, estimateOf, isUneven, liftOf, RATES } from './statistics.js';
import type { SlateFigures, SlatePerformance, SlateRate } from './types.js';

/** The chance that an experiment ever shows a lift, in any rate of any variant, where there is none. */
const ALPHA = 0.05;

export interface Period {
  readonly today: Date;
  readonly days: number;
}

interface Standard {
  readonly control?: Moments | null;
  readonly alpha: number;
  readonly age: number;
}

function figuresOf(
  sums: Moments | null | undefined,
  { control, alpha, age }: Standard,
): SlateFigures<SlateRate> {
  const { users = 0, impressions = 0, clicks = 0, purchases = 0, value = 0 } = sums ?? {};
  const rateOf = (name: keyof typeof RATES, most = Infinity): SlateRate | null => {
    const rate = sums && RATES[name](sums);
    if (!rate) return null;
    const base = control && RATES[name](control);
    const lift = base ? liftOf(rate, base, criticalValue(alpha, users + control.users, age)) : null;
    return { ...estimateOf(rate, criticalValue(alpha, users, age), most), lift };
  };
  return {
    ...{ users, impressions, clicks, purchases, value },
    clickRate: rateOf('clickRate'),
    conversionRate: rateOf('conversionRate', 1),
    valuePerUser: rateOf('valuePerUser'),
  };
}

function entryOf(
  { today, days }: Period,
  sums: SlateSums,
  {
    control,
    comparisons = 1,
    age = sums.age,
  }: { control?: SlateSums; comparisons?: number; age?: number } = {},
): SlatePerformance {
  const alpha = ALPHA / (comparisons * Object.keys(RATES).length);
  return {
    slate: sums.slate,
    experiment: sums.experiment === '' ? null : Experiment.nameOf(sums.experiment),
    share: null,
    unevenSplit: false,
    ...figuresOf(sums.period, { control: control?.period, alpha, age }),
    days: Array.from({ length: days }, (_, n) => {
      const ago = days - 1 - n;
      // A lift for each day would be as many more chances of a false winner.
      return {
        day: new Date(today.getTime() - ago * DAY_MS),
        ...figuresOf(sums.days?.[ago], { alpha, age }),
      };
    }),
  };
}

/**
 * The variants of running experiments, then the other slates of the configuration, then whatever else had events in
 * the period: a variant that was also asked for by name, an experiment that has ended, a slate that was removed.
 */
export function reportOn(
  stored: readonly SlateSums[],
  slates: readonly string[],
  experiments: Experiments,
  period: Period,
): SlatePerformance[] {
  const left = new Set(stored);
  const take = (experiment: string, slate: string): SlateSums => {
    const sums = stored.find((one) => one.experiment === experiment && one.slate === slate);
    if (sums) left.delete(sums);
    return sums ?? { experiment, slate, age: 0, period: null, days: null };
  };
  const tested = [...experiments.values()].flatMap(({ key, variants }) => {
    const arms = variants.map(({ slate, share }) => ({ sums: take(key, slate), share }));
    const age = Math.max(...arms.map(({ sums }) => sums.age));
    const counts = arms.map(({ sums, share }) => ({ users: sums.period?.users ?? 0, share }));
    const unevenSplit = isUneven(counts, age);
    return arms.map(({ sums, share }, n) => {
      const control = n === 0 ? undefined : arms[0].sums;
      return { ...entryOf(period, sums, { control, comparisons: arms.length - 1, age }), share, unevenSplit };
    });
  });
  const untested = slates
    .filter((name) => !tested.some(({ slate, experiment }) => name === slate || name === experiment))
    .map((name) => take('', name));
  const others = [...untested, ...[...left].filter((sums) => sums.period)];
  return [...tested, ...others.map((sums) => entryOf(period, sums))];
}
