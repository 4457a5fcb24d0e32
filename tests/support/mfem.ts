import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { ROOT } from './cli';
import { hasTool } from './tools';

/** Where conda-forge's MFEM is installed. */
const PREFIX = process.env.PILLOWFIT_MFEM ?? join(ROOT, '.cache/mfem');
const COMPILE = ['-std=c++17', `-I${PREFIX}/include`];
const LINK = [`-L${PREFIX}/lib`, `-Wl,-rpath,${PREFIX}/lib`, '-lmfem', '-lmpi', '-llapack'];

export const hasMfem = () => hasTool('g++', ...COMPILE, '-E', '-xc++', `${PREFIX}/include/mfem.hpp`);

/** @param source from the project's root */
export const compileWithMfem = (source: string, program: string) =>
  void execFileSync('g++', [...COMPILE, join(ROOT, source), '-o', program, ...LINK]);
