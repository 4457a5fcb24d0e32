import type { FacesState } from '../../app/contract/state';
import { CORNERS } from '../../app/layout/pillow/cube';
import type { Segmentation } from '../../app/layout/pillow/faces';
import { toModel, toUnit } from '../../app/mesh/frame';
import { carryNames } from '../../app/project/carryNames';
import type { Project } from '../../app/project/project';
import type { EarlierRun } from '../../app/project/reuse';
import { excessiveTwist } from '../../app/project/twist';
import { DEFAULT_FACE_NAMES } from '../../app/spline/layout';
import type { Placement } from '../../app/stages/snapshots';
import { pointAt, type Vector } from '../../app/vector';
import type { TaskRunner } from '../../native-workers/tasks';
import { EditHistory, type Edit } from './editHistory';
import { present } from './errors';
import type { ModelShape } from './modelShape';
import { trialState } from './runRecord';

type Faces = Project['faces'];

const cornerPositions = ({ corners, surface }: Segmentation): Vector[] =>
  Array.from(corners, (vertex) => pointAt(surface.positions, vertex));

/** The six faces that the next run will use. */
export class FaceEditor {
  /** The faces that Pillowfit found, in the form in which a fit reuses them. */
  found?: EarlierRun;
  private lessons = 0;

  constructor(
    private readonly history: EditHistory,
    private readonly shape: ModelShape,
    private readonly tasks: () => TaskRunner,
  ) {}

  get faces(): Faces {
    return this.history.current.faces;
  }

  get segmentation(): Segmentation | undefined {
    const { faces, placed } = this.history.current;
    const segmentation = faces.corners ? placed.segmentation : this.foundFaces;
    return segmentation && { ...segmentation, faceNames: faces.faceNames ?? segmentation.faceNames };
  }

  get candidates(): Placement[] {
    return this.found?.snapshots.segment?.candidates ?? [];
  }

  describe(finding: boolean, isUsed: boolean): FacesState {
    const { segmentation, history, foundFaces } = this;
    const { faces, placed } = history.current;
    const isDragged = faces.corners && placed.candidate === undefined;
    return {
      revision: segmentation ? history.revision + this.lessons : 0,
      finding,
      isUsed,
      source: segmentation?.source ?? null,
      names: segmentation?.faceNames ?? [],
      candidates: this.candidates.map(trialState),
      twist: isDragged ? excessiveTwist(faces.corners!, foundFaces && cornerPositions(foundFaces)) : null,
      chosenCandidate: faces.corners ? (placed.candidate ?? null) : 0,
      edited: faces.corners !== undefined,
      canUndo: history.canUndo,
      canRedo: history.canRedo,
    };
  }

  /** Learns the faces from a run that has them, which saves finding them again. */
  adopt({ settings, marking, snapshots: { segment } }: EarlierRun): void {
    if (!segment?.segmentation) return;
    // Names that the user gave hide the mesh's own.
    if (!settings.corners && (!settings.faceNames || !this.found))
      this.found = { settings, marking, snapshots: { segment } };
    else if (settings.corners && settings.corners.join() === this.faces.corners?.join())
      this.history.current.placed.segmentation ??= segment.segmentation;
    else return;
    this.lessons++;
  }

  /** Traces the borders between corners that came with the project. */
  async traceSavedCorners(): Promise<void> {
    const { faces, placed } = this.history.current;
    if (!faces.corners || placed.segmentation) return;
    placed.segmentation = await this.trace(toUnit(this.shape.frame, faces.corners.flat()));
    this.lessons++;
  }

  /** A face keeps its name as its corner moves. */
  async moveCorner(corner: number, position: Vector): Promise<void> {
    const before = present(this.segmentation, 'segmentation yet');
    const corners = Float64Array.from(cornerPositions(before).with(corner, position).flat());
    const segmentation = await this.trace(corners);
    const faces = this.facesWith(before.faceNames, corners);
    this.history.push({ faces, placed: { segmentation }, namedOn: undefined });
  }

  /** The first candidate is the one that Pillowfit finds. Names keep their places on the model. */
  async chooseCandidate(candidate: number): Promise<void> {
    const corners = candidate > 0 ? present(this.candidates.at(candidate), 'such candidate').corners : undefined;
    const namedOn = this.history.current.namedOn ?? present(this.segmentation, 'segmentation yet');
    const segmentation = corners ? await this.trace(corners) : present(this.foundFaces, 'automatic segmentation yet');
    const faces = this.facesWith(carryNames(namedOn, segmentation, this.shape.areas), corners);
    this.history.push({ faces, placed: { segmentation, candidate }, namedOn });
  }

  /** The edit that renames a face. */
  renaming(from: string, to: string): Pick<Edit, 'faces' | 'namedOn'> {
    const segmentation = present(this.segmentation, 'segmentation yet');
    const faceNames = segmentation.faceNames.map((name) => (name === from ? to : name));
    return { faces: { ...this.faces, faceNames }, namedOn: { ...segmentation, faceNames } };
  }

  private get foundFaces(): Segmentation | undefined {
    return this.found?.snapshots.segment?.segmentation;
  }

  /** Rejects when the corners give no six proper faces. */
  private trace(corners: Float64Array): Promise<Segmentation> {
    return this.tasks().run('segmentFromCorners', { surface: this.shape.surface, corners });
  }

  /** It leaves out the names that the faces would have anyway. @param corners in the unit frame */
  private facesWith(faceNames: string[], corners?: Float64Array): Faces {
    const inModel = corners && toModel(this.shape.frame, corners);
    const usual = corners ? DEFAULT_FACE_NAMES : this.foundFaces!.faceNames;
    return {
      ...(inModel && { corners: CORNERS.map((at) => pointAt(inModel, at)) }),
      ...(faceNames.some((name, face) => name !== usual[face]) && { faceNames }),
    };
  }
}
