import { createHash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import pg, { type PoolClient, type PoolConfig, type QueryConfig, type QueryResult } from 'pg';
import { type Connection, createConnection } from './Connection.js';
import { OWN_TYPES } from './typeParsers.js';

export type PooledConnection = Connection & PoolClient;

/** A write to a standby, and what statements say that were prepared before their tables were restored. */
const OUTDATED = /^(25006|0A000|XX000)$/;
const TOO_MANY_CONNECTIONS = '53300';
/** What a transaction pooler's next server says of a statement that was prepared on another. */
const NOT_PREPARED_HERE = /^(26000|42P05)$/;

const codeOf = (error: unknown): string => String((error as { code?: unknown } | undefined)?.code);

/** pg's pool, with connections that are ready for our statements. Prisma's go through it too. */
export class ConnectionPool extends pg.Pool {
  /** Connections that have logged in, and wait for the answer to their first statement. */
  unready = 0;
  /** Statements that were sent to a pooler outside a transaction, where each must wait for a server connection. */
  atPooler = 0;
  uses = 0;
  readonly #connections = new Set<Connection>();
  readonly #statementNames = new Map<string, string>();
  /** Session poolers, and some transaction poolers, keep prepared statements. Only trying tells which. */
  #poolerPrepares = true;

  constructor(config: PoolConfig) {
    super({ ...config, Client: createConnection as never, types: OWN_TYPES });
    this.on('connect', (client) => this.#connections.add(client as PooledConnection));
    this.on('remove', (client) => this.#connections.delete(client as PooledConnection));
  }

  override async connect(): Promise<PooledConnection> {
    this.uses++;
    for (let refusals = 0; ;) {
      try {
        const connection = (await super.connect()) as PooledConnection;
        if (connection.isDirect === undefined) return await this.#prepare(connection);
        if (connection.retireAt > Date.now()) return connection;
        await connection.end();
        connection.release(true);
      } catch (error) {
        // The server counts a connection for a moment after we closed it, which matters at a role's limit.
        if (codeOf(error) !== TOO_MANY_CONNECTIONS || ++refusals > 3) throw error;
        await sleep(50 * refusals);
      }
    }
  }

  override query(statement: unknown, values?: unknown): never {
    const config = typeof statement === 'string' ? { text: statement, values } : statement;
    return this.run(config as QueryConfig) as never;
  }

  async run(statement: QueryConfig): Promise<QueryResult> {
    const connection = await this.connect();
    try {
      const result = await (connection.isDirect
        ? send(connection, statement)
        : this.countAtPooler(this.#runPooled(connection, statement)));
      connection.release();
      return result;
    } catch (error) {
      this.noteFailure(error);
      connection.release(true);
      throw error;
    }
  }

  countAtPooler<T>(answer: Promise<T>): Promise<T> {
    this.atPooler++;
    return answer.finally(() => this.atPooler--);
  }

  /** Closes a connection and keeps its place empty until `use` settles. */
  async lend(use: () => Promise<void>): Promise<void> {
    const connection = await this.connect();
    try {
      await connection.end();
      await use();
    } finally {
      connection.release(true);
    }
  }

  /** What a failover or a restore did to one connection, it has most likely done to all. */
  noteFailure(error: unknown): void {
    if (OUTDATED.test(codeOf(error))) for (const connection of this.#connections) connection.retireAt = 0;
  }

  async #prepare(connection: PooledConnection): Promise<PooledConnection> {
    this.unready++;
    try {
      await connection.prepareSession();
      return connection;
    } catch (error) {
      connection.release(true);
      throw error;
    } finally {
      this.unready--;
    }
  }

  async #runPooled(connection: Connection, statement: QueryConfig): Promise<QueryResult> {
    if (statement.name !== undefined) return this.#runNamed(connection, statement);
    if (connection.hasOurSettings) return send(connection, statement);
    await connection.query(connection.begin());
    const result = await send(connection, statement);
    await connection.query('COMMIT');
    return result;
  }

  async #runNamed(connection: Connection, statement: QueryConfig): Promise<QueryResult> {
    if (this.#poolerPrepares) {
      try {
        return await send(connection, { ...statement, name: this.#nameOf(statement.text) });
      } catch (error) {
        if (!NOT_PREPARED_HERE.test(codeOf(error))) throw error;
        this.#poolerPrepares = false;
      }
    }
    return send(connection, { ...statement, name: undefined });
  }

  /** Made from the text, because another version of Understudy may have prepared its own in a shared session. */
  #nameOf(text: string): string {
    let name = this.#statementNames.get(text);
    if (!name) {
      name = `understudy-${createHash('sha256').update(text).digest('hex').slice(0, 32)}`;
      this.#statementNames.set(text, name);
    }
    return name;
  }
}

/** With a callback, since pg's own promise captures a stack and costs a query some microseconds. */
function send(connection: Connection, statement: QueryConfig): Promise<QueryResult> {
  return new Promise((resolve, reject) => {
    connection.query(statement, (error: Error | null, result: QueryResult) =>
      error ? reject(error) : resolve(result),
    );
  });
}
