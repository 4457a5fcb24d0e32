/** A binary min-heap of integers. One may be in it several times. */
export class MinQueue {
  size = 0;
  private keys = new Float64Array(64);
  private items = new Int32Array(64);

  push(item: number, key: number): void {
    if (this.size === this.keys.length) this.grow();
    const { keys, items } = this;
    let at = this.size++;
    for (let parent = (at - 1) >> 1; at > 0 && keys[parent] > key; at = parent, parent = (at - 1) >> 1) {
      keys[at] = keys[parent];
      items[at] = items[parent];
    }
    keys[at] = key;
    items[at] = item;
  }

  pop(): number {
    const { keys, items } = this;
    const size = --this.size, least = items[0], key = keys[size]; // prettier-ignore
    let at = 0;
    for (let child = 1; child < size; at = child, child = 2 * at + 1) {
      // The last key is still in its place, and would stop the descent just as a missing child does.
      child += Number(keys[child + 1] < keys[child]);
      if (keys[child] >= key) break;
      keys[at] = keys[child];
      items[at] = items[child];
    }
    keys[at] = key;
    items[at] = items[size];
    return least;
  }

  private grow(): void {
    const { keys, items, size } = this;
    (this.keys = new Float64Array(2 * size)).set(keys);
    (this.items = new Int32Array(2 * size)).set(items);
  }
}
