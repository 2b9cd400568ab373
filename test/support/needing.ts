import { it } from '@jest/globals';

/** Defines tests that need a program. Without it they are left out, aloud, and in CI that is a failure. */
export function needing(program: string, found: unknown, title: string, define: () => void) {
  if (found) return define();
  const reason = `${program} was not found. On Debian, .ci/run installs what the tests need.`;
  if (process.env.CI === 'true') return it(`has ${program}`, () => Promise.reject(new Error(reason)));
  process.stderr.write(`\nSKIPPED the tests of ${title}: ${reason}\n`);
  // Jest fails a file that defines no test.
  it.skip(title, () => {});
}
