import { GrowingList } from '../../mesh/growingList';
import type { MeshBuilder } from './builder';

/** Numbers the names of a format that has no label numbers of its own, from 1 in order of appearance. */
export class NamedLabels {
  readonly labelNames: Record<number, string> = {};
  private readonly labels = new Map<string, number>();

  /** 0 for an empty name. */
  labelOf(name: string): number {
    if (name === '') return 0;
    const label = this.labels.get(name) ?? this.labels.size + 1;
    this.labels.set(name, label);
    this.labelNames[label] = name;
    return label;
  }
}

/** The ways in which a file groups its facets. The first that tells any of them apart gives the labels. */
export class Groupings {
  private readonly ways: { names: NamedLabels; current: number; labels: GrowingList<Int32Array> }[];

  constructor(count: number) {
    this.ways = Array.from({ length: count }, () => ({
      names: new NamedLabels(),
      current: 0,
      labels: new GrowingList(Int32Array),
    }));
  }

  /** Names the group of the facets that follow. */
  enter(way: number, name: string): void {
    this.ways[way].current = this.ways[way].names.labelOf(name);
  }

  addFacet(): void {
    for (const { labels, current } of this.ways) labels.push(current);
  }

  /** @returns the way that gave the labels, or -1 */
  labelFacets(builder: MeshBuilder): number {
    const chosen = this.ways.find(({ labels }) => labels.toArray().some((label) => label !== labels.values[0]));
    if (!chosen) return -1;
    builder.facetLabels.values.set(chosen.labels.toArray());
    Object.assign(builder.labelNames, chosen.names.labelNames);
    return this.ways.indexOf(chosen);
  }
}
