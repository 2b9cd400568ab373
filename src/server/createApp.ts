import cors from '@fastify/cors';
import Fastify, { type FastifyError, type FastifyInstance } from 'fastify';
import type { Config } from '../base/config.js';
import { quote } from '../base/errors.js';
import type { Logger } from '../base/logger.js';
import { maskError } from '../graphql/publicError.js';
import { LOOPBACK_HOST } from './isLocalVisit.js';
import { Refusal } from './Refusal.js';

export interface AppOptions {
  readonly http: Config['http'];
  /** Answer only requests addressed to this machine by its loopback name. */
  readonly loopbackOnly: boolean;
  readonly logger: Logger;
  readonly onError: (code: string) => void;
}

/** For receiving a request, not for answering it. */
const RECEIVE_TIMEOUT_MS = 60_000;

/** Fastify with what all routes share: CORS, the Host check, and errors in GraphQL's shape. */
export async function createApp({
  http,
  loopbackOnly,
  logger,
  onError,
}: AppOptions): Promise<FastifyInstance> {
  const app = Fastify({
    trustProxy: http.trustedProxies.length > 0 && http.trustedProxies,
    requestTimeout: RECEIVE_TIMEOUT_MS,
    // What arrives on an open connection during a stop is still answered.
    return503OnClosing: false,
  });

  if (loopbackOnly) {
    // A site that points its own name at 127.0.0.1 would otherwise be handed the demo's admin key.
    app.addHook('onRequest', async ({ headers: { host = '' } }) => {
      if (LOOPBACK_HOST.test(host)) return;
      throw new Refusal(
        403,
        'FORBIDDEN',
        `The demo does not answer as ${quote(host)}. Open it at localhost.`,
      );
    });
  }
  if (http.corsOrigins.length > 0) {
    await app.register(cors, {
      origin: http.corsOrigins,
      methods: ['GET', 'POST'],
      exposedHeaders: ['retry-after'],
      maxAge: 7_200,
    });
  }

  app.setNotFoundHandler(({ method, url }) => {
    throw new Refusal(
      404,
      'NOT_FOUND',
      `There is no ${method} ${quote(url.split('?')[0])}. The API is at /graphql.`,
    );
  });
  app.setErrorHandler((thrown: FastifyError, _, reply) => {
    const refusal = asRefusal(thrown);
    const error = maskError(refusal ?? thrown, logger);
    onError(String(error.extensions.code));
    // Fastify would close the connection under a client that is still sending its body.
    reply.removeHeader('connection');
    return reply
      .code(refusal?.status ?? (error.extensions.code === 'UNAVAILABLE' ? 503 : 500))
      .headers(refusal?.headers ?? {})
      .send({ errors: [error.toJSON()] });
  });
  return app;
}

function asRefusal(error: FastifyError): Refusal | null {
  if (error instanceof Refusal) return error;
  const { statusCode = 500, code, message } = error;
  if (statusCode === 415) return new Refusal(415, 'BAD_USER_INPUT', 'Send the body as application/json.');
  if (code === 'ERR_INVALID_URL')
    return new Refusal(400, 'BAD_USER_INPUT', 'The Host header is not a host name.');
  return statusCode < 500 ? new Refusal(statusCode, 'BAD_USER_INPUT', message.slice(0, 200)) : null;
}
