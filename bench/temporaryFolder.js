import { chmodSync, mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Under root the embedded Postgres is another user. Unless it can enter, its data goes elsewhere and is left behind. */
export function temporaryFolder(name, parent = tmpdir()) {
  const folder = mkdtempSync(join(parent, `understudy-${name}-`));
  chmodSync(folder, 0o755);
  return folder;
}
