import { Option } from 'commander';
import { DENSITY } from '../../app/formats/solid/formats';
import { wholeNumber } from './options';

/** @param endings what to say of the endings, if anything */
export const outputOption = (endings = ''): Option =>
  new Option('-o, --output <file>', `a file to write, once for each; its ending picks the format${endings}`).argParser(
    (path: string, earlier: string[] = []) => [...earlier, path],
  );

export const densityOption = (): Option =>
  new Option(
    '--density <n>',
    'elements along each edge of a cell, for hexahedra and STL (default: by the size of the net)',
  ).argParser(wholeNumber(DENSITY.least, DENSITY.most));
