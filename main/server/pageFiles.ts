import { readdir, readFile } from 'node:fs/promises';
import { extname, join, sep } from 'node:path';
import { InputError } from '../../app/errors';

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.webp': 'image/webp',
  '.woff2': 'font/woff2',
};

export type PageFiles = Map<string, { type: string; bytes: Uint8Array }>;

/** The built page by route. It is read once, so no request is ever turned into a path. */
export async function readPageFiles(folder: string): Promise<PageFiles> {
  const files: PageFiles = new Map();
  for (const name of await readdir(folder, { recursive: true }).catch(() => [])) {
    const type = TYPES[extname(name)];
    const route = name === 'index.html' ? '' : name.replaceAll(sep, '/');
    if (type) files.set(route, { type, bytes: await readFile(join(folder, name)) });
  }
  if (!files.has('')) throw new InputError(`The page is missing from ${folder}. Build it with "npm run build".`);
  return files;
}
