import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageFile } from '../../dist/base/packageFile.js';
import { ensureServer } from '../../dist/store/embedded/ensureServer.js';
import { findPostmaster } from '../../dist/store/embedded/postmaster.js';
import { openDatabase } from '../../dist/store/openDatabase.js';
import { startPgBouncer, withParameters } from '../hosting/pgBouncer.js';
import { temporaryFolder } from '../temporaryFolder.js';

const CONFIG = { attributes: { inStock: 'boolean' }, rebuild: { threads: 1 }, schedule: { cron: null } };

/** Servers and workers, each a process of its own, on one embedded Postgres in a temporary directory. */
export class Cluster {
  adminKey = randomBytes(24).toString('hex');
  servers = [];
  workers = [];
  /** Processes that ended without being told to. */
  crashes = 0;
  #running = new Set();

  /** With `pooled`, they all share the three server connections of a PgBouncer in transaction mode. */
  async open({ pooled }) {
    this.dataDir = temporaryFolder('faults', process.env.TEST_RUN_DIR);
    writeFileSync(join(this.dataDir, 'config.json'), JSON.stringify(CONFIG));
    this.database = await openDatabase({ dataDir: this.dataDir });
    this.home = (await ensureServer(this.dataDir)).home;
    if (pooled) this.pooler = await startPgBouncer(this.database.url);
  }

  async startServer(n) {
    const { child, line } = await this.#start(['serve', '--no-worker', '--port', '0']);
    this.servers[n] = { child, url: line.match(/http:\S+/)[0] };
  }

  async startWorker(n) {
    this.workers[n] = await this.#start(['worker']);
  }

  async end({ child }, signal) {
    if (!this.#running.delete(child)) return;
    child.kill(signal);
    await once(child, 'exit');
  }

  /** The postmaster and each of its children. */
  async postgresPids() {
    const children = await this.database.query('SELECT pid FROM pg_stat_activity');
    return [findPostmaster(this.home).pid, ...children.map(({ pid }) => pid)];
  }

  async close() {
    await Promise.all([...this.#running].map((child) => this.end({ child }, 'SIGTERM')));
    await this.pooler?.stop();
    await this.database?.close();
    for (const path of [this.home, this.dataDir]) if (path) rmSync(path, { recursive: true, force: true });
  }

  /** Resolves with the first line that the command prints, which says that it is ready. */
  #start(args) {
    const common = ['--data-dir', this.dataDir, '--config', join(this.dataDir, 'config.json')];
    const url = this.pooler ? withParameters(this.pooler.url, { connection_limit: 3 }) : '';
    const env = { ...process.env, DATABASE_URL: url, UNDERSTUDY_ADMIN_KEY: this.adminKey };
    const child = spawn(process.execPath, [packageFile('dist/cli/main.js'), ...args, ...common], { env });
    this.#running.add(child);
    let log = '';
    child.stderr.on('data', (text) => (log = (log + text).slice(-4_000)));
    return new Promise((resolve, reject) => {
      child.stdout.on('data', (line) => resolve({ child, line: String(line) }));
      child.once('exit', () => {
        if (!this.#running.delete(child)) return;
        this.crashes++;
        console.error(log);
        reject(new Error(`understudy ${args[0]} ended by itself.`));
      });
    });
  }
}
