import { readMeshFromDisk, type MeshOnDisk } from '../native-workers/meshFiles';
import type { TaskRunner } from '../native-workers/tasks';
import type { LoadedModel, ModelChoice } from '../native-workers/tasks/input';

/** Reads a mesh file of any format on the calling thread. Rejects with an InputError when the file is at fault. */
export function readMeshFile(path: string): Promise<MeshOnDisk> {
  return Promise.resolve(path).then(readMeshFromDisk);
}

/** Reads and examines a mesh file in the pool, so that the caller stays responsive and can stop it. */
export function loadModel(
  tasks: TaskRunner,
  path: string,
  { part, tolerance, signal }: ModelChoice & { signal?: AbortSignal } = {},
): Promise<LoadedModel> {
  return tasks.run('loadModel', { path, part, tolerance }, { signal });
}
