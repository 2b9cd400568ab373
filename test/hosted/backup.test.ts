import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { afterAll, expect, it } from '@jest/globals';
import { blocksIn } from '../docs/pages.js';
import { temporaryDirectory } from '../support/database.js';
import { needing } from '../support/needing.js';
import { startOwnServer, SYSTEM_BIN } from './servers.js';
import { browse, openShop, rebuild, slateOf, stock, USERS } from './shop.js';

needing('postgresql', SYSTEM_BIN, 'backup and restore', () => {
  let server, shop;
  afterAll(async () => {
    await shop?.close();
    await server?.stop();
  });

  it("backs up and restores by the manual's commands, under a process that goes on running", async () => {
    server = await startOwnServer();
    const options = {
      cwd: temporaryDirectory(),
      env: { PATH: `${SYSTEM_BIN}:/usr/bin:/bin`, DATABASE_URL: server.url },
    };
    const run = async (program: string) => {
      const { code } = blocksIn('text').find(({ code }) => code.startsWith(program))!;
      expect(await promisify(execFile)('sh', ['-ec', code], options)).toEqual({ stdout: '', stderr: '' });
    };
    const withWorker = async (work) => {
      const other = await openShop(server.url, { config: { rebuild: { threads: 1 } } });
      await work(other).finally(other.close);
    };
    const slates = () => Promise.all([undefined, ...USERS].map((userId) => slateOf(shop, userId)));

    await withWorker((other) => stock(other).then(() => rebuild(other)));
    shop = await openShop(server.url, { worker: false });
    const backedUp = await slates();
    await run('pg_dump');

    await shop.upsertCatalogueItems([
      { id: backedUp[0][0], hidden: true },
      { id: 'lost', title: 'Lost', genres: ['Maps'] },
    ]);
    await shop.upsertCatalogueItems([{ id: 'lost', hidden: true }]);
    await browse(shop);
    await withWorker(rebuild);
    expect(await slates()).not.toEqual(backedUp);

    await run('pg_restore');
    expect(await slates()).toEqual(backedUp);
    await browse(shop);
    await shop.upsertCatalogueItems([{ id: 'found', title: 'Found', genres: ['Atlases'] }]);
    const { nodes } = await shop.recommendations({ genres: ['Atlases'] });
    expect(nodes).toMatchObject([{ genre: 'Atlases', item: { id: 'found' } }]);
  }, 120_000);
});
