export interface CadFacts {
  /** Such as "STEP AP214". */
  format: string;
  /** The unit of length that the file is written in. */
  unit?: string;
  /** Whether the file may hold surfaces that bound no solid. */
  hasSurfaces: boolean;
}

/** Gives a file's facts and its text in plain form, or undefined if it is cut off. */
export type DescribeCad = (text: string) => (CadFacts & { text: string }) | undefined;
