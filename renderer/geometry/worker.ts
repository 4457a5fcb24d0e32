import { jobs, type Jobs } from './jobs';

self.onmessage = ({ data, ports: [port] }: MessageEvent<{ name: keyof Jobs; input: unknown[] }>) => {
  try {
    port.postMessage({ output: (jobs[data.name] as (...input: unknown[]) => unknown)(...data.input) });
  } catch (error) {
    port.postMessage({ fault: String(error) });
  }
  port.close();
};
