import { add, cross, normalize, pointAt, subtract, type Vector } from '../../vector';
import { parseDecimal } from '../decimal';
import { decodeText, quote } from '../text';
import { AbaqusLines, type Keyword } from './abaqusLines';
import { assemble, Scope, type Instance } from './abaqusModel';
import { withNodeSets } from './abaqusNodeSets';
import { cellType, solidWith, type CellType } from './builder';
import { axesThrough, fromCylindrical, fromSpherical, toGlobal, type Axes } from './coordinateSystem';
import { Deck } from './deck';
import type { OpenSibling, ReadResult } from './reader';
import type { Scanner } from './scanner';

const SOLID = /^(?:(?:c|dc|dcc|ac|q|qec|emc|fc|f|coh)3d|sc|css)(\d+)/;
const OTHER_VOLUME = /^(?:cod3d|gk3d|cin3d|ccl)(\d+)/;
const FACET = /^(?:s|ds|cps|cpe|cpeg|cax|m3d|r3d|sfm3d|dc2d|stri)([34689])(?:\D|\d?$)/;
/** These make or move nodes and elements by rule. */
const GENERATORS = ['ngen', 'nfill', 'ncopy', 'nmap', 'elgen', 'elcopy'];

/** Undefined for beams, springs and the like. */
function elementType(name: string): CellType | undefined {
  const nodes = Number((SOLID.exec(name) ?? OTHER_VOLUME.exec(name))?.[1]);
  if (SOLID.test(name) && nodes >= 4 && nodes <= 27) return solidWith(nodes);
  if (nodes > 4 && nodes <= 27) return cellType.other(nodes);
  const facetNodes = Number(FACET.exec(name)?.[1]);
  return facetNodes ? cellType.facet(facetNodes === 3 || facetNodes === 6 ? 3 : 4, facetNodes) : undefined;
}

const hasOnlyCommas = (line: string): boolean => !line.includes('.') && /\d,\d/.test(line);

/** Reads an Abaqus or CalculiX deck, flat or with parts and instances. */
export function readAbaqus(scanner: Scanner, openSibling: OpenSibling): ReadResult {
  return { format: 'Abaqus', mesh: new AbaqusReader(new AbaqusLines(new Deck(scanner, openSibling))).read() };
}

class AbaqusReader {
  private readonly root: Scope;
  private readonly parts = new Map<string, Scope>();
  private readonly instances: Instance[] = [];
  private scope: Scope;
  /** In which nodes are given. */
  private axes?: Axes;

  constructor(private readonly lines: AbaqusLines) {
    this.scope = this.root = new Scope(this.scanner);
  }

  private get scanner(): Scanner {
    return this.lines.deck.scanner;
  }

  read(): ReadResult['mesh'] {
    for (let keyword; (keyword = this.lines.nextKeyword());) this.section(keyword);
    const unplaced = (scope: Scope): Instance => ({ name: '', scope, placement: [] });
    const instances = this.instances.length > 0 ? this.instances : [...this.parts.values()].map(unplaced);
    const all = [unplaced(this.root), ...instances];
    return withNodeSets(assemble(all, this.scanner), all, this.scanner);
  }

  private section({ name, parameters }: Keyword): void {
    const key = (parameter: string): string => parameters.get(parameter)?.toLowerCase() ?? '';
    if (name === 'node') this.nodes(key('system'), parameters.get('nset'));
    else if (name === 'element') this.elements(key('type'), parameters.get('elset'));
    else if (name === 'elset' || name === 'nset')
      this.listedSet(name, parameters.get(name) ?? '', key('instance'), parameters.has('generate'));
    else if (name === 'surface' && key('type') === 'node') this.nodeSurface(parameters.get('name') ?? '');
    else if (name === 'surface' && /^(element)?$/.test(key('type'))) this.surface(parameters.get('name') ?? '');
    else if (name === 'system') this.system();
    else if (name === 'part') this.parts.set(key('name'), (this.scope = new Scope(this.scanner)));
    else if (name === 'instance') this.instance(key('name'), key('part'));
    else if (name === 'endpart' || name === 'endinstance') [this.scope, this.axes] = [this.root, undefined];
    else if (GENERATORS.includes(name))
      throw this.scanner.error(
        `*${name.toUpperCase()} is not supported`,
        'Export the mesh with every node and element.',
      );
  }

