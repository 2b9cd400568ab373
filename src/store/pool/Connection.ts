import pg, { type ClientConfig, type QueryConfig } from 'pg';
import { withOwnFallback } from './typeParsers.js';

/** The settings that our statements and parsers rely on: what each is set to, and the values that will do. */
const SETTINGS: readonly [name: string, value: string, willDo: RegExp][] = [
  ['default_transaction_isolation', 'read committed', /^read committed$/],
  ['DateStyle', 'ISO', /^ISO/],
  ['TimeZone', 'UTC', /^(Etc\/)?(UTC|GMT)$/],
  ['extra_float_digits', '1', /^[1-3]$/],
  ['standard_conforming_strings', 'on', /^on$/],
];

const setAll = (scope: 'SESSION' | 'LOCAL'): string =>
  SETTINGS.map(([name, value]) => `SET ${scope} ${name} = '${value}'`).join('; ');

const INSPECT = `SELECT pg_backend_pid() AS pid, current_setting('transaction_read_only') = 'on' AS "isReadOnly",
  ARRAY[${SETTINGS.map(([name]) => `current_setting('${name}')`).join(', ')}] AS settings`;

/** How long a connection to a standby is used, before the address is tried again for a primary. */
const READ_ONLY_MS = 1_000;

/**
 * One connection, which assumes no default of the server. Behind a pooler its session is shared with other
 * programs and changes between transactions, so nothing is set there but for the length of a transaction.
 */
export class Connection extends pg.Client {
  /** The process id that the server gave at login. */
  declare readonly processID: number;
  /** Undefined until `prepareSession` has run. */
  isDirect?: boolean;
  /** Whether a statement outside a transaction meets the settings that it relies on. */
  hasOurSettings = false;
  retireAt = Infinity;
  /** Why the server closed it. pg tells the next statement only that it was closed. */
  lostTo?: Error;

  constructor(config?: ClientConfig) {
    super(config);
    // Without a listener, Node would exit.
    this.on('error', (error) => (this.lostTo ??= error));
  }

  async prepareSession(): Promise<void> {
    const { rows } = await super.query<{ pid: number; isReadOnly: boolean; settings: string[] }>(INSPECT);
    const [{ pid, isReadOnly, settings }] = rows;
    // A pooler makes up the id that it gives at login, since it must route cancel requests itself.
    const isDirect = pid === this.processID;
    if (isDirect) await super.query(setAll('SESSION'));
    if (isReadOnly) this.retireAt = Date.now() + READ_ONLY_MS;
    this.hasOurSettings = isDirect || SETTINGS.every(([, , willDo], n) => willDo.test(settings[n]));
    this.isDirect = isDirect;
  }

  /** The statements that begin a transaction, for one round trip. */
  begin(mode = 'ISOLATION LEVEL READ COMMITTED'): string {
    return this.isDirect ? `BEGIN ${mode}` : `BEGIN ${mode}; ${setAll('LOCAL')}`;
  }

  /** Prisma's statements pass through here too. They are those that bring `types`. */
  override query(statement: unknown, ...rest: unknown[]): never {
    const { types, text } = statement as QueryConfig;
    const adapted = types && {
      ...(statement as QueryConfig),
      text: text === 'BEGIN' ? this.begin() : text,
      types: withOwnFallback(types),
    };
    return Reflect.apply(super.query, this, [adapted ?? statement, ...rest]) as never;
  }
}

/**
 * For the pool to call with `new`. pg reads the certificates that the URL names as it makes a client, and its pool
 * does that in callbacks, where a file that is gone would end the process. Here the attempt to connect fails instead.
 */
export function createConnection(config: ClientConfig): Connection {
  try {
    return new Connection(config);
  } catch (error) {
    const connect = (callback: (error: unknown) => void): void => process.nextTick(callback, error);
    return Object.assign(new Connection(), { connect });
  }
}
