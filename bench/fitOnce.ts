/** The process that `measureFit` starts. */
import { refusal } from '../app/mesh/problems';
import type { FitEvent } from '../app/stages/events';
import { settingsSchema } from '../app/stages/settings';
import { lightenCompiler } from '../main/compiler';
import { exportFiles, planExports } from '../main/files/exports';
import { writeFiles } from '../main/files/write';
import { fit } from '../main/pipeline/fit';
import { withPool } from '../main/pool';
import { loadModel } from '../main/readModel';
import { THREADS, type FitMeasurement, type FitRequest } from './measureFit';

const { path, options = {}, threads = THREADS, output } = JSON.parse(process.argv[2]) as FitRequest;

lightenCompiler();
const measurement = await withPool({ threads }, async (tasks): Promise<FitMeasurement> => {
  const { body, inspection } = await loadModel(tasks, path);
  if (!body) throw refusal(inspection);
  let firstProvedSeconds: number | null = null;
  const onEvent = ({ type }: FitEvent): void => {
    if (type === 'best') firstProvedSeconds ??= process.uptime();
  };
  const { solid, report } = await fit(body, settingsSchema.parse(options), { tasks, onEvent });
  if (output) await writeFiles(exportFiles(planExports([output]), solid));
  const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
  return {
    report,
    vertices: body.positions.length / 3,
    tetrahedra: body.tetrahedra.length / 4,
    seconds: process.uptime(),
    cpuSeconds: (userCPUTime + systemCPUTime) / 1e6,
    firstProvedSeconds,
    peakMegabytes: maxRSS / 1024,
  };
});
console.log(JSON.stringify(measurement));
