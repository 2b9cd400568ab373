import { cpSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from '@jest/globals';
import { packageFile } from '../../src/base/packageFile.js';
import { temporaryDirectory } from '../support/database.js';
import { mutated, releaseFile, VERSIONS } from './snapshots.js';
import { compileDeclarations } from './surface/declarations.js';

const [API, CORE, CONFIG] = ['recommender/types', 'core/types', 'base/config'];

/** Each is the report that it must cause, a file, and a replacement in it. */
const BREAKS = [
  ['solve was removed', 'core/index', 'export { solve }', 'export type { solve }'],
  ['Identity was removed', 'index', 'Identity, ', ''],
  ['.forgetUser was removed', API, 'forgetUser(', 'eraseUser('],
  ['(request).keep was removed', API, 'readonly keep?', 'readonly pinned?'],
  ['.summary(userId) was string and is "a"', API, 'summary(userId: string', "summary(userId: 'a'"],
  ['.deleteCatalogueItems(ids) was readonly string[]', API, 'Items(ids: readonly', 'Items(ids:'],
  ['.auditSummary(depth) is now required', API, 'auditSummary(userId: string', '$&, depth: number'],
  ['.recordFeedback(rest) is now required', API, 'ItemFeedbackInput[]', '$&, ...rest: [number]'],
  ['.users(request) was', API, 'users(request?', 'users(request'],
  ['.gain was number and is number | null', API, 'gain: number', 'gain: number | null'],
  ['.source was', API, " | 'POPULAR'", ''],
  ['.modelRelevance was removed', API, 'modelRelevance', 'scores'],
  ['.matroid.size is now required', CORE, 'readonly rank: number;', '$& size: number;'],
  ['(options).solver was', CORE, " | 'exact'", ''],
  ['.config.slate.perGenre was removed', CONFIG, 'perGenre', 'each'],
];

const ADDITIONS = [
  ['index', /$/, 'export declare const more: number;'],
  [API, 'forgetUser(userId: string', 'more(): void; forgetUser(userId: string | number, soon?: boolean'],
  [API, 'readonly keep?', 'readonly where?: object; $&'],
  [API, 'readonly gain: number;', '$& readonly proven: boolean;'],
  [API, 'readonly modelRelevance', 'readonly slate: string; $&'],
  [API, "'POPULAR'", "$& | 'TRENDING'"],
  [API, /removeMark(.*)void/, 'removeMark$1boolean'],
  [API, 'ids: readonly string[], options?: Visibility', '...all: [readonly string[], Visibility?]'],
  ['graphql/types', 'ApolloServerPlugin<Context>', '$& & { more: true }'],
  [CORE, "'exact'", "$& | 'localSearch'"],
  [CORE, 'readonly rank: number;', '$& readonly size?: number;'],
  [CONFIG, 'perGenre:', 'name: z.ZodOptional<z.ZodString>; $&'],
];

const declarationsOf = (version) => releaseFile(version, 'declarations');
const ORIGINAL = declarationsOf('0.1.0');
let broken, brokenFilter, extended, unresolved, breaksBetween;

beforeAll(() => {
  const root = temporaryDirectory();
  symlinkSync(packageFile('node_modules'), join(root, 'node_modules'));
  writeFileSync(join(root, 'package.json'), '{ "type": "module" }');
  function copyWith(edits, name, original = ORIGINAL) {
    const folder = join(root, String(name));
    cpSync(original, folder, { recursive: true });
    for (const [module, from, to] of edits) {
      const file = join(folder, `${module}.d.ts`);
      writeFileSync(file, mutated(readFileSync(file, 'utf8'), from, to));
    }
    return folder;
  }
  broken = copyWith(
    BREAKS.map(([, ...edit]) => edit),
    'broken',
  );
  brokenFilter = copyWith(
    [['base/filters/ItemFilter', 'readonly hasSome?', 'readonly hasAny?']],
    'brokenFilter',
    declarationsOf('0.2.0'),
  );
  extended = copyWith(ADDITIONS, 'extended');
  unresolved = copyWith([[CONFIG, "'zod'", "'gone'"]], 'unresolved');
  breaksBetween = compileDeclarations([
    packageFile('src'),
    ...VERSIONS.map(declarationsOf),
    broken,
    brokenFilter,
    extended,
    unresolved,
  ]);
});

it.each(VERSIONS)('a program written for %s can import, pass and receive all that it could', (version) => {
  expect(breaksBetween(declarationsOf(version), packageFile('src'))).toEqual([]);
});

it('the check reports each export, member and value that is lost, and each new demand', () => {
  const reports = breaksBetween(ORIGINAL, broken);
  const missed = BREAKS.filter(([expected]) => !reports.some((report) => report.includes(expected)));
  expect(missed).toEqual([]);
});

it('the check looks into the branches of a conditional type', () => {
  expect(breaksBetween(declarationsOf('0.2.0'), brokenFilter)).toContainEqual(
    expect.stringMatching(/^ItemFilter\./),
  );
});

it('the check accepts new exports, methods, options, results and choices', () => {
  expect(breaksBetween(ORIGINAL, extended)).toEqual([]);
});

it('the check reports a snapshot whose types no longer resolve', () => {
  expect(breaksBetween(unresolved, ORIGINAL)[0]).toContain("Cannot find module 'gone'");
});
