import { MAX_UPLOAD_BYTES, type NamedFile } from '../../app/contract/requests';

// Kept here, since a browser may collect an input that nothing holds while its dialog is open.
const input = Object.assign(document.createElement('input'), { type: 'file', multiple: true });

/** Gives no files when the user cancels. */
export function pickFiles(): Promise<File[]> {
  return new Promise((resolve) => {
    input.value = '';
    input.onchange = input.oncancel = () => resolve([...(input.files ?? [])]);
    input.click();
  });
}

export function readFiles(files: File[]): Promise<NamedFile[]> {
  if (files.reduce((sum, { size }) => sum + size, 0) > MAX_UPLOAD_BYTES)
    throw new Error('A browser can send at most 1 GiB. Use the desktop app or the command line, or gzip the mesh.');
  return Promise.all(
    files.map(async (file) => {
      const buffer = await file.arrayBuffer().catch(() => {
        throw new Error(`Cannot read ${file.name}. If it is a folder, open the files in it.`);
      });
      return { name: file.name, bytes: new Uint8Array(buffer) };
    }),
  );
}

export function download({ name, bytes }: NamedFile): void {
  const KEEP_MS = 60_000;
  const href = URL.createObjectURL(new Blob([bytes as Uint8Array<ArrayBuffer>], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_MS);
}
