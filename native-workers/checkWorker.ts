import { parentPort } from 'node:worker_threads';
import { bernsteinKernel } from './bernsteinKernel';
import { checkShare, type CheckQueue } from './checkShare';

// A thread for one share of one check. It loads nothing else, so it is ready by the time that the file has been read.
bernsteinKernel();
parentPort!.once('message', (queue: CheckQueue) => parentPort!.postMessage(checkShare(queue)));
