import { expect, it } from '@jest/globals';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { buildSchema } from 'graphql';
import { parseConfig } from '../../src/base/config.js';
import { packageFile } from '../../src/base/packageFile.js';
import * as core from '../../src/core/index.js';
import { METHOD_INPUTS } from '../../src/graphql/methodInputs.js';
import { runCli } from '../support/cli.js';
import { blocksIn, pages } from './pages.js';

const textOf = (path: string) => pages.find((page) => page.path === path)!.text;
const manual = pages.map(({ text }) => text).join('\n');
const schema = buildSchema(readFileSync(packageFile('schema.graphql'), 'utf8'));
const rootFields = [schema.getQueryType()!, schema.getMutationType()!].flatMap((type) =>
  Object.keys(type.getFields()),
);
const { files } = JSON.parse(readFileSync(packageFile('package.json'), 'utf8'));
const isShipped = (path: string) =>
  existsSync(packageFile(path)) && ['README.md', 'LICENSE', ...files].includes(path.split('/')[0]);
const missingFrom = (text: string, names: string[]) =>
  names.filter((name) => !new RegExp(`(?<![\\w-])${name}(?![\\w-])`).test(text));

it.each(pages)('$path links only to files and headings that the installed package has', ({ path, prose }) => {
  const anchorsOf = (target: string) =>
    [...textOf(target).matchAll(/^#+ (.*)$/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\p{L}\d -]/gu, '')
        .replaceAll(' ', '-'),
    );
  const broken = [...prose.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].filter(([, file, anchor]) => {
    const target = file ? posix.join(posix.dirname(path), file) : path;
    return !isShipped(target) || (anchor && !anchorsOf(target).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

it.each(pages)('$path names only paths of the repository that exist', ({ text }) => {
  const named =
    text.match(/(?<![\w/.@-])(src|test|bench|scripts|examples|prisma|seed)\/[\w./-]*[\w/]/g) ?? [];
  expect(named.filter((path) => !existsSync(packageFile(path)))).toEqual([]);
});

it('has no code block of a kind that nothing runs', () => {
  const known = ['sh', 'js', 'graphql', 'json', 'text', 'mermaid'];
  expect(pages.flatMap(({ blocks }) => blocks).filter(({ language }) => !known.includes(language))).toEqual(
    [],
  );
});

it.each(blocksIn('json'))('$where is a valid configuration', ({ code }) => {
  expect(parseConfig(JSON.parse(code))).toMatchObject(JSON.parse(code));
});

it('lists every page in the README, and every folder on the architecture page', () => {
  const others = pages.map(({ path }) => path).filter((path) => path.startsWith('docs/'));
  expect(missingFrom(textOf('README.md'), others)).toEqual([]);
  const folders = readdirSync(packageFile('src')).filter((name) => !name.includes('.'));
  expect(
    missingFrom(
      textOf('docs/architecture.md'),
      folders.map((name) => `\`${name}/\``),
    ),
  ).toEqual([]);
});

it('links from the source only to pages that exist', () => {
  const named = ['src', 'scripts', 'bench', 'examples'].flatMap((folder) =>
    readdirSync(packageFile(folder), { recursive: true, encoding: 'utf8' })
      .filter((name) => /\.([cm]?[jt]s|tsx|prisma)$/.test(name) && !name.includes('generated'))
      .flatMap(
        (name) => readFileSync(packageFile(`${folder}/${name}`), 'utf8').match(/docs\/[\w-]+\.md/g) ?? [],
      ),
  );
  expect(named).toContain('docs/configuration.md');
  expect(named.filter((path) => !existsSync(packageFile(path)))).toEqual([]);
});

it('describes every function of the core library', () => {
  expect(missingFrom(textOf('docs/core.md'), Object.keys(core))).toEqual([]);
});

it('names every query and mutation', () => {
  expect(missingFrom(manual, rootFields)).toEqual([]);
});

it('says where the names of the methods differ from those of the fields', () => {
  const methods = Object.keys(METHOD_INPUTS);
  const unmatched = [...methods, ...rootFields].filter(
    (name) => methods.includes(name) !== rootFields.includes(name),
  );
  const [paragraph] = textOf('docs/embedding.md').match(/^Each query and mutation is a method[^]*?\n\n/m)!;
  expect(unmatched.filter((name) => !paragraph.includes(`\`${name}\``))).toEqual([]);
});

it('names every command, and only flags that exist', async () => {
  const commands = readdirSync(packageFile('src/cli/commands')).map((file) => file.replace('.ts', ''));
  const invoked = commands.map((command) => `understudy ${command}`);
  expect(missingFrom(manual, invoked)).toEqual([]);

  const helps = await Promise.all(commands.map((command) => runCli([command, '--help'])));
  const helpOf = (command: string) => helps[commands.indexOf(command)].stdout;
  const unknown = [...manual.matchAll(/understudy (\w+)( [^`\n]*)/g)]
    .filter(([, command]) => commands.includes(command))
    .flatMap(([, command, rest]) => missingFrom(helpOf(command), rest.match(/--[\w-]+/g) ?? []));
  expect(unknown).toEqual([]);
  expect(missingFrom(helpOf('import'), textOf('docs/import.md').match(/(?<=`)--[\w-]+/g)!)).toEqual([]);
});
