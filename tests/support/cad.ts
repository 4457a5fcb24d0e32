import type { Vector } from '../../app/vector';

export interface Block {
  name: string;
  low: Vector;
  high: Vector;
  /** Of the sides -x, +x, -y, +y, -z, +z, which are the block's faces in that order. */
  sides?: number[];
  /** Of its first face. */
  colour?: Vector;
  /** Written as a surface, not as a solid. */
  isSheet?: boolean;
}

const SIDES = [[0, 4, 6, 2], [1, 3, 7, 5], [0, 1, 5, 4], [2, 6, 7, 3], [0, 2, 3, 1], [4, 5, 7, 6]]; // prettier-ignore
const reals = (values: number[]) => values.map((value) => value.toFixed(9)).join();

/** An AP214 file with a product for each block. */
export function stepText(blocks: Block[], unit: 'mm' | 'inch' = 'mm') {
  const lines: string[] = [];
  const add = (entity: string) => `#${lines.push(`#${lines.length + 1}=${entity};`)}`;
  const mm = add('(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.))');
  const inch = add(
    `(CONVERSION_BASED_UNIT('INCH',${add(`LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),${mm})`)}) LENGTH_UNIT() NAMED_UNIT(${add('DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.)')}))`,
  );
  const units = [{ mm, inch }[unit], add('(NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.))')];
  const context = add(
    `(GEOMETRIC_REPRESENTATION_CONTEXT(3) GLOBAL_UNIT_ASSIGNED_CONTEXT((${units})) REPRESENTATION_CONTEXT('',''))`,
  );
  const application = add("APPLICATION_CONTEXT('')");
  for (const { name, low, high, sides = [0, 1, 2, 3, 4, 5], colour, isSheet } of blocks) {
    const corners = [0, 1, 2, 3, 4, 5, 6, 7].map((corner) =>
      add(`CARTESIAN_POINT('',(${reals(low.map((value, axis) => ((corner >> axis) & 1 ? high[axis] : value)))}))`),
    );
    const faces = sides.map((side) => {
      const normal = add(
        `DIRECTION('',(${reals([0, 1, 2].map((axis) => (axis === side >> 1 ? 2 * (side & 1) - 1 : 0)))}))`,
      );
      const plane = add(`PLANE('',${add(`AXIS2_PLACEMENT_3D('',${corners[SIDES[side][0]]},${normal},$)`)})`);
      const loop = add(`POLY_LOOP('',(${SIDES[side].map((corner) => corners[corner])}))`);
      return add(`FACE_SURFACE('',(${add(`FACE_OUTER_BOUND('',${loop},.T.)`)}),${plane},.T.)`);
    });
    const item = isSheet
      ? add(`SHELL_BASED_SURFACE_MODEL('',(${add(`OPEN_SHELL('',(${faces}))`)}))`)
      : add(`FACETED_BREP('',${add(`CLOSED_SHELL('',(${faces}))`)})`);
    const product = add(`PRODUCT('${name}','${name}','',(${add(`PRODUCT_CONTEXT('',${application},'mechanical')`)}))`);
    const definition = add(
      `PRODUCT_DEFINITION('','',${add(`PRODUCT_DEFINITION_FORMATION('','',${product})`)},${add(`PRODUCT_DEFINITION_CONTEXT('part definition',${application},'design')`)})`,
    );
    add(
      `SHAPE_DEFINITION_REPRESENTATION(${add(`PRODUCT_DEFINITION_SHAPE('','',${definition})`)},${add(`SHAPE_REPRESENTATION('',(${item}),${context})`)})`,
    );
    if (!colour) continue;
    const style = [
      "FILL_AREA_STYLE_COLOUR('',@)",
      "FILL_AREA_STYLE('',(@))",
      'SURFACE_STYLE_FILL_AREA(@)',
      "SURFACE_SIDE_STYLE('',(@))",
      'SURFACE_STYLE_USAGE(.BOTH.,@)',
      'PRESENTATION_STYLE_ASSIGNMENT((@))',
      `STYLED_ITEM('',(@),${faces[0]})`,
    ].reduce((inner, entity) => add(entity.replace('@', inner)), add(`COLOUR_RGB('',${reals(colour)})`));
    add(`MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',(${style}),${context})`);
  }
  const header =
    "FILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','',(''),(''),'','','');\nFILE_SCHEMA(('AUTOMOTIVE_DESIGN'));";
  return `ISO-10303-21;\nHEADER;\n${header}\nENDSEC;\nDATA;\n${lines.join('\n')}\nENDSEC;\nEND-ISO-10303-21;\n`;
}

/**
 * An IGES file, in centimetres, of a cone's frustum in three loose NURBS faces. Each face's circles start at another
 * angle, so no two faces are triangulated with the same vertices.
 */
export function igesFrustum(bottom: number, top: number, height: number) {
  const ring = (radius: number, z: number, start: number) =>
    Array.from({ length: 9 }, (_, at) => {
      const [reach, angle] = [radius * (at % 2 ? Math.SQRT2 : 1), start + (at * Math.PI) / 4];
      return reals([reach * Math.cos(angle), reach * Math.sin(angle), z]);
    });
  const weights = reals(Array.from({ length: 9 }, (_, at) => (at % 2 ? Math.SQRT1_2 : 1)));
  const surfaces = [
    [ring(bottom, 0, 0), ring(top, height, 0)],
    [ring(0, 0, 0.33), ring(bottom, 0, 0.33)],
    [ring(top, height, 1.01), ring(0, height, 1.01)],
  ].map(
    (rings) =>
      `128,8,1,2,1,1,0,0,0,0,${reals([0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4, 0, 0, 1, 1])},${weights},${weights},${rings},0.,4.,0.,1.;`,
  );
  const columns = (...values: number[]) => values.map((value) => String(value).padStart(8)).join('');
  const [directory, parameters]: string[][] = [[], []];
  for (const surface of surfaces) {
    const rows = surface.match(/.{1,63}[,;]/g)!.map((row) => row.padEnd(64) + columns(directory.length + 1));
    directory.push(
      `${columns(128, parameters.length + 1, 0, 0, 0, 0, 0, 0)}00000000`,
      columns(128, 0, 0, rows.length, 0),
    );
    parameters.push(...rows);
  }
  const global = [
    '1H,,1H;,4Ha,b;,1Hf,1Hs,1Hv,32,38,6,308,15,1Hr,1.,10,2HCM,1,1.,',
    '15H20200101.000000,1.E-7,100.,1Ha,1Ho,11,0;',
  ];
  const sections = Object.entries({ S: [''], G: global, D: directory, P: parameters });
  sections.push(['T', [sections.map(([letter, rows]) => letter + String(rows.length).padStart(7)).join('')]]);
  return sections
    .flatMap(([letter, rows]) => rows.map((row, at) => `${row.padEnd(72)}${letter}${String(at + 1).padStart(7)}\n`))
    .join('');
}
