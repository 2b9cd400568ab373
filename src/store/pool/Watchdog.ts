import { Socket } from 'node:net';
import pg from 'pg';
import type { Logger } from '../../base/logger.js';
import { waitAtMost } from '../../base/waitAtMost.js';
import { withoutRepeats } from '../../base/withoutRepeats.js';

// Time is counted in ticks, so that a thread that was busy computing does not blame the server.
const TICK_MS = 500;
const SILENT_TICKS = 3;
const PROBE_TICKS = 7;
const GRACE_MS = 3_000;

/**
 * The protocol's request for GSSAPI encryption. A server or pooler answers it with one byte before any login, so
 * it takes no connection of the role's and queues behind nobody. A request for TLS would leave a line in the log.
 */
const KNOCK = Uint8Array.of(0, 0, 0, 8, 0x04, 0xd2, 0x16, 0x30);

function noAnswer(): Error {
  return Object.assign(new Error('the server does not answer'), { code: 'ECONNABORTED' });
}

/**
 * Tells a frozen server from a slow statement, without a timer per query. When a pool has work out and none
 * comes back, it knocks at the server's port. If that gets no answer either, it cuts the pool's sockets,
 * and each new one at once, until the server answers again.
 */
export class Watchdog {
  private readonly sockets = new Set<Socket>();
  private readonly logger: Logger;
  private timer?: NodeJS.Timeout;
  private probe?: Socket;
  private silentTicks = 0;
  private frozen = false;

  constructor(
    private readonly url: string,
    logger: Logger,
  ) {
    this.logger = withoutRepeats(logger);
  }

  /** For pg's `stream` option. */
  readonly createSocket = (): Socket => {
    const socket = new Socket();
    this.sockets.add(socket);
    socket.once('close', () => this.sockets.delete(socket));
    if (this.frozen) process.nextTick(() => socket.destroy(noAnswer()));
    return socket;
  };

  /** `onTick` shares the timer. */
  watch(pool: pg.Pool, onTick: () => void): void {
    pool.on('release', (error) => {
      if (!error && !this.probe) this.silentTicks = 0;
    });
    this.timer = setInterval(() => {
      onTick();
      this.tick(this.sockets.size > pool.idleCount);
    }, TICK_MS).unref();
  }

  /** Ends the pool. Statements that are still running after a short grace are cut off. */
  async end(pool: pg.Pool): Promise<void> {
    await waitAtMost(GRACE_MS, pool.end());
    clearInterval(this.timer);
    this.probe?.destroy();
    for (const socket of this.sockets) socket.destroy();
  }

  private tick(busy: boolean): void {
    this.silentTicks = busy || this.frozen || this.probe ? this.silentTicks + 1 : 0;
    if (!this.probe) {
      if (this.frozen || this.silentTicks >= SILENT_TICKS) this.knock();
    } else if (this.silentTicks >= PROBE_TICKS) this.probe.destroy();
  }

  private knock(): void {
    // Without the certificates, which pg would read and which may be gone by now.
    const { host, port } = new pg.Client(this.url.replace(/(?<=[?&]ssl(?:rootcert|cert|key)=)[^&]*/g, ''));
    const socket = (this.probe = new Socket().unref());
    this.silentTicks = 0;
    socket.connect(host.startsWith('/') ? { path: `${host}/.s.PGSQL.${port}` } : { host, port }).write(KNOCK);
    socket.on('data', () => socket.destroy()).on('error', () => {});
    socket.once('close', () => {
      // A refusal is an answer too, and the pool's own connections meet it just as quickly.
      this.setFrozen(this.silentTicks >= PROBE_TICKS);
      this.probe = undefined;
      this.silentTicks = 0;
    });
  }

  private setFrozen(frozen: boolean): void {
    if (frozen && !this.frozen) this.logger.warn({}, 'The database does not answer');
    this.frozen = frozen;
    if (frozen) for (const socket of this.sockets) socket.destroy(noAnswer());
  }
}
