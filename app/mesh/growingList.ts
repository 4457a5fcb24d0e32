type Values = Float64Array | Uint32Array | Int32Array;

/** A typed array that doubles as it fills. */
export class GrowingList<List extends Values> {
  length = 0;
  values: List;

  constructor(private readonly Type: new (length: number) => List) {
    this.values = new Type(64);
  }

  push(value: number): void {
    if (this.length === this.values.length) this.reserve(1);
    this.values[this.length++] = value;
  }

  reserve(extra: number): void {
    if (this.length + extra <= this.values.length) return;
    const larger = new this.Type(Math.max(this.length + extra, 2 * this.values.length));
    larger.set(this.values);
    this.values = larger;
  }

  /** The values, on a buffer of exactly their size. */
  toArray(): List {
    return this.length === this.values.length ? this.values : (this.values.slice(0, this.length) as List);
  }
}
