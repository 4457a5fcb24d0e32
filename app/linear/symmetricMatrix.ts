/** A sparse symmetric matrix: its diagonal, and the rows of its strictly lower triangle. */
export interface SymmetricMatrix {
  diagonal: Float64Array;
  /** Row i holds entries rowStarts[i] to rowStarts[i + 1] - 1. */
  rowStarts: Uint32Array;
  columns: Uint32Array;
  values: Float64Array;
}

/** Sums entries given in any order, in memory proportional to the number of distinct ones. */
export class SymmetricMatrixBuilder {
  readonly diagonal: Float64Array;
  private readonly rowHeads: Int32Array;
  /** Per entry: its column, and the next entry of its row or -1. */
  private links: Int32Array;
  private values: Float64Array;
  private count = 0;

  constructor(size: number) {
    this.diagonal = new Float64Array(size);
    this.rowHeads = new Int32Array(size).fill(-1);
    this.values = new Float64Array(8 * size + 1);
    this.links = new Int32Array(2 * this.values.length);
  }

  /** Adds `value` to entry (i, j) and to entry (j, i); so twice to a diagonal entry. */
  addPair(i: number, j: number, value: number): void {
    if (i === j) {
      this.diagonal[i] += 2 * value;
      return;
    }
    const row = i > j ? i : j;
    const column = i > j ? j : i;
    const { links } = this;
    let entry = this.rowHeads[row];
    while (entry >= 0 && links[2 * entry] !== column) entry = links[2 * entry + 1];
    if (entry < 0) entry = this.append(row, column);
    this.values[entry] += value;
  }

  private append(row: number, column: number): number {
    if (this.count === this.values.length) {
      const { links, values } = this;
      (this.links = new Int32Array(2 * links.length)).set(links);
      (this.values = new Float64Array(2 * values.length)).set(values);
    }
    this.links[2 * this.count] = column;
    this.links[2 * this.count + 1] = this.rowHeads[row];
    return (this.rowHeads[row] = this.count++);
  }

  build(): SymmetricMatrix {
    const { diagonal, rowHeads, links } = this;
    const rowStarts = new Uint32Array(diagonal.length + 1);
    const columns = new Uint32Array(this.count);
    const values = new Float64Array(this.count);
    for (let row = 0, at = 0; row < diagonal.length; row++) {
      for (let entry = rowHeads[row]; entry >= 0; entry = links[2 * entry + 1]) {
        columns[at] = links[2 * entry];
        values[at++] = this.values[entry];
      }
      rowStarts[row + 1] = at;
    }
    return { diagonal, rowStarts, columns, values };
  }
}

/** product = matrix * vectors, where both hold an xyz triple per row. */
export function multiplyTriples(matrix: SymmetricMatrix, vectors: Float64Array, product: Float64Array): void {
  const { diagonal, rowStarts, columns, values } = matrix;
  for (let row = 0; row < diagonal.length; row++) {
    const x = vectors[3 * row];
    const y = vectors[3 * row + 1];
    const z = vectors[3 * row + 2];
    let sumX = diagonal[row] * x;
    let sumY = diagonal[row] * y;
    let sumZ = diagonal[row] * z;
    for (let entry = rowStarts[row], end = rowStarts[row + 1]; entry < end; entry++) {
      const at = 3 * columns[entry];
      const value = values[entry];
      sumX += value * vectors[at];
      sumY += value * vectors[at + 1];
      sumZ += value * vectors[at + 2];
      product[at] += value * x;
      product[at + 1] += value * y;
      product[at + 2] += value * z;
    }
    product[3 * row] = sumX;
    product[3 * row + 1] = sumY;
    product[3 * row + 2] = sumZ;
  }
}

export function innerProduct(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) sum += a[at] * b[at];
  return sum;
}
