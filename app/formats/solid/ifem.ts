import { bodiesOf } from '../../spline/bodies';
import { forEachJoinedPair } from '../../spline/joinedNodes';
import { axesOfSide, countsOf, type PatchInterface, type Solid } from '../../spline/solid';
import { escapeXml, TextWriter } from './text';

/**
 * IFEM makes its connections in turn, and gives each two nodes the lower of their numbers. That number need not reach
 * the nodes that were joined to them before, which can leave a corner or an edge in two parts. So the connections that
 * would still join different numbers are listed again, until there are none.
 */
function connections(solid: Solid): PatchInterface[] {
  const counts = solid.patches.map((_, patch) => countsOf(solid, patch));
  let next = 0;
  const numbers = solid.patches.map(({ pointIds }) => pointIds.map(() => next++));
  const joinsAnything = (join: PatchInterface): boolean => {
    const [master, slave] = [numbers[join.first.patch], numbers[join.second.patch]];
    let joined = false;
    forEachJoinedPair(counts, join, (a, b) => {
      joined ||= master[a] !== slave[b];
      master[a] = slave[b] = Math.min(master[a], slave[b]);
    });
    return joined;
  };
  const passes: PatchInterface[][] = [];
  do passes.push(solid.interfaces.filter(joinsAnything));
  while (passes.at(-1)!.length > 0);
  return [solid.interfaces, ...passes.slice(1)].flat();
}

/** 4 if the sides' axes are swapped, 2 if the second side's first axis is reversed, and 1 if its other one is. */
function ifemOrientation({ first, orientation: { axes, sameSense } }: PatchInterface): number {
  const [along, across] = axesOfSide(first.side);
  const swapped = axes[along] > axes[across];
  const [slaveFirst, slaveSecond] = swapped ? [across, along] : [along, across];
  return (swapped ? 4 : 0) + (sameSense[slaveFirst] ? 0 : 2) + (sameSense[slaveSecond] ? 0 : 1);
}

/** The geometry part of an IFEM input file. */
export function writeIfemTopology(solid: Solid, patchFile: string): Uint8Array {
  const out = new TextWriter();
  out.lines('<?xml version="1.0" encoding="UTF-8"?>', '<simulation>', '  <geometry dim="3">');
  out.lines(`    <patchfile>${escapeXml(patchFile)}</patchfile>`, '    <topology>');
  for (const join of connections(solid)) {
    const master = `master="${join.first.patch + 1}" midx="${join.first.side + 1}"`;
    const slave = `slave="${join.second.patch + 1}" sidx="${join.second.side + 1}"`;
    out.lines(`      <connection ${master} ${slave} orient="${ifemOrientation(join)}"/>`);
  }
  out.lines('    </topology>', '    <topologysets>');
  for (const { name, sides } of solid.boundaries) {
    const items = sides.map(({ patch, side }) => `<item patch="${patch + 1}">${side + 1}</item>`);
    out.lines(`      <set name="${escapeXml(name)}" type="face">${items.join('')}</set>`);
  }
  for (const { name, patches } of bodiesOf(solid)) {
    const items = patches.map((patch) => `<item patch="${patch + 1}"/>`);
    out.lines(`      <set name="${escapeXml(name)}" type="volume">${items.join('')}</set>`);
  }
  out.lines('    </topologysets>', '  </geometry>', '</simulation>');
  return out.bytes();
}
