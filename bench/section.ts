/** A named mesh file. */
export interface Model {
  name: string;
  path: string;
}

export interface BenchContext {
  /** The meshes in the models folder that were asked for, by name. */
  models: Model[];
  /** Closed surfaces of any topology. */
  shapes: Model[];
  /** An empty folder that is removed afterwards. */
  scratch: string;
  /** Tells the user what is running, on standard error. */
  note: (text: string) => void;
}

export interface Table {
  caption: string;
  headings: string[];
  rows: (string | number)[][];
}

/** One part of the benchmarks. It yields each table as soon as that is measured. */
export type Section = (context: BenchContext) => AsyncIterable<Table> | Iterable<Table>;
