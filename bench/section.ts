/** A named mesh file. */
export interface Model {
  name: string;
  path: string;
}

/** The files of each folder that were asked for. */
export interface Inputs {
  /** Tetrahedral meshes of balls. */
  models: Model[];
  /** Closed surfaces of any topology. */
  shapes: Model[];
  /** STEP files. */
  cad: Model[];
  /** Solvers' decks. */
  meshFiles: Model[];
}

export interface BenchContext extends Inputs {
  /** Every file that was found, asked for or not. */
  all: Model[];
  /** Whether a model was asked for. */
  wantsModel: (name: string) => boolean;
  /** Whether a row of the section was. */
  wantsRow: (name: string) => boolean;
  /** How often the speed section repeats a fit. */
  rounds: number;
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
