import type { Claims } from '../../measure/conformity';
import type { Assembly, LoosePatch } from '../../spline/assemble';
import type { NamedBoundary, Solid } from '../../spline/solid';

/** What a reader finds in a file. */
export interface Reading extends Claims {
  patches: LoosePatch[];
  boundaries?: NamedBoundary[];
  /** Of what is in the file and was left out. */
  warnings?: string[];
}

/** A file's patches, joined, with all that `check` needs to know of the file. */
export interface SolidFile extends Assembly {
  claims: Claims;
  warnings: string[];
}

/** Labels for patches that a format simply counts. */
export const countedFrom = (first: number, patches: readonly unknown[]): string[] =>
  patches.map((_, patch) => `${first + patch}`);

/** For a solid that came from no file. */
export const asSolidFile = (solid: Solid): SolidFile => ({
  solid,
  given: solid,
  largestGap: 0,
  claims: { patchLabels: countedFrom(0, solid.patches) },
  warnings: [],
});
