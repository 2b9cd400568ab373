import { parseConfig } from '../base/config.js';
import { badInput, quote } from '../base/errors.js';
import type { Logger } from '../base/logger.js';
import { apolloPlugin } from './apolloPlugin.js';
import { createApi } from './createApi.js';
import { extendHostSchema } from './extendHostSchema.js';
import { hostMethods } from './hostMethods.js';
import { Lifecycle } from './Lifecycle.js';
import { openRuntime } from './openRuntime.js';
import { forSubgraph, typeDefs as declared, withNullableRoots } from './typeDefs.js';
import type { Recommender, RecommenderOptions } from './types.js';
import { yogaPlugin } from './yogaPlugin.js';

const OPTION_TYPES = new Map<string, string>([
  ['databaseUrl', 'string'],
  ['dataDir', 'string'],
  ['config', 'object'],
  ['relevance', 'function'],
  ['logger', 'object'],
  ['worker', 'boolean'],
  ['nullableRootFields', 'boolean'],
] satisfies [keyof RecommenderOptions, string][]);

const consoleLogger: Logger = {
  info() {},
  warn: (fields, message) => console.warn(`understudy: ${message}`, fields),
  error: (fields, message) => console.error(`understudy: ${message}`, fields),
};

/** Connects, migrates Understudy's own Postgres schemas, loads the model and starts the worker. */
export async function createRecommender(options: RecommenderOptions = {}): Promise<Recommender> {
  checkOptions(options);
  const settings = {
    ...options,
    databaseUrl: options.databaseUrl ?? (options.dataDir ? undefined : process.env.DATABASE_URL),
    config: parseConfig(options.config ?? {}, 'The option "config"'),
    logger: options.logger ?? consoleLogger,
  };
  const lifecycle = new Lifecycle(await openRuntime(settings), () => openRuntime(settings));
  const { resolvers, admitting } = createApi(lifecycle.methods, { ...settings, standalone: false });
  const typeDefs = options.nullableRootFields ? withNullableRoots(declared) : declared;

  return {
    ...hostMethods(lifecycle.methods),
    typeDefs,
    resolvers,
    subgraph: { typeDefs: forSubgraph(typeDefs), resolvers },
    extendSchema: (schema) => extendHostSchema(schema, { typeDefs, resolvers }),
    plugin(pluginOptions) {
      if (typeof pluginOptions?.identify !== 'function') {
        throw badInput(
          'plugin needs to know who is asking. Pass { identify: (context) => ({ userId, admin }) }.',
        );
      }
      const admit = admitting(pluginOptions.identify);
      return {
        ...apolloPlugin(admit),
        ...yogaPlugin(admit),
        async serverWillStart() {
          await lifecycle.serverStarts();
          return { serverWillStop: () => lifecycle.serverStops() };
        },
      };
    },
    close: () => lifecycle.close(),
  };
}

function checkOptions(options: RecommenderOptions): void {
  if (typeof options !== 'object' || options === null) {
    throw badInput('createRecommender takes an object of options, such as { databaseUrl }.');
  }
  for (const [name, value] of Object.entries(options)) {
    const type = OPTION_TYPES.get(name);
    if (!type) {
      const known = [...OPTION_TYPES.keys()].join(', ');
      throw badInput(`createRecommender has no option ${quote(name)}. Its options are ${known}.`);
    }
    if (value !== undefined && typeof value !== type) {
      throw badInput(`The option ${quote(name)} must be of type ${type}, not ${typeof value}.`);
    }
  }
}
