import type { BernsteinKernel } from '../app/validity/kernel';
import { referenceKernel } from '../app/validity/referenceKernel';

/** This thread's fastest kernel. */
export const bernsteinKernel = (): BernsteinKernel => referenceKernel;
