import { LIMITS } from './limits';
import type { Source } from './source';

/** A set as it is written. It is spelt out only if a label needs it. */
export class ElementSet {
  /** Given by *ELSET, not only on an *ELEMENT line. */
  isListed = false;
  /** By instance ('' for the set's own): first, last and step of each range. */
  readonly ranges = new Map<string, number[]>();
  /** The sets that it contains, as "set" or "instance.set", in lower case. */
  readonly references: string[] = [];

  constructor(readonly name: string) {}

  addRange(instance: string, first: number, last: number, step: number): void {
    const ranges = this.ranges.get(instance) ?? this.ranges.set(instance, []).get(instance)!;
    if (step === 1 && ranges.at(-1) === 1 && ranges.at(-2) === first - 1) ranges[ranges.length - 2] = last;
    else if (last >= first && Number.isInteger(first + step)) ranges.push(first, last, step);
  }

  /** @param member an element's number or a set's name, perhaps after an instance's name and a full stop */
  addMember(instance: string, member: string): void {
    const element = /^(?:(.*)\.)?(\d+)$/.exec(member);
    if (element) this.addRange(element[1]?.toLowerCase() ?? instance, Number(element[2]), Number(element[2]), 1);
    else if (member !== '') this.references.push((instance ? `${instance}.${member}` : member).toLowerCase());
  }
}

/** What spelling out needs of an instance. */
interface SetOwner {
  name: string;
  scope: { sets: Map<string, ElementSet> };
}

/** Spells sets out. A short deck can describe vast ones, so the total is limited. */
export class SetReader<Instance extends SetOwner> {
  private readonly byName: Map<string, Instance>;
  private spelt = 0;

  constructor(
    instances: Instance[],
    private readonly source: Source,
  ) {
    this.byName = new Map(instances.map((instance) => [instance.name, instance]));
  }

  forEachElement(owner: Instance, set: ElementSet, visit: (instance: Instance, id: number) => void): void {
    const seen = new Map<Instance, Set<ElementSet>>();
    const pending = [{ home: owner, set }];
    for (const { home, set: current } of pending) {
      const seenHere = seen.get(home) ?? seen.set(home, new Set()).get(home)!;
      if (seenHere.has(current)) continue;
      seenHere.add(current);
      this.spend(current.references.length);
      for (const reference of current.references) {
        const [prefix, ...rest] = reference.split('.');
        const other = home.scope.sets.has(reference) ? undefined : this.byName.get(prefix);
        const inner = other ? other.scope.sets.get(rest.join('.')) : home.scope.sets.get(reference);
        if (inner) pending.push({ home: other ?? home, set: inner });
      }
      for (const [name, ranges] of current.ranges) {
        const instance = name === '' ? home : this.byName.get(name);
        for (let at = 0; instance && at < ranges.length; at += 3) {
          this.spend((ranges[at + 1] - ranges[at]) / ranges[at + 2] + 1);
          for (let id = ranges[at]; id <= Math.min(ranges[at + 1], 2 ** 32); id += ranges[at + 2]) visit(instance, id);
        }
      }
    }
  }

  private spend(count: number): void {
    if ((this.spelt += count) > LIMITS.count)
      throw this.source.error(`the element sets have more members than the limit of ${LIMITS.count}`);
  }
}
