import type { FastifyInstance } from 'fastify';
import { slateNamesOf } from '../base/config.js';
import { RecommenderError } from '../base/errors.js';
import { BUILT_IN_FIELDS } from '../base/filters/attributes.js';
import type { ItemFilter } from '../base/filters/ItemFilter.js';
import type { PageData, PageSetup } from '../base/pageData.js';
import type { CurrentSources } from '../recommender/copies/Sources.js';
import { obstaclesOf } from '../recommender/query/obstaclesOf.js';
import { readRestriction } from '../recommender/users/readRestriction.js';
import { slateNamed } from '../slate/NamedSlate.js';
import type { Gate } from './Gate.js';
import { Refusal } from './Refusal.js';

export interface PageDataOptions {
  readonly sources: CurrentSources;
  readonly gate: Gate;
  readonly isSample: boolean;
}

/**
 * What the page needs and the public API does not say, in the shape of a GraphQL answer. They are posted to, so that no
 * id reaches an access log.
 */
export function pageDataRoutes(app: FastifyInstance, { sources, gate, isSample }: PageDataOptions): void {
  const { config, database } = sources;

  function route<Name extends keyof PageData>(
    name: Name,
    who: 'user' | 'admin',
    answer: (sent: PageData[Name][0]) => Promise<object>,
  ): void {
    app.post(`/page/${name}`, {
      async onRequest(request) {
        const { kind } = (await gate.admit(request)).caller;
        if (kind === 'anonymous') throw new Refusal(401, 'UNAUTHENTICATED', 'Send a key or a token.');
        if (kind !== 'admin' && kind !== who)
          throw new Refusal(403, 'FORBIDDEN', 'This needs the admin key.');
      },
      handler: (request) =>
        answer(Object(request.body)).then(
          (data) => ({ data }),
          (error) => {
            const isCallers = error instanceof RecommenderError && error.code !== 'UNAVAILABLE';
            throw isCallers ? new Refusal(400, error.code, error.message) : error;
          },
        ),
    });
  }

  const setup: PageSetup = {
    fields: { ...config.attributes, ...BUILT_IN_FIELDS },
    slates: slateNamesOf(config).map((name) => ({
      name,
      rankBy: slateNamed(config, name).rankBy,
    })),
    isSample,
  };
  route('setup', 'user', async () => setup);
  route('restriction', 'admin', async ({ userId }) => ({ where: await readRestriction(database, userId) }));
  route('obstacles', 'admin', async ({ userId, itemId, slate, where }) => ({
    obstacles: await obstaclesOf(sources, itemId, { userId, slate, where: where as ItemFilter }),
  }));
}
