import type { FacesState } from '../../app/contract/state';
import { InputError } from '../../app/errors';
import type { Segmentation } from '../../app/layout/pillow/faces';
import { toModel, toUnit, type UnitFrame } from '../../app/mesh/frame';
import type { Surface } from '../../app/mesh/mesh';
import type { Project, Run } from '../../app/project/project';
import type { SegmentResult } from '../../app/stages/snapshots';
import { pointAt, type Vector } from '../../app/vector';
import type { TaskRunner } from '../../native-workers/tasks';
import { present } from './errors';

type Faces = Project['faces'];
type Segmented = Pick<Run, 'settings' | 'snapshots'>;

/** One step of the undo history. Without corners it stands for the faces that Pillowfit finds. */
interface Edit {
  faces: Faces;
  /** What the corners give, once that is known. */
  segmentation?: Segmentation;
  candidate?: number;
}

const MOST_UNDO_STEPS = 100;

const finiteOrNull = (value: number): number | null => (Number.isFinite(value) ? value : null);
const cornerPositions = ({ corners, surface }: Segmentation): Vector[] =>
  Array.from(corners, (vertex) => pointAt(surface.positions, vertex));

/** The six faces that the next run will use, and the history of their edits. */
export class FaceEditor {
  /** The faces that Pillowfit found, in the form in which a fit reuses them. */
  found?: Segmented;
  private edits: Edit[];
  private position = 0;
  private revision = 0;

  /** @param surface the body's boundary, in the unit frame */
  constructor(
    faces: Faces,
    private readonly surface: Surface,
    private readonly frame: UnitFrame,
    private readonly tasks: () => TaskRunner,
  ) {
    this.edits = [{ faces }];
  }

  get faces(): Faces {
    return this.edit.faces;
  }

  get result(): SegmentResult | undefined {
    const { faces, segmentation: placed } = this.edit;
    const segmentation = faces.corners ? placed : this.found?.snapshots.segment?.segmentation;
    if (!segmentation) return undefined;
    return { segmentation: { ...segmentation, faceNames: faces.faceNames ?? segmentation.faceNames }, candidates: [] };
  }

  describe(finding: boolean): FacesState {
    const segmentation = this.result?.segmentation;
    const { faces, candidate } = this.edit;
    return {
      revision: segmentation ? this.revision : 0,
      finding,
      source: segmentation?.source ?? null,
      names: segmentation?.faceNames ?? [],
      candidates: this.candidates.map(({ minScaledJacobian, rmsDistance }) => ({
        minScaledJacobian: finiteOrNull(minScaledJacobian),
        rmsDistance: finiteOrNull(rmsDistance),
      })),
      chosenCandidate: faces.corners ? (candidate ?? null) : 0,
      edited: faces.corners !== undefined || faces.faceNames !== undefined,
      canUndo: this.position > 0,
      canRedo: this.position < this.edits.length - 1,
    };
  }

  /** Learns the faces from a run that has them, which saves finding them again. */
  adopt({ settings, snapshots: { segment } }: Segmented): void {
    if (!segment?.segmentation) return;
    // Names that the user gave hide the mesh's own, which a reset must bring back.
    if (!settings.corners && (!settings.faceNames || !this.found)) this.found = { settings, snapshots: { segment } };
    else if (settings.corners && settings.corners.join() === this.faces.corners?.join())
      this.edit.segmentation ??= segment.segmentation;
    else return;
    this.revision++;
  }

  /** Traces the borders between corners that came with the project. */
  async traceSavedCorners(): Promise<void> {
    const { edit } = this;
    if (!edit.faces.corners || edit.segmentation) return;
    edit.segmentation = await this.trace(toUnit(this.frame, edit.faces.corners.flat()));
    this.revision++;
  }

  async moveCorner(corner: number, position: Vector): Promise<void> {
    const segmentation = present(this.result?.segmentation, 'segmentation yet');
    const { faceNames } = this.faces;
    // Without corners the names are those of the mesh's labels, which would be lost with them.
    const names = faceNames ?? (segmentation.source === 'labels' ? segmentation.faceNames : undefined);
    await this.place(Float64Array.from(cornerPositions(segmentation).with(corner, position).flat()), names);
  }

  async chooseCandidate(candidate: number): Promise<void> {
    const { corners } = present(this.candidates.at(candidate), 'such candidate');
    const { faceNames } = this.faces;
    if (candidate === 0) this.push({ faces: { ...(faceNames && { faceNames }) } });
    else await this.place(corners, faceNames, candidate);
  }

  nameFace(face: number, name: string): void {
    const { faceNames } = present(this.result?.segmentation, 'segmentation yet');
    if (faceNames[face] === name) return;
    if (faceNames.includes(name))
      throw new InputError(
        `Another face is already named "${name}". Solvers find a face by its name, so choose another.`,
      );
    this.push({ ...this.edit, faces: { ...this.faces, faceNames: faceNames.with(face, name) } });
  }

  reset(): void {
    this.push({ faces: {} });
  }

  /** Undoes for -1, and redoes for 1. */
  step(direction: -1 | 1): void {
    this.position = Math.max(0, Math.min(this.edits.length - 1, this.position + direction));
    this.revision++;
  }

  private get edit(): Edit {
    return this.edits[this.position];
  }

  private get candidates(): SegmentResult['candidates'] {
    return this.found?.snapshots.segment?.candidates ?? [];
  }

  private trace(corners: Float64Array): Promise<Segmentation> {
    return this.tasks().run('segmentFromCorners', { surface: this.surface, corners });
  }

  /** Rejects, and changes nothing, when the corners give no six proper faces. */
  private async place(corners: Float64Array, faceNames?: string[], candidate?: number): Promise<void> {
    const segmentation = await this.trace(corners);
    const inModel = toModel(this.frame, corners);
    const faces = {
      corners: Array.from({ length: 8 }, (_, at) => pointAt(inModel, at)),
      ...(faceNames && { faceNames }),
    };
    this.push({ faces, segmentation, candidate });
  }

  private push(edit: Edit): void {
    this.edits = [...this.edits.slice(0, this.position + 1), edit].slice(-MOST_UNDO_STEPS - 1);
    this.position = this.edits.length - 1;
    this.revision++;
  }
}
