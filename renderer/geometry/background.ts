import type { Jobs } from './jobs';

const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });

/** Runs a job on the page's worker. Its input must be plain data. */
export function inBackground<Name extends keyof Jobs>(
  name: Name,
  ...input: Parameters<Jobs[Name]>
): Promise<ReturnType<Jobs[Name]>> {
  return new Promise((resolve, reject) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = ({ data }: MessageEvent<{ output: ReturnType<Jobs[Name]> } | { fault: string }>) => {
      port1.close();
      if ('output' in data) resolve(data.output);
      else reject(new Error(`The model cannot be drawn (${data.fault}).`));
    };
    worker.postMessage({ name, input }, [port2]);
  });
}
