import type { Mesh } from '../../mesh/mesh';
import { withNodeSets } from './abaqusNodeSets';
import { ElementSet } from './abaqusSets';
import { MeshBuilder } from './builder';
import { Deck } from './deck';
import { DynaCards } from './dynaCards';
import { NamedLabels } from './namedLabels';
import type { OpenSibling, ReadResult } from './reader';
import type { Scanner } from './scanner';

const fields = (count: number, width: number): number[] => new Array<number>(count).fill(width);
const [NODE_CARD, ELEMENT_CARD, SET_CARD] = [[8, 16, 16, 16], fields(10, 8), fields(8, 10)];

/** These make or move nodes and elements by rule, or list them in a way that is not read. */
const NOT_READ =
  /^(INCLUDE_(TRANSFORM|AUTO_OFFSET)|NODE_TRANSFORM|PART_(MOVE|DUPLICATE)|ELEMENT_(SOLID|T?SHELL)_.*(NURBS|COMPOSITE))/;
/** The nodes of solid elements that take more than one card. */
const SOLID_NODES: Record<string, number> = { T15: 15, T20: 20, H20: 20, P21: 21, H27: 27, P40: 40, H64: 64 };

/** Reads an LS-DYNA keyword deck. Labels are the segment sets, the node sets and the parts of shells. */
export function readDyna(scanner: Scanner, openSibling: OpenSibling): ReadResult {
  return { format: 'LS-DYNA', mesh: new DynaReader(new DynaCards(new Deck(scanner, openSibling))).read() };
}

class DynaReader {
  private readonly builder: MeshBuilder;
  private readonly names = new NamedLabels();
  private readonly partTitles = new Map<string, string>();
  private readonly nodeSets = new Map<string, ElementSet>();
  private hasSegments = false;

  constructor(private readonly cards: DynaCards) {
    this.builder = new MeshBuilder(cards.deck.scanner);
  }

  read(): Mesh {
    const { cards, builder, names } = this;
    for (let keyword; (keyword = cards.nextKeyword()) !== undefined;) {
      builder.source = cards.deck.scanner;
      this.section(keyword);
    }
    const mesh = builder.finish();
    // The one part of a plain surface is no label.
    if (mesh.tetrahedra.length === 0 && !this.hasSegments && !(2 in names.labelNames)) mesh.triangleLabels.fill(0);
    else
      for (const [label, name] of Object.entries(names.labelNames))
        mesh.labelNames[Number(label)] = this.partTitles.get(name) || name;
    const scope = { nodeIds: builder.nodeIds, nodeSets: this.nodeSets };
    return withNodeSets(mesh, [{ name: '', scope }], builder.source);
  }

  private section(keyword: string): void {
    const { cards, builder } = this;
    const { scanner } = cards.deck;
    const options = keyword.split('_');
    if (NOT_READ.test(keyword))
      throw scanner.error(`*${keyword.slice(0, 40)} is not supported`, 'Export the mesh with every node and element.');
    if (keyword === 'END') scanner.at = scanner.bytes.length;
    else if (keyword === 'INCLUDE') this.include();
    else if (keyword === 'NODE')
      for (let card; (card = cards.nextNumbers(NODE_CARD));) builder.addNode(card[0], card[1], card[2], card[3]);
    else if (/^ELEMENT_(SOLID|TSHELL)(_|$)/.test(keyword)) this.solids(options);
    else if (/^ELEMENT_SHELL(_(THICKNESS|BETA|MCID|OFFSET|DOF))*$/.test(keyword)) this.shells(options);
    else if (/^SET_SEGMENT(_COLLECT|_TITLE)*$/.test(keyword)) this.segments(this.setName('segment set', options));
    else if (/^SET_NODE(_LIST|_GENERATE|_COLLECT|_TITLE)*$/.test(keyword)) this.nodeSet(options);
    else if (keyword === 'PART')
      for (let title, card; (title = cards.nextCard()) !== undefined && (card = cards.nextCard()) !== undefined;)
        this.partTitles.set(`part ${parseInt(card.slice(0, 20).trim().slice(0, 10))}`, title.trim());
  }

  /** One file to a card. A card that ends in " +" goes on in the next. */
  private include(): void {
    const { cards } = this;
    const lines: string[] = [];
    for (let card; (card = cards.nextCard()) !== undefined;) lines.push(card.trim());
    cards.deck.includeAll(lines.join('\n').replaceAll(' +\n', '').split('\n').filter(Boolean));
  }

  private solids(options: string[]): void {
    const { cards, builder } = this;
    const nodeCount = options.map((option) => SOLID_NODES[option]).find(Boolean) ?? 10;
    const has = (option: string): number => +options.includes(option);
    for (let card; (card = cards.nextNumbers(ELEMENT_CARD));) {
      // The nodes follow the element's and the part's id, or have cards of their own.
      let nodes = card.slice(2);
      if (nodes[0] === 0)
        for (nodes = []; nodes.length < nodeCount;) nodes.push(...cards.requiredNumbers(ELEMENT_CARD));
      builder.corners.set(nodes);
      const isQuadratic = nodeCount === 10 ? nodes[9] > 0 : has('T15') + has('T20') > 0;
      if (isQuadratic || nodes.slice(4, 8).every((node) => node === 0 || node === nodes[3]))
        builder.addCell('tetrahedron', 4);
      else if (has('P21') + has('P40') > 0 || nodes[6] === 0) builder.addCell('wedge', 6);
      else builder.addCell('hexahedron', 8);
      for (let extra = 2 * has('ORTHO') + has('DOF') + has('BETA'); extra > 0; extra--) cards.nextCard();
    }
  }

  private shells(options: string[]): void {
    const { cards } = this;
    const has = (...any: string[]): number => +any.some((option) => options.includes(option));
    for (let card; (card = cards.nextNumbers(ELEMENT_CARD));) {
      this.addFacet(card.slice(2, 6), `part ${card[1]}`);
      const thicknesses = has('THICKNESS', 'BETA', 'MCID') + (card[6] > 0 ? has('THICKNESS') : 0);
      for (let extra = thicknesses + has('OFFSET') + has('DOF'); extra > 0; extra--) cards.nextCard();
    }
  }

  private segments(name: string): void {
    this.hasSegments = true;
    for (let card; (card = this.cards.nextNumbers(SET_CARD.slice(4)));) this.addFacet(card, name);
  }

  /** A triangle repeats its third node, or leaves the fourth blank. */
  private addFacet(nodes: number[], name: string): void {
    this.builder.corners.set(nodes);
    this.builder.addCell('facet', nodes[3] === 0 || nodes[3] === nodes[2] ? 3 : 4, this.names.labelOf(name));
  }

  private setName(kind: string, options: string[]): string {
    const title = options.includes('TITLE') ? this.cards.nextCard()?.trim() : '';
    const [id] = this.cards.requiredNumbers(SET_CARD.slice(7));
    return title || `${kind} ${id}`;
  }

  private nodeSet(options: string[]): void {
    const name = this.setName('node set', options);
    const key = name.toLowerCase();
    const set = this.nodeSets.get(key) ?? this.nodeSets.set(key, new ElementSet(name)).get(key)!;
    const step = options.includes('GENERATE') ? 2 : 1;
    for (let card; (card = this.cards.nextNumbers(SET_CARD));)
      for (let at = 0; at < card.length; at += step) if (card[at] > 0) set.addRange('', card[at], card[at + step - 1], 1);
  }
}
