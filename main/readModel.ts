import type { MeshOnDisk } from '../native-workers/meshFiles';
import type { TaskRunner } from '../native-workers/tasks';
import type { LoadedModel, ModelChoice } from '../native-workers/tasks/input';

/** Reads a mesh on the calling thread, or a CAD file on one of its own. Rejects with an InputError at a bad file. */
export async function readMeshFile(path: string, tolerance?: number): Promise<MeshOnDisk> {
  return (await import('../native-workers/meshFiles')).readMeshFromDisk(path, tolerance);
}

/** Reads and examines a mesh file in the pool, so that the caller stays responsive and can stop it. */
export function loadModel(
  tasks: TaskRunner,
  path: string,
  { signal, ...choice }: ModelChoice & { signal?: AbortSignal } = {},
): Promise<LoadedModel> {
  return tasks.run('loadModel', { path, ...choice }, { signal });
}
