import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';

export const inputs = ['src/model/assembly', 'src/model/layout.ts'];
export const outputs = ['src/model/generated/binaries.ts'];

// --lowMemoryUnused lets a constant offset become part of its load. That needs only that no address wraps around.
const FLAGS = [
  '-O3',
  '--runtime',
  'stub',
  '--noAssert',
  '--lowMemoryUnused',
  '--importMemory',
  '--enable',
  'simd',
];
const THREADS = ['--enable', 'threads', '--sharedMemory', '--maximumMemory', '65536'];

/** A decorator on a function is not TypeScript, so the sources keep theirs in comments, for the linter's sake. */
function withDecorators(source) {
  return source.replaceAll('// @inline', '@inline');
}

async function compile(flags) {
  const asc = await import('assemblyscript/asc');
  let binary;
  const { error, stderr } = await asc.main(['src/model/assembly/index.ts', '-o', 'kernels.wasm', ...flags], {
    readFile: (name) => (existsSync(name) ? withDecorators(readFileSync(name, 'utf8')) : null),
    writeFile: (_name, contents) => void (binary = contents),
  });
  if (error) throw new Error(`The kernels in src/model/assembly do not compile:\n${stderr}`);
  return Buffer.from(binary).toString('base64');
}

export async function run() {
  const source = [
    `export const OWN_MEMORY: string = '${await compile(FLAGS)}';`,
    `export const SHARED_MEMORY: string = '${await compile([...FLAGS, ...THREADS])}';`,
  ];
  mkdirSync('src/model/generated', { recursive: true });
  writeFileSync(outputs[0], `${source.join('\n')}\n`);
}
