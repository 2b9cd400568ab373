import { randomBytes, randomInt } from 'node:crypto';
import { chmodSync, existsSync, mkdirSync, readFileSync, realpathSync, statfsSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { badInput, messageOf, RecommenderError } from '../../base/errors.js';
import { findBinaries, installBinaries } from './installBinaries.js';
import { type Manifest, manifestPath, readManifest, writeManifest } from './manifest.js';
import { canReach, placeElsewhere } from './placeElsewhere.js';
import { createData, findPostmaster, type Installation, ROLE, startPostmaster } from './postmaster.js';
import { type Account, serverAccount } from './serverAccount.js';
import { withStartLock } from './withStartLock.js';

export interface EmbeddedServer extends Installation {
  readonly url: string;
  readonly isElsewhere: boolean;
}

/** How long the backends of a killed server may take to go. A new server refuses to start until they have. */
const LEFTOVERS_MS = 15_000;

function isFree(port: number): Promise<boolean> {
  return new Promise((resolve, reject) => {
    const server = createServer();
    server.once('error', (error: NodeJS.ErrnoException) =>
      error.code === 'EADDRNOTAVAIL' ? reject(error) : resolve(false),
    );
    server.listen({ port, host: '127.0.0.1', exclusive: true }, () => server.close(() => resolve(true)));
  });
}

/** Below the range of outgoing connections, one of which could take the port while the server restarts. */
async function freePort(): Promise<number> {
  for (let attempt = 0; attempt < 100; attempt++) {
    const port = randomInt(20_000, 32_000);
    if (await isFree(port)) return port;
  }
  throw new Error('no port on 127.0.0.1 is free');
}

async function createManifest(dataDir: string, account: Account | undefined): Promise<Manifest> {
  if (existsSync(join(dataDir, 'postgres', 'data'))) {
    throw badInput(
      `${manifestPath(dataDir)} is missing. Restore it from a backup, or delete ${dataDir} to start empty.`,
    );
  }
  const elsewhere = account && !canReach(account, dataDir) ? placeElsewhere(account) : undefined;
  const home = elsewhere ?? join(dataDir, 'postgres');
  // initdb passes its paths through a shell, in double quotes.
  if (process.platform !== 'win32' && /["$`\\\n]/.test(home)) {
    throw badInput(
      `Postgres cannot be set up in ${home}. Choose a --data-dir whose path has no " $ \` or \\.`,
    );
  }
  mkdirSync(home, { recursive: true });
  chmodSync(home, account ? 0o711 : 0o700);
  const manifest = { password: randomBytes(24).toString('hex'), port: await freePort(), elsewhere };
  writeManifest(dataDir, manifest);
  return manifest;
}

function checkHome(dataDir: string, home: string, account: Account | undefined, major: number): void {
  if (!existsSync(home)) {
    throw badInput(
      `The database of ${dataDir} was in ${home}, which is gone. Restore it, or delete ${dataDir} to start empty.`,
    );
  }
  if (account && !canReach(account, home)) {
    throw badInput(
      `Postgres cannot run as root, and its account cannot reach ${home}. Run as the directory's owner, or move it to where all can enter.`,
    );
  }
  const versionFile = join(home, 'data', 'PG_VERSION');
  const found = existsSync(versionFile) ? Number(readFileSync(versionFile, 'utf8')) : major;
  if (found !== major) {
    throw badInput(
      `The data in ${home} is from Postgres ${found}, and this version of Understudy embeds Postgres ${major}. ` +
        'Export it with the version that wrote it, and import it into a new data directory.',
    );
  }
}

async function startUnlessRunning(dataDir: string, create: boolean): Promise<EmbeddedServer> {
  const account = serverAccount();
  const binaries = findBinaries();
  let manifest = readManifest(dataDir);
  if (!manifest && !create) throw badInput(`${manifestPath(dataDir)} is gone. Restart this command.`);
  manifest ??= await createManifest(dataDir, account);
  const home = manifest.elsewhere ?? join(dataDir, 'postgres');
  checkHome(dataDir, home, account, binaries.major);
  const installation = { home, account, bin: installBinaries(binaries, home) };
  if (!existsSync(join(home, 'data'))) await createData(installation, manifest.password);

  const deadline = Date.now() + LEFTOVERS_MS;
  for (let found; !(found = findPostmaster(home))?.ready;) {
    if (found) {
      await sleep(25);
      continue;
    }
    if (create && !(await isFree(manifest.port))) {
      writeManifest(dataDir, (manifest = { ...manifest, port: await freePort() }));
    }
    await startPostmaster(installation, manifest.port).catch((error) => {
      if (Date.now() > deadline || !/still in use|already in use/.test(messageOf(error))) throw error;
      return sleep(250);
    });
  }
  const url = `postgres://${ROLE}:${manifest.password}@127.0.0.1:${manifest.port}/postgres?sslmode=disable`;
  return { ...installation, url, isElsewhere: manifest.elsewhere !== undefined };
}

/** Postgres cannot always say so itself, since its log is on that disk. */
function isOnFullDisk(path: string | undefined): boolean {
  if (!path || !existsSync(path)) return false;
  const { bavail, bsize, blocks } = statfsSync(path);
  return blocks > 0 && bavail * bsize < 2 ** 20;
}

/**
 * Returns the running server of a data directory, which it adopts, starts or creates. Without `create`, it
 * only brings back a server that was there, at the same URL.
 */
export async function ensureServer(dataDir: string, { create = true } = {}): Promise<EmbeddedServer> {
  try {
    // Whatever the umask, the server's account must be able to pass through.
    if (create && mkdirSync(dataDir, { recursive: true })) chmodSync(dataDir, 0o711);
    const path = realpathSync(dataDir);
    return await withStartLock(path, () => startUnlessRunning(path, create));
  } catch (error) {
    if (error instanceof RecommenderError) throw error;
    const full = [dataDir, readManifest(dataDir)?.elsewhere].find(isOnFullDisk);
    if (full || /ENOSPC|EDQUOT|No space left on device/i.test(messageOf(error))) {
      throw new RecommenderError(
        'UNAVAILABLE',
        `The embedded Postgres cannot start, because the disk that holds ${full ?? dataDir} is full. ` +
          'Free some space, and try again.',
      );
    }
    throw new RecommenderError(
      'UNAVAILABLE',
      `The embedded Postgres in ${dataDir} could not start: ${messageOf(error).trim()}. ` +
        'Choose another --data-dir, or set DATABASE_URL.',
    );
  }
}