  private nodes(system: string, setName?: string): void {
    const { lines, axes } = this;
    const { builder, nodeIds, nodeSets } = this.scope;
    const set = setName === undefined ? undefined : this.scope.setNamed(setName, nodeSets);
    for (; lines.nextData(); lines.endLine()) {
      const scanner = (builder.source = this.scanner);
      const start = scanner.at;
      const id = lines.integer();
      let point: Vector = [lines.real(), lines.real(), lines.real()];
      if (lines.hasField() && hasOnlyCommas(decodeText(scanner.bytes.subarray(start, scanner.lineEnd()))))
        throw scanner.error('a node seems to have decimal commas', 'Save the file with decimal points.');
      if (system === 'c') point = fromCylindrical(point);
      // Abaqus measures its second angle up from the xy plane.
      if (system === 's') point = fromSpherical([point[0], 90 - point[2], point[1]]);
      builder.addNode(id, ...(axes ? toGlobal(axes, point) : point));
      nodeIds.push(id);
      set?.addRange('', id, id, 1);
    }
  }

  private elements(typeName: string, setName?: string): void {
    const { lines, scope } = this;
    const type = elementType(typeName);
    if (!type) return;
    const set = setName === undefined ? undefined : scope.setNamed(setName);
    for (; lines.nextData(); lines.endLine()) {
      const id = lines.integer();
      for (let node = 0; node < type.nodes; node++) scope.builder.corners[node] = lines.integer();
      scope.builder.source = this.scanner;
      scope.addElement(id, type);
      set?.addRange('', id, id, 1);
    }
  }

  private listedSet(kind: 'elset' | 'nset', name: string, instance: string, generate: boolean): void {
    const set = this.scope.setNamed(name, kind === 'nset' ? this.scope.nodeSets : this.scope.sets);
    set.isListed = true;
    for (let fields; (fields = this.lines.nextFields()).length > 0;) {
      if (!generate) for (const field of fields) set.addMember(instance, field);
      else set.addRange(instance, Number(fields[0]), Number(fields[1]), Math.max(1, Number(fields[2]) || 1));
    }
  }

  private nodeSurface(name: string): void {
    const set = this.scope.setNamed(name, this.scope.nodeSets);
    for (let fields; (fields = this.lines.nextFields()).length > 0;) set.addMember('', fields[0]);
  }

  private surface(name: string): void {
    for (let fields; (fields = this.lines.nextFields()).length > 0;)
      this.scope.addToSurface(name, fields[0], Number(/^s([1-6])$/i.exec(fields[1] ?? '')?.[1] ?? 0));
  }

  /** The numbers on the next two data lines. */
  private twoLines(): number[][] {
    return [this.lines.nextFields(), this.lines.nextFields()].map((fields) =>
      fields.slice(0, fields.findLastIndex(Boolean) + 1).map((field) => {
        const value = parseDecimal(field || '0');
        if (!Number.isFinite(value)) throw this.scanner.error(`expected a number, but found ${quote(field)}`);
        return value;
      }),
    );
  }

  /** The origin, a point on the x axis and one in the xy plane, each of which may be left out. */
  private system(): void {
    const [first, second] = this.twoLines();
    const origin = pointAt([...first, 0, 0, 0], 0);
    const x: Vector = first.length > 3 ? subtract(pointAt([...first, 0, 0], 1), origin) : [1, 0, 0];
    const z: Vector =
      second.length > 0 ? normalize(cross(x, subtract(pointAt([...second, 0, 0], 0), origin))) : [0, 0, 1];
    this.axes = axesThrough(origin, add(origin, z), add(origin, x));
    if (!this.axes) throw this.scanner.error('the points of *SYSTEM are in line');
  }

  private instance(name: string, partName: string): void {
    const part = this.parts.get(partName);
    if (!part) throw this.scanner.error(`the part ${quote(partName)} is not defined`);
    // An independent instance holds its own mesh, and its part none.
    this.scope = part.builder.nodeCount > 0 ? part : new Scope(this.scanner);
    const [shift, turn] = this.twoLines();
    this.instances.push({ name, scope: this.scope, placement: [...[...shift, 0, 0, 0].slice(0, 3), ...turn] });
  }
}
