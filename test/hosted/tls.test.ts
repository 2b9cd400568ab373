import { execFileSync, spawnSync } from 'node:child_process';
import { appendFileSync, chownSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from '@jest/globals';
import { withParameters } from '../../bench/hosting/pgBouncer.js';
import { openDatabase } from '../../src/store/openDatabase.js';
import { needing } from '../support/needing.js';
import { startOwnServer } from './servers.js';

async function open(url: string, parameters: object, statement = 'SELECT') {
  const database = await openDatabase({ databaseUrl: withParameters(url, parameters) });
  const [row] = await database.query(statement).finally(database.close);
  return row;
}

needing('openssl', spawnSync('openssl', ['version']).status === 0, 'TLS', () => {
  const IS_ENCRYPTED = 'SELECT ssl FROM pg_stat_ssl WHERE pid = pg_backend_pid()';
  let server, withoutTls, certificate;

  beforeAll(async () => {
    server = await startOwnServer();
    withoutTls = await open(server.url, { sslmode: 'prefer' }).catch((error) => error);
    const request =
      'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout server.key -out server.crt';
    const name = '-subj /CN=localhost -addext subjectAltName=DNS:localhost,IP:127.0.0.1';
    execFileSync('openssl', `${request} ${name}`.split(' '), { cwd: server.data, stdio: 'pipe' });
    const { uid, gid } = statSync(server.data);
    for (const file of ['server.key', 'server.crt']) chownSync(join(server.data, file), uid, gid);
    certificate = join(server.data, 'server.crt');
    appendFileSync(join(server.data, 'postgresql.conf'), 'ssl = on\n');
    writeFileSync(join(server.data, 'pg_hba.conf'), 'hostssl all all 127.0.0.1/32 scram-sha-256\n');
    await server.stop().then(server.start);
  });
  afterAll(() => server.stop());

  it('names the remedy for sslmode=prefer on a server without TLS', () => {
    expect(withoutTls.message).toMatch(/does not support SSL.*sslmode=disable/);
  });

  it.each([
    [{ sslmode: 'require' }, /self.signed certificate.*sslrootcert=.*sslmode=no-verify/],
    [{}, /no encryption.*Add sslmode=verify-full/],
    [{ sslrootcert: 'absent.pem' }, /absent\.pem.*Check the files/],
  ])('names the remedy for %j on a server with a private certificate', (parameters, message) =>
    expect(open(server.url, parameters)).rejects.toThrow(message),
  );

  it('connects, encrypted, by either remedy', async () => {
    for (const parameters of [{ sslmode: 'no-verify' }, { sslmode: 'verify-full', sslrootcert: certificate }])
      expect(await open(server.url, parameters, IS_ENCRYPTED)).toEqual({ ssl: true });
  });

  it("leaves nothing in the server's log when it checks on a slow statement", async () => {
    const log = () => readFileSync(join(server.home, 'server.log'), 'utf8');
    const before = log();
    await open(server.url, { sslmode: 'no-verify' }, 'SELECT pg_sleep(2.2)');
    expect(log()).toBe(before);
  });
});
