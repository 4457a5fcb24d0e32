import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import type { Plugin } from 'vite';

const SUFFIX = '?wasm';
const CACHE = '.cache/wasm';

/** Named apart from its import, because the compiler's own types would loosen the global ones, such as Array's `at`. */
const COMPILER = 'assemblyscript/asc';

interface Compiler {
  main: (
    words: string[],
    options: { readFile: typeof readSource },
  ) => Promise<{ error: Error | null; stderr: { toString(): string } }>;
}

// Kernels get raw pointers into a shared memory that JavaScript allocates from, so they have no heap of their own.
const FLAGS = [
  // Keeps the functions' names, for profiles.
  '--debug',
  ...['-O3', '--runtime', 'stub', '--noAssert', '--enable', 'simd,threads'],
  ...['--importMemory', '--sharedMemory', '--initialMemory', '1', '--maximumMemory', '65536'],
];

/** TypeScript's tools reject a decorator on a function, so a file asks for `@inline` on all of its own by a comment. */
function readSource(name: string, folder: string): string | null {
  const path = resolve(folder, name);
  if (!existsSync(path)) return null;
  const source = readFileSync(path, 'utf8');
  return source.startsWith('// @inline') ? source.replace(/^export function/gm, '@inline $&') : source;
}

async function compile(entry: string): Promise<Buffer> {
  // Modules share files, so the key covers the sources of all.
  const folder = dirname(dirname(entry));
  const hash = createHash('sha256').update(relative('.', entry) + FLAGS.join());
  for (const name of readdirSync(folder, { recursive: true, encoding: 'utf8' }).sort())
    if (name.endsWith('.ts')) hash.update(readFileSync(join(folder, name)));
  const output = join(CACHE, `${hash.digest('hex')}.wasm`);
  if (!existsSync(output)) {
    const { main } = (await import(COMPILER)) as Compiler;
    const draft = `${output}.${process.pid}`;
    mkdirSync(CACHE, { recursive: true });
    const { error, stderr } = await main([relative('.', entry), '--outFile', draft, ...FLAGS], {
      readFile: readSource,
    });
    if (error) throw new Error(`${entry}: ${error.message}\n${stderr.toString()}`);
    renameSync(draft, output);
  }
  return readFileSync(output);
}

/** `import bytes from './assembly/name/index.ts?wasm'` compiles that folder and inlines the WebAssembly module. */
export function assemblyScript(): Plugin {
  return {
    name: 'assemblyscript',
    enforce: 'pre',
    async load(id) {
      if (!id.endsWith(SUFFIX)) return undefined;
      const bytes = await compile(id.slice(0, -SUFFIX.length));
      return `export default Buffer.from('${bytes.toString('base64')}', 'base64');`;
    },
  };
}
