// The built worker, except that its thread ends in a task that is marked to die.
import work from '../../dist/main/worker.mjs';

export default function workOrDie(request) {
  if (request.input?.die === true) process.exit(9);
  return work(request);
}
