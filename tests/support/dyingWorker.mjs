// The built worker, except that its thread ends in a task that is marked to die, or named in PILLOWFIT_TEST_DIE.
import work from '../../dist/main/worker.mjs';

export default function workOrDie(request) {
  if (request.input?.die === true || request.name === process.env.PILLOWFIT_TEST_DIE) process.exit(9);
  return work(request);
}
