import type { Config } from '../base/config.js';
import { quote, RecommenderError } from '../base/errors.js';
import { allOf, type Filter } from '../base/filters/Filter.js';
import { parseFilter } from '../base/filters/parseFilter.js';
import { DEFAULT_SLATE } from '../base/slateSettings.js';
import type { IndexOptions } from './catalogue/CatalogueIndex.js';
import type { Boost } from './objective/boosts.js';

export type RankBy = NonNullable<Config['slate']['rankBy']>;

/** One slate of the configuration, with what it inherits. */
export interface NamedSlate {
  readonly name: string;
  /** The configuration as it would be if this were the default slate. */
  readonly config: Config;
  readonly rankBy: RankBy;
  readonly filter: Filter;
  readonly boosts: readonly Boost[];
}

const KNOWN = new WeakMap<Config, Map<string, NamedSlate>>();

export function slateNamed(config: Config, name: string = DEFAULT_SLATE): NamedSlate {
  const slates = slatesOf(config);
  const slate = slates.get(name);
  if (slate) return slate;
  throw new RecommenderError(
    'BAD_USER_INPUT',
    `There is no slate ${quote(String(name))}. Add it under "slates" in the configuration, or use one of ${[...slates.keys()].join(', ')}.`,
  );
}

/** What an index must hold to serve every slate. */
export function indexOptionsOf(config: Config): IndexOptions {
  const all = [...slatesOf(config).values()].map(({ config }) => config.slate);
  return {
    attributes: config.attributes,
    groupBy: [...new Set(all.flatMap(({ groupBy }) => groupBy ?? []))],
  };
}

function slatesOf(config: Config): Map<string, NamedSlate> {
  if (!KNOWN.has(config)) {
    const entries = Object.entries({ [DEFAULT_SLATE]: {}, ...config.slates });
    KNOWN.set(config, new Map(entries.map(([name, own]) => [name, inherit(config, name, own)])));
  }
  return KNOWN.get(config)!;
}

function inherit(config: Config, name: string, own: Config['slates'][string]): NamedSlate {
  const given = Object.fromEntries(Object.entries(own).filter(([, value]) => value !== undefined));
  const slate = name === DEFAULT_SLATE ? config.slate : { ...config.slate, ...given };
  const objective = { ...config.objective, diversity: own.diversity ?? config.objective.diversity };
  const parse = (where: unknown): Filter => parseFilter(where, config.attributes);
  return {
    name,
    config: { ...config, slate, objective },
    rankBy: slate.rankBy ?? 'relevance',
    filter: allOf([parse(config.slate.where), parse(own.where)]),
    boosts: (slate.boosts ?? []).map(({ where, by }) => ({ filter: parse(where), by })),
  };
}
