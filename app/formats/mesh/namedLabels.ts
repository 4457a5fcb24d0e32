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
