import { formatAmount, formatChange, formatShare } from '../../common/format.js';
import type { Entry } from './report.js';

const RATES = [
  { key: 'clickRate', name: 'Click rate', response: 'clicked', format: formatShare },
  { key: 'conversionRate', name: 'Share who buy', response: 'bought', format: formatShare },
  { key: 'valuePerUser', name: 'Value per user', response: 'bought', format: formatAmount },
] as const;

export interface Finding {
  readonly name: string;
  readonly outcome: 'better' | 'worse' | 'unclear' | 'early';
  /** Null until it has an interval. */
  readonly lift: { readonly value: number; readonly low: number; readonly high: number } | null;
  readonly words: string;
}

/** Reads the report's intervals, and computes none: a lift is real where its interval leaves out 0. */
export function findingsOf(variant: Entry, control: Entry): Finding[] {
  return RATES.map(({ key, name, response, format }) => {
    const figures = [variant, control].map((entry) => (entry[key] ? format(entry[key].value) : 'nothing'));
    const compared = figures.join(' against ');
    const { value = 0, low = null, high = null } = variant[key]?.lift ?? {};
    if (low === null || high === null)
      return {
        name,
        outcome: 'early',
        lift: null,
        words: `${compared}. Too few have ${response} to compare.`,
      };
    const outcome = variant.unevenSplit ? 'unclear' : low > 0 ? 'better' : high < 0 ? 'worse' : 'unclear';
    const interval = `between ${formatChange(low)} and ${formatChange(high)}`;
    return {
      name,
      outcome,
      lift: { value, low, high },
      words: `${compared}: ${formatChange(value)}, ${interval}.`,
    };
  });
}

const list = new Intl.ListFormat('en');

export function verdictOf(variant: Entry, control: Entry): string {
  if (variant.users + control.users === 0) return 'No traffic yet.';
  if (variant.unevenSplit)
    return 'No verdict: the users are not split as configured. Check that every variant reports its impressions.';
  const findings = findingsOf(variant, control);
  if (findings.every(({ outcome }) => outcome === 'early')) return 'Too early to tell.';
  const [better, worse] = ['better', 'worse'].map((wanted) =>
    list.format(findings.filter(({ outcome }) => outcome === wanted).map(({ name }) => name.toLowerCase())),
  );
  const [own, other] = [`“${variant.slate}”`, `“${control.slate}”`];
  if (better && worse) return `${own} beats ${other} on ${better}, but loses on ${worse}.`;
  if (better) return `${own} beats ${other} on ${better}.`;
  if (worse) return `${own} loses to ${other} on ${worse}.`;
  return `No clear difference between ${own} and ${other} so far.`;
}
