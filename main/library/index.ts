import { z } from 'zod';
import { readSolid as parseSolid, readSolidFile } from '../../app/formats/solid/readSolid';
import { asSolidFile } from '../../app/formats/solid/solidFile';
import type { Mesh } from '../../app/mesh/mesh';
import { refusal } from '../../app/mesh/problems';
import { meshSchema, solidSchema } from '../../app/project/geometrySchemas';
import { sampleMesh as generateSample } from '../../app/samples/samples';
import { usable } from '../../app/schemas';
import type { Solid } from '../../app/spline/solid';
import type { PartReport } from '../../app/stages/partsReport';
import type { CheckReport, FitReport, SolidReport } from '../../app/stages/report';
import { parseSettings, type FitOptions as Settings } from '../../app/stages/settings';
import { abortable } from '../abortable';
import { exportFiles, planExports } from '../files/exports';
import { readInput } from '../files/read';
import { writeFiles } from '../files/write';
import { ALL_PARTS, allParts, examineChoice, firstChoice } from '../parts';
import { checkFile } from '../pipeline/check';
import { fit as fitInPool } from '../pipeline/fit';
import { fitParts } from '../pipeline/fitParts';
import { secondsSince } from '../pipeline/stageRunner';
import { withPool } from '../pool';
import { readMeshFile } from '../readModel';
import { MOST_THREADS } from '../threads';
import type { CheckOptions, ExportOptions, FitOptions, ReadOptions } from './options';

export { InputError, WorkerError } from '../../app/errors';
export type { ExportFormatId } from '../../app/formats/solid/formats';
export type { FitEvent, Stage } from '../../app/stages/events';
export type {
  CheckOptions,
  CheckReport,
  ExportOptions,
  FitOptions,
  FitReport,
  Mesh,
  PartReport,
  ReadOptions,
  Solid,
  SolidReport,
};

export interface FitResult {
  /** In the mesh's coordinates: the very numbers that the report's verdict is about. */
  solid: Solid;
  /** With `parts` if all parts were fitted. */
  report: FitReport & { parts?: PartReport[] };
}

const runSchema = z.object({
  threads: z.int().min(1).max(MOST_THREADS).optional(),
  part: z.union([z.int().min(1), z.string().min(1)]).optional(),
  repair: z.boolean().optional(),
  wrap: z.boolean().optional(),
});

/** Reads a STEP or IGES file, a tetrahedral mesh or a closed surface, in any format that Pillowfit knows. */
export async function readMesh(path: string, { tolerance }: ReadOptions = {}): Promise<Mesh> {
  return (await readMeshFile(path, tolerance)).mesh;
}

/** Generates a bundled sample: 'bone', 'tooth', 'blade', 'bracket', 'mount' or 'vessel'. */
export function sampleMesh(name: string): Mesh {
  return generateSample(name);
}

/** Reads a G+Smo, GeoPDEs, MFEM NURBS, GoTools or splinepy file. */
export async function readSolid(path: string): Promise<Solid> {
  return parseSolid(await readInput(path), path);
}

/**
 * Fits a mesh with a spline solid, and proves its Jacobian positive.
 * Rejects with an InputError unless each part to fit is a closed manifold.
 */
export async function fit(mesh: Mesh, options: FitOptions = {}): Promise<FitResult> {
  const { threads, part, repair, wrap, signal, stop, onEvent, ...rest } = options;
  const settings = parseSettings(rest satisfies Settings);
  usable(runSchema, { threads, part, repair, wrap }, 'these options');
  usable(meshSchema, mesh, 'this mesh');
  return withPool({ threads }, async (tasks) => {
    const began = performance.now();
    const reading = signal ? abortable(tasks, signal) : tasks;
    const first = await reading.run('examineMesh', { mesh, ...firstChoice(part, options) });
    const { body, inspection } = await examineChoice(mesh, part, first, reading, options);
    if (part === ALL_PARTS) {
      const { parts, repairs: warnings } = await allParts(mesh, inspection, reading, options);
      return fitParts(parts, settings, {
        tasks,
        signal,
        onEvent,
        onPart: () => stop,
        readSeconds: secondsSince(began),
        warnings,
      });
    }
    if (!body) throw refusal(inspection);
    const run = { tasks, signal, stop, onEvent, readSeconds: secondsSince(began), warnings: inspection.repairs };
    const { solid, report } = await fitInPool(body, settings, run);
    return { solid, report };
  });
}

/** Proves or disproves det J > 0 for a solid, or for the solid in a file, and samples its quality. */
export async function check(solid: Solid | string, { threads, signal }: CheckOptions = {}): Promise<SolidReport> {
  usable(runSchema, { threads }, 'these options');
  const checked =
    typeof solid === 'string'
      ? readSolidFile(await readInput(solid), solid)
      : asSolidFile(usable(solidSchema, solid, 'this solid'));
  return withPool({ threads }, (tasks) => checkFile(checked, tasks, signal));
}

/** Writes a solid as it is, proved or not, and never leaves half a file. @returns the paths that were written */
export async function exportSolid(solid: Solid, path: string, options: ExportOptions = {}): Promise<string[]> {
  const files = exportFiles(planExports([path], options), usable(solidSchema, solid, 'this solid'), options.onWarning);
  await writeFiles(files);
  return files.map((file) => file.path);
}
