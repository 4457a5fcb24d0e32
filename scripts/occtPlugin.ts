import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Plugin } from 'vite';

const require = createRequire(import.meta.url);

/** Each file's name in the build, and in the package. The ending .cjs keeps the loader CommonJS within an ES package. */
const FILES = {
  'occt-import-js.cjs': 'occt-import-js.js',
  'occt-import-js.wasm': 'occt-import-js.wasm',
  'license.occt-import-js.txt': 'license.occt-import-js.txt',
  'license.occt.txt': 'license.occt.txt',
};

const notice = (
  version: string,
): string => `Pillowfit reads STEP and IGES with occt-import-js ${version}, which makes use of Open CASCADE Technology.
Both are under the GNU Lesser General Public License, version 2.1, whose text is in this folder.

The files here are unchanged, but for the ending of occt-import-js.cjs. They are loaded at run time, and no part of
them is in Pillowfit's own files. You may replace them with another build that has the same interface.

Source code:
  https://github.com/kovacsv/occt-import-js
  https://github.com/Open-Cascade-SAS/OCCT
`;

/** Copies the CAD reader to occt/. It is under the LGPL, so it stays apart from the bundles, where a user can replace it. */
export function occt(): Plugin {
  return {
    name: 'occt',
    generateBundle() {
      const emit = (name: string, source: string | Uint8Array): string =>
        this.emitFile({ type: 'asset', fileName: `occt/${name}`, source });
      for (const [name, original] of Object.entries(FILES))
        emit(name, readFileSync(require.resolve(`occt-import-js/dist/${original}`)));
      emit('NOTICE.txt', notice((require('occt-import-js/package.json') as { version: string }).version));
    },
  };
}
