import { bodiesOf, bodyOfPatch } from '../../spline/bodies';
import { knotsOf, type PatchSide, type Solid } from '../../spline/solid';
import { escapeXml, TextWriter } from './text';

const sideWords = ({ patch, side }: PatchSide): string => `${patch} ${side + 1}`;

export function writeGismo(solid: Solid): Uint8Array {
  const out = new TextWriter();
  out.lines('<?xml version="1.0" encoding="UTF-8"?>', '<xml>');
  const bodies = bodiesOf(solid);
  solid.patches.forEach(({ pointIds, weights }, patch) => {
    const label = bodies.length > 0 ? ` label="${escapeXml(bodies[bodyOfPatch(bodies, patch)].name)}"` : '';
    out.lines(`<Geometry type="${weights ? 'TensorNurbs3' : 'TensorBSpline3'}" id="${patch}"${label}>`);
    if (weights) out.lines('<Basis type="TensorNurbsBasis3">');
    out.lines('<Basis type="TensorBSplineBasis3">');
    knotsOf(solid, patch).forEach(({ degree, knots }, axis) => {
      const vector = `<KnotVector degree="${degree}">${knots.join(' ')}</KnotVector>`;
      out.lines(`<Basis type="BSplineBasis" index="${axis}">${vector}</Basis>`);
    });
    if (weights) out.lines('</Basis>', `<weights>${weights.join(' ')}</weights>`);
    out.lines('</Basis>', '<coefs geoDim="3">');
    out.points(solid.points, pointIds);
    out.lines('</coefs>', '</Geometry>');
  });
  const count = solid.patches.length;
  out.lines(`<MultiPatch parDim="3" id="${count}">`, `<patches type="id_range">0 ${count - 1}</patches>`);
  if (solid.interfaces.length > 0) {
    out.lines('<interfaces>');
    for (const { first, second, orientation } of solid.interfaces)
      out.lines(
        [sideWords(first), sideWords(second), ...orientation.axes, ...orientation.sameSense.map(Number)].join(' '),
      );
    out.lines('</interfaces>');
  }
  for (const { name, sides } of solid.boundaries)
    out.lines(`<boundary name="${escapeXml(name)}">${sides.map(sideWords).join(' ')}</boundary>`);
  out.lines('</MultiPatch>', '</xml>');
  return out.bytes();
}
