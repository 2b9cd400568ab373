import { existsSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from '@jest/globals';
import { announceDatabase } from '../../src/cli/announceDatabase.js';
import { ensureServer } from '../../src/store/embedded/ensureServer.js';
import { spawnCli } from '../support/cli.js';
import { temporaryDirectory } from '../support/database.js';
import { recordingLogger } from '../support/server.js';
import { needing } from '../support/needing.js';
import { useDatabase } from '../support/useDatabase.js';

const test = useDatabase();

async function migrateWith(dotEnv: string, env = {}) {
  const cwd = temporaryDirectory();
  writeFileSync(join(cwd, '.env'), dotEnv);
  const { output, exited } = spawnCli(['migrate'], { cwd, env });
  expect((await exited).code).toBe(0);
  return output.stderr;
}

describe('a command', () => {
  it('says that it makes an embedded database, though .env names another', async () => {
    const { host, password, pathname } = new URL(test.url);
    const said = await migrateWith(`# Prisma\nDATABASE_URL="${test.url}"\n`);
    expect(said).toMatch(/^Using a new embedded database in \/.*\.understudy\.\n/);
    expect(said).toMatch(
      new RegExp(`\\.env names another database, at ${host}${pathname}, .*--env-file=\\.env`),
    );
    expect(said).not.toContain(password || '@');
  });

  it('names the database of DATABASE_URL, and has nothing to say of a .env that agrees', async () => {
    const { host, pathname } = new URL(test.url);
    expect(await migrateWith(`DATABASE_URL=${test.url}`, { DATABASE_URL: test.url })).toBe(
      `Using the database at ${host}${pathname}.\n`,
    );
  });

  it('says where the data is that DATABASE_URL leaves behind', () => {
    const [dataDir, logger] = [temporaryDirectory(), recordingLogger()];
    writeFileSync(join(dataDir, 'database.json'), '{}');
    announceDatabase(test.url, dataDir, logger);
    expect(logger.lines[0].message).toContain(`not the embedded one in ${dataDir}`);
  });
});

describe('a full disk', () => {
  it('is named when the server refuses a write for it', async () => {
    const refusal = `DO $$ BEGIN RAISE disk_full; END $$`;
    await expect(test.database.query(refusal)).rejects.toMatchObject({
      code: 'UNAVAILABLE',
      message: expect.stringContaining('disk is full'),
    });
  });

  needing('/dev/full', existsSync('/dev/full'), 'a full disk', () => {
    it('is named when the embedded server cannot start for it, and no lock is left', async () => {
      const dataDir = temporaryDirectory();
      symlinkSync('/dev/full', join(dataDir, 'database.json.draft'));
      await expect(ensureServer(dataDir)).rejects.toThrow(/the disk that holds .* is full\. Free some space/);
      expect(readdirSync(dataDir)).not.toContain('database.lock');
    });
  });
});
