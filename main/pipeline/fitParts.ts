import { concatenate } from '../../app/arrays';
import { InputError } from '../../app/errors';
import { joinBodies } from '../../app/spline/bodies';
import type { Solid } from '../../app/spline/solid';
import type { FitEvent } from '../../app/stages/events';
import { ignoredSettings } from '../../app/stages/ignoredSettings';
import { allowedLayouts } from '../../app/stages/layouts';
import { joinReports, type PartReport, type PartsReport } from '../../app/stages/partsReport';
import { regionsOf } from '../../app/stages/regions';
import type { FitSettings } from '../../app/stages/settings';
import type { Part } from '../parts';
import { check } from './check';
import { fit, type RunOptions } from './fit';
import { secondsSince } from './stageRunner';
import { stopOnceSolid } from './stopOnceSolid';

export interface PartsOptions extends Omit<RunOptions, 'stop' | 'reuse'> {
  /** Called as each part starts. A signal that it returns ends that part's fit, as soon as there is a solid to keep. */
  onPart: (part: Part, at: number) => AbortSignal | undefined;
}

/** Each part takes those labels of a region that it has. */
function settingsOfPart({ body }: Part, settings: FitSettings): FitSettings {
  const present = new Set(body.triangleLabels);
  const namedRegions = settings.namedRegions
    ?.map(({ name, labels }) => ({ name, labels: labels.filter((label) => present.has(label)) }))
    .filter(({ labels }) => labels.length > 0);
  return { ...settings, namedRegions };
}

function blame({ name }: Part, error: unknown): never {
  throw error instanceof InputError ? new InputError(`${name}: ${error.message}`) : error;
}

/** So that the last part is not refused after the others were fitted. */
function refuseEarly(parts: readonly Part[], settings: FitSettings): void {
  if (settings.corners && parts.length > 1)
    throw new InputError('--corners lie on one part. Leave them out, or fit that part by itself.');
  const triangleLabels = concatenate(
    Int32Array,
    parts.map(({ body }) => body.triangleLabels),
  );
  regionsOf({ ...parts[0].body, triangleLabels }, settings);
  for (const part of parts) {
    try {
      allowedLayouts(part.body, settingsOfPart(part, settings));
    } catch (error) {
      blame(part, error);
    }
  }
}

/** Fits each part by itself, under the same settings and caps, and makes one solid of them. */
export async function fitParts(
  parts: readonly Part[],
  settings: FitSettings,
  { tasks, signal, onEvent, onPart, readSeconds = 0, warnings: given = [] }: PartsOptions,
): Promise<{ solid: Solid; report: PartsReport }> {
  const began = performance.now();
  refuseEarly(parts, settings);
  const warnings: string[] = [];
  const warn = (message: string): void => {
    warnings.push(message);
    onEvent?.({ type: 'warning', message });
  };
  const common = [...given, ...ignoredSettings(settings)];
  common.forEach(warn);

  const bodies: { name: string; solid: Solid }[] = [];
  const reports: PartReport[] = [];
  let firstPatch = 0;
  for (const [at, part] of parts.entries()) {
    const { name } = part;
    const { stop, watch } = stopOnceSolid(onPart(part, at));
    const relay = (event: FitEvent): void => {
      watch(event);
      if (event.type !== 'warning') onEvent?.(event);
      else if (!common.includes(event.message)) warn(`${name}: ${event.message}`);
    };
    const { solid, report } = await fit(part.body, settingsOfPart(part, settings), {
      tasks,
      signal,
      stop,
      onEvent: relay,
    }).catch((error: unknown) => blame(part, error));
    bodies.push({ name, solid });
    reports.push({ part: part.part, name, firstPatch, report });
    firstPatch += solid.patches.length;
  }
  const solid = joinBodies(bodies);
  const joined = joinReports(reports, await check(solid, tasks, signal));
  const seconds = { ...joined.seconds, read: readSeconds };
  return { solid, report: { ...joined, warnings, seconds, totalSeconds: readSeconds + secondsSince(began) } };
}
