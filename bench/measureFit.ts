import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import type { FitReport } from '../app/stages/report';
import type { FitOptions } from '../app/stages/settings';

/** The cores that the published figures are for. */
export const THREADS = 2;

export interface FitRequest {
  path: string;
  options?: FitOptions;
  threads?: number;
  /** Where to write the solid, if anywhere. */
  output?: string;
}

/** Times count from the start of the process. */
export interface FitMeasurement {
  report: FitReport;
  vertices: number;
  tetrahedra: number;
  seconds: number;
  /** Of all threads, Node's compiler and collector included. */
  cpuSeconds: number;
  /** Null when no solid was proved on the way. */
  firstProvedSeconds: number | null;
  peakMegabytes: number;
}

/** Reads, fits and proves a mesh in a new process, so that its time and memory are its own. */
export async function measureFit(request: FitRequest): Promise<FitMeasurement> {
  const entry = fileURLToPath(new URL('fitOnce.mjs', import.meta.url));
  const { stdout } = await promisify(execFile)(process.execPath, [entry, JSON.stringify(request)]);
  return JSON.parse(stdout) as FitMeasurement;
}
