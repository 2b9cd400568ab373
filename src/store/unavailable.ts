import { RecommenderError } from '../base/errors.js';

interface Link {
  readonly code: string;
  readonly kind?: unknown;
  readonly message: string;
  /** Where in Postgres the error arose. A pooler's own errors have none. */
  readonly routine?: unknown;
}

type Cause = readonly [matches: (link: Link) => boolean, message: string];

/** Node's socket errors, SQLSTATEs of a server that is lost or stopping, and Prisma's for the same. */
const LOST =
  /^(E(CONN(REFUSED|RESET|ABORTED)|PIPE|TIMEDOUT|NOTFOUND|AI_AGAIN|(HOST|NET)(UNREACH|DOWN))|08\d{3}|57P0[1-5]|P10(01|02|08|17))$/;
/** What Prisma's adapter makes of a socket error. */
const LOST_KINDS = /^(DatabaseNotReachable|ConnectionClosed|SocketTimeout)$/;
/** pg gives these no code. */
const LOST_MESSAGES =
  /^(Connection terminated|Client has encountered a connection error|Client was closed|Cannot use a pool after calling end)/;

/** States of the database that pass, or that an operator ends. Jobs wait them out. */
const OUTAGES: readonly Cause[] = [
  [
    ({ code }) => code === '25006',
    'The database is read-only, as a standby is during a failover. Try again shortly.',
  ],
  [({ code }) => code === '53100', "The database's disk is full. Free some space, and try again."],
  [
    ({ code, message }) => /^(53300|P2037)$/.test(code) || /max.client.conn/i.test(message),
    'The database has no connection to spare. Lower database.poolSize, or raise the limit of the role or server.',
  ],
  [
    ({ code, kind, message, routine }) =>
      LOST.test(code) ||
      LOST_KINDS.test(String(kind)) ||
      LOST_MESSAGES.test(message) ||
      (code === '08P01' && !routine),
    'The database cannot be reached. Try again shortly.',
  ],
];

const TIMEOUTS: readonly Cause[] = Object.entries({
  '57014': 'statement_timeout',
  '55P03': 'lock_timeout',
  '25P03': 'idle_in_transaction_session_timeout',
  '25P04': 'transaction_timeout',
}).map(([state, setting]) => [
  ({ code }) => code === state,
  `The database cut the work short, as its ${setting} makes it. Try again, or raise that for Understudy's role.`,
]);

/** An error of pg's or Prisma's, and those that it wraps. */
function chainOf(error: unknown, depth = 0): Link[] {
  if (typeof error !== 'object' || error === null || depth > 5) return [];
  const { code, originalCode, kind, message, routine, cause, meta } = error as Record<string, unknown>;
  const wrapped = (meta as { driverAdapterError?: unknown } | undefined)?.driverAdapterError ?? cause;
  const link = { code: String(originalCode ?? code), kind, message: String(message), routine };
  return [link, ...chainOf(wrapped, depth + 1)];
}

function explainBy(causes: readonly Cause[], error: unknown): RecommenderError | null {
  const chain = chainOf(error);
  const found = causes.find(([matches]) => chain.some(matches));
  // The code UNAVAILABLE alone does not tell: it has other causes, which waiting for the database will not cure.
  if (!found) return null;
  if (error instanceof RecommenderError) return error.code === 'UNAVAILABLE' ? error : null;
  return new RecommenderError('UNAVAILABLE', found[1], { cause: error });
}

/** The error to show when `error`, from pg or Prisma, means that the database is away for now. Otherwise null. */
export function asUnavailable(error: unknown): RecommenderError | null {
  return explainBy(OUTAGES, error);
}

/** `error` with its cause and remedy, if it is an outage or one of the server's timeouts. Otherwise as it is. */
export function explained(error: unknown): unknown {
  return asUnavailable(error) ?? explainBy(TIMEOUTS, error) ?? error;
}

/** Carries an outage across threads, between which an error cannot be sent whole. */
export function outageWith(message: string): RecommenderError {
  return new RecommenderError('UNAVAILABLE', message, { cause: { code: '08006', message } });
}

export function isDeadlock(error: unknown): boolean {
  return chainOf(error).some(({ code }) => code === '40P01');
}
