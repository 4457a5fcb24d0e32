import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import type { Plugin } from 'vite';

const IMPORT = /(?<=from )(['"])(.+?)\1/g;

/** Writes the type declarations of `entry`, and of the files that they name, under types/. */
export function declarations(entry: string): Plugin {
  return {
    name: 'declarations',
    async generateBundle() {
      const { default: typescript } = await import('typescript');
      const files = new Set([entry]);
      for (const file of files) {
        const { outputText, diagnostics } = typescript.transpileDeclaration(readFileSync(file, 'utf8'), {
          fileName: file,
        });
        for (const { messageText } of diagnostics ?? [])
          this.error(`${file}: ${typescript.flattenDiagnosticMessageText(messageText, '\n')}`);
        const source = outputText.replace(IMPORT, (_, __, path: string) => {
          if (!path.startsWith('.')) this.error(`${file}: a public type needs ${path}, which users do not install.`);
          files.add(`${posix.join(posix.dirname(file), path)}.ts`);
          return `'${path}.js'`;
        });
        this.emitFile({ type: 'asset', fileName: `types/${file.replace(/\.ts$/, '.d.ts')}`, source });
      }
    },
  };
}
