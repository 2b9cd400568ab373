import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { noImportCycle } from './scripts/eslint/noImportCycle.js';

/** A folder under src/ may import from the rows below its own. */
const LAYERS = [
  ['cli', 'web'],
  ['server'],
  ['graphql'],
  ['jobs', 'transfer', 'evaluation'],
  ['recommender'],
  ['store'],
  ['slate'],
  ['model', 'search'],
  ['core'],
  ['base'],
];
/** The same inside two of them. Their own top-level files stand above these. */
const INNER_LAYERS = {
  recommender: [
    ['query'],
    ['catalogue', 'users', 'events', 'experiments'],
    ['scoring'],
    ['copies'],
    ['input'],
  ],
  slate: [['proof'], ['summary'], ['deletions', 'objective', 'matroid'], ['catalogue']],
};
const SQL = { regex: '^(pg|pg-copy-streams|@prisma/.*)$', message: 'Only store/ talks to the database.' };
const PACKAGES = {
  store: [],
  slate: [{ regex: '^(?!\\.|lru-cache$)', message: 'slate/ has no I/O.' }],
  search: [{ regex: '^(?!\\.)', message: 'search/ has no I/O.' }],
  core: [{ regex: '^(?!\\.|seedrandom$)|/base/', message: 'core/ depends on nothing but seedrandom.' }],
};
const DOWN = 'Imports point down the tables in docs/architecture.md.';

/** Each folder, with those that it may not import. */
function notBelow(layers) {
  return layers.flatMap((row, depth) =>
    row.map((folder) => [
      folder,
      layers
        .slice(0, depth + 1)
        .flat()
        .filter((other) => other !== folder),
    ]),
  );
}

const restrict = (folder, patterns) => ({
  files: [`src/${folder}/**`],
  rules: { 'no-restricted-imports': ['error', { patterns }] },
});

const importDirection = notBelow(LAYERS).flatMap(([folder, others]) => {
  const patterns = [
    { regex: `^(\\.\\./)+(${others.join('|')})/`, message: DOWN },
    ...(PACKAGES[folder] ?? [SQL]),
  ];
  const inner = notBelow(INNER_LAYERS[folder] ?? []).map(([part, parts]) => {
    const upward = ['(?!types\\.js)\\w+\\.js$', ...parts.map((other) => `${other}/`)];
    return restrict(`${folder}/${part}`, [
      ...patterns,
      { regex: `^\\.\\./(${upward.join('|')})`, message: DOWN },
    ]);
  });
  return [restrict(folder, patterns), ...inner];
});

export default [
  { ignores: ['dist', '**/generated', '**/node_modules', '.understudy', 'test/promises/releases'] },
  js.configs.recommended,
  ...typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['src/**/*.{ts,tsx}'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    plugins: { understudy: { rules: { 'no-import-cycle': noImportCycle } } },
    rules: { 'understudy/no-import-cycle': 'error' },
  },
  ...importDirection,
];
