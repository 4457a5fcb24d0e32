import { GrowingList } from '../../mesh/growingList';
import { perAxis, pointAt, type Vector } from '../../vector';
import { cellType, MeshBuilder, type CellType } from './builder';
import { axesThrough, fromCylindrical, fromSpherical, toGlobal } from './coordinateSystem';
import { Deck } from './deck';
import { idTable } from './idTable';
import { readCards, type Card } from './nastranCards';
import type { OpenSibling, ReadResult } from './reader';
import type { Scanner } from './scanner';

const CELLS: [names: RegExp, type: CellType][] = [
  [/^CTETRA(4|10)?$/, cellType.tetrahedron()],
  [/^CTRIA[36R]$/, cellType.facet(3)],
  [/^CQUAD[48R]?$/, cellType.facet(4)],
  [/^CHEXA\d*$/, cellType.hexahedron()],
  [/^CPENTA\d*$/, cellType.wedge()],
  [/^CPYRAM?\d*$/, cellType.pyramid()],
];
const WANTED = new RegExp(
  [/^(GRID|GRDSET|CORD[12][RCS])$/, ...CELLS.map(([names]) => names)].map((names) => names.source).join('|'),
);

/** The comments in which HyperMesh, ANSA and Femap name a property. */
const PROPERTY_NAMES = [
  /^\$HMNAME\s+PROP\s+(\d+)\s*"([^"]*)"/i,
  /^\$ANSA_NAME_COMMENT;(\d+);PSHELL;([^;]*)/i,
  /^\$ Femap .{0,40}Property (\d+) : (.*)/i,
];
const UNSTATED = -1;
const DEEPEST_SYSTEM = 100;

/** Reads Nastran bulk data. Labels are the property numbers of shell elements. */
export function readNastran(scanner: Scanner, openSibling: OpenSibling): ReadResult {
  const builder = new MeshBuilder(scanner);
  const grids = new Grids(builder);
  const readName = (comment: string): void => {
    const match = PROPERTY_NAMES.map((pattern) => pattern.exec(comment)).find(Boolean);
    if (match) builder.labelNames[Number(match[1])] = match[2].trim();
  };
  for (const card of readCards(new Deck(scanner, openSibling), WANTED, readName)) {
    // The builder notes where each node and cell came from, and the deck has moved on by now.
    const { source } = card;
    const resume = source.at;
    builder.source = source;
    source.at = card.at;
    const type = CELLS.find(([names]) => names.test(card.name))?.[1];
    if (type) {
      for (let corner = 0; corner < type.corners; corner++) builder.corners[corner] = card.integer(2 + corner);
      builder.addCell(type.kind, type.corners, card.integer(1, 0));
    } else grids.add(card);
    source.at = resume;
  }
  grids.moveToBasicSystem();
  // The comments name the properties of solids too.
  const ofShells = new Set(builder.facetLabels.toArray());
  for (const label of Object.keys(builder.labelNames).map(Number))
    if (!ofShells.has(label)) delete builder.labelNames[label];
  return { format: 'Nastran', mesh: builder.finish() };
}

type Placement = (local: Vector) => Vector;

/** The nodes, and the coordinate systems in which they are given. These may come in any order. */
class Grids {
  private readonly ids = new GrowingList(Uint32Array);
  private readonly systemOfNode = new GrowingList(Int32Array);
  private readonly definitions = new Map<number, { card: Card; field: number }>();
  private readonly firstUses = new Map<number, Card>();
  private readonly placements = new Map<number, Placement>([[0, (point) => point]]);
  private defaultSystem = 0;
  private placeOf?: (id: number) => number;

  constructor(private readonly builder: MeshBuilder) {}

  add(card: Card): void {
    if (card.name.startsWith('CORD')) {
      this.definitions.set(card.integer(0), { card, field: 0 });
      if (card.name[4] === '1' && card.fields[4]) this.definitions.set(card.integer(4), { card, field: 4 });
      return;
    }
    const system = card.integer(1, UNSTATED);
    if (!this.firstUses.has(system)) this.firstUses.set(system, card);
    if (card.name === 'GRDSET') {
      this.defaultSystem = Math.max(0, system);
      return;
    }
    if (card.hasOnlyCommas && card.fields.slice(5).some((field) => Number(field) !== 0))
      throw card.error('a GRID seems to have decimal commas', 'Save the file with decimal points.');
    this.builder.addNode(card.integer(0), card.real(2, 0), card.real(3, 0), card.real(4, 0));
    // A coordinate that has slipped out of its columns shows up in the next field.
    card.integer(5, 0);
    this.ids.push(card.integer(0));
    this.systemOfNode.push(system);
  }

  moveToBasicSystem(): void {
    // All systems are worked out first, since some are defined by nodes that are about to move.
    for (const [system, card] of this.firstUses) this.placement(system, card, 0);
    const { values } = this.builder.positions;
    for (let node = 0; node < this.ids.length; node++) {
      const place = this.placements.get(this.systemNumber(this.systemOfNode.values[node]))!;
      if (place !== this.placements.get(0)) values.set(this.builder.checkPoint(place(pointAt(values, node))), 3 * node);
    }
  }

  private systemNumber(stated: number): number {
    return stated === UNSTATED ? this.defaultSystem : stated;
  }

  private placement(stated: number, user: Card, depth: number): Placement {
    if (stated !== (stated | 0)) throw user.error(`the coordinate system ${stated} is out of range`);
    const system = this.systemNumber(stated);
    const known = this.placements.get(system);
    if (known) return known;
    const definition = this.definitions.get(system);
    if (!definition) throw user.error(`the coordinate system ${system} is not defined`);
    const { card, field } = definition;
    if (depth > DEEPEST_SYSTEM) throw card.error(`the coordinate system ${system} is defined in terms of itself`);
    const points = perAxis((point) =>
      card.name[4] === '1'
        ? this.gridPoint(card, card.integer(field + 1 + point), depth + 1)
        : this.placement(card.integer(1, 0), card, depth + 1)(perAxis((axis) => card.real(2 + 3 * point + axis, 0))),
    );
    const axes = axesThrough(...points);
    if (!axes) throw card.error(`the three points of the coordinate system ${system} are in line`);
    const straighten = { C: fromCylindrical, S: fromSpherical }[card.name[5]];
    const placement: Placement = (local) => toGlobal(axes, straighten?.(local) ?? local);
    this.placements.set(system, placement);
    return placement;
  }

  private gridPoint(user: Card, id: number, depth: number): Vector {
    const node = (this.placeOf ??= idTable(this.ids.toArray()))(id);
    if (node < 0) throw user.error(`the GRID ${id} is not defined`);
    return this.placement(this.systemOfNode.values[node], user, depth)(pointAt(this.builder.positions.values, node));
  }
}
