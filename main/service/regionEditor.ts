import type { RegionsState } from '../../app/contract/state';
import { InputError } from '../../app/errors';
import { toUnit } from '../../app/mesh/frame';
import type { Body } from '../../app/mesh/mesh';
import { namedFaces } from '../../app/project/carryNames';
import { markingOf, placesKey, withMarked, withoutRegion, type Marking } from '../../app/project/marking';
import { DEFAULT_FACE_NAMES } from '../../app/spline/layout';
import { LEFT_OVER, type RegionChoice } from '../../app/stages/regions';
import type { TaskRunner } from '../../native-workers/tasks';
import { EditHistory, type Edit } from './editHistory';
import { present } from './errors';
import { FaceEditor } from './faceEditor';
import { LastResult } from './lastResult';
import type { ModelShape } from './modelShape';
import { RunRecord } from './runRecord';

/** What the regions belong to. */
interface Owner {
  body: () => Body;
  choices: () => RegionChoice;
  records: () => readonly RunRecord[];
  tasks: () => TaskRunner;
}

/** Such a name says which way a boundary faces, and so means another place in another layout. */
const isAutomatic = (name: string): boolean => DEFAULT_FACE_NAMES.includes(name) || /^cavity\d+$/.test(name);

const taken = (name: string): InputError =>
  new InputError(
    `Another boundary is already named "${name}". Solvers find a boundary by its name, so choose another.`,
  );

/** The named regions that the next run will use, and the names of the boundaries of every run. */
export class RegionEditor {
  private readonly fromLabels = new LastResult<Marking>();
  private readonly description = new LastResult<RegionsState>();
  private revision = 0;

  constructor(
    private readonly history: EditHistory,
    private readonly shape: ModelShape,
    private readonly faces: FaceEditor,
    private readonly owner: Owner,
  ) {}

  /** The user's, or until the first edit those that the settings ask of the file's labels. */
  get marking(): Marking {
    const [{ body }, choices] = [this.owner, this.owner.choices()];
    return (
      this.history.current.marking ??
      this.fromLabels.of([choices.regions, JSON.stringify(choices.namedRegions)], () => markingOf(body(), choices))
    );
  }

  get state(): RegionsState {
    const { marking, shape } = this;
    return this.description.of([marking], () => {
      const areas = new Float64Array(marking.names.length + 1);
      marking.ofTriangle.forEach((mark, triangle) => (areas[mark] += shape.areas[triangle] * shape.frame.size ** 2));
      return {
        revision: ++this.revision,
        key: placesKey(marking),
        list: marking.names.map((name, at) => ({ name, area: areas[at + 1] })),
        leftOverArea: areas[0],
        hasLabels: this.owner.body().triangleLabels.some((label) => label !== 0),
        edited: this.history.current.marking !== undefined,
      };
    });
  }

  mark(triangles: Uint32Array, name?: string): void {
    if (triangles.some((triangle) => triangle >= this.shape.areas.length))
      throw new InputError('The model has no such triangle. Reload the page.');
    this.history.push({ marking: withMarked(this.marking, this.inWholeFaces(triangles), name) });
  }

  remove(name: string): void {
    present(
      this.marking.names.find((own) => own === name),
      'such boundary',
    );
    this.history.push({ marking: withoutRegion(this.marking, name) });
  }

  reset(): void {
    this.history.push({ marking: undefined });
  }

  /** Makes regions of the faces that the user has named, for a layout that has no six faces. */
  takeNamedFaces(): void {
    const { faces, namedOn: segmentation = this.faces.segmentation } = this.history.current;
    if (!segmentation) return;
    // An unnamed label gives a face its number, which is no name of the user's.
    const named = namedFaces(segmentation.faceNames).filter((face) => !/^label\d+$/.test(segmentation.faceNames[face]));
    const marking = named.reduce(
      (all, face) =>
        withMarked(
          all,
          this.leftOver((triangle) => segmentation.triangleFaces[triangle] === face),
          segmentation.faceNames[face],
        ),
      this.marking,
    );
    const unnamed = { faces: { ...faces, faceNames: undefined }, namedOn: undefined };
    this.history.push(named.length > 0 ? { ...unnamed, marking } : unnamed);
  }

  /**
   * A boundary that only a run's solid has becomes a region, so that the name keeps its place in the next layout.
   * @param shown the run on whose solid the user sees the boundary; absent on the input
   */
  async rename(from: string, to: string, shown?: RunRecord): Promise<void> {
    if (from === to) return;
    const { faces } = this;
    const hasSameFaces = (record: RunRecord): boolean =>
      record.polycube === undefined && record.run.settings.corners?.join() === faces.faces.corners?.join();
    const isRegion = this.marking.names.includes(from);
    const isFace =
      !!faces.segmentation?.faceNames.includes(from) && (!shown || !isAutomatic(from) || hasSameFaces(shown));
    const isMeant = (record: RunRecord): boolean =>
      record === shown ||
      isRegion ||
      (isAutomatic(from) ? isFace && hasSameFaces(record) : !from.startsWith(LEFT_OVER));
    const records = this.owner.records().filter((record) => record.hasBoundary(from) && isMeant(record));
    const isTaken = this.marking.names.includes(to) || (isFace && faces.segmentation!.faceNames.includes(to));
    if (isTaken || records.some((record) => record.hasBoundary(to))) throw taken(to);

    const edit: Partial<Edit> = isFace && (!isRegion || faces.faces.faceNames) ? faces.renaming(from, to) : {};
    if (isRegion)
      edit.marking = { ...this.marking, names: this.marking.names.map((name) => (name === from ? to : name)) };
    else if (!isFace) edit.marking = await this.withBoundaryOf(present(shown, 'such boundary'), from, to);

    // Runs that begin after this edit have the new name too. Those that have it for another place must keep it.
    const others = this.owner.records().filter((record) => !records.includes(record));
    this.history.push(edit, (direction) => {
      const [old, next] = direction > 0 ? [from, to] : [to, from];
      for (const record of this.owner.records())
        if (!others.includes(record) && record.hasBoundary(old) && !record.hasBoundary(next)) record.rename(old, next);
    });
  }

  private async withBoundaryOf({ run }: RunRecord, from: string, to: string): Promise<Marking> {
    const { surface, frame } = this.shape;
    const solid = present(run.solid, 'solid in this run yet');
    const boundary = solid.boundaries.findIndex(({ name }) => name === from);
    present(solid.boundaries[boundary], 'such boundary');
    // What a run with regions left over needs no search.
    const nearest = from.startsWith(LEFT_OVER)
      ? undefined
      : await this.owner
          .tasks()
          .run('nearestBoundaries', { solid: { ...solid, points: toUnit(frame, solid.points) }, surface });
    return withMarked(
      this.marking,
      this.leftOver((triangle) => !nearest || nearest[triangle] === boundary),
      to,
    );
  }

  private leftOver(isWanted: (triangle: number) => boolean): Iterable<number> {
    const { ofTriangle } = this.marking;
    return this.inWholeFaces([...ofTriangle.keys()].filter((at) => ofTriangle[at] === 0 && isWanted(at)));
  }

  /** A CAD face is never divided: it is taken if most of it is. */
  private inWholeFaces(triangles: Iterable<number>): Iterable<number> {
    const { isCad, triangleLabels: faces } = this.owner.body();
    if (!isCad) return triangles;
    const excess = new Map<number, number>();
    const count = (triangle: number, factor: number): void =>
      void excess.set(faces[triangle], (excess.get(faces[triangle]) ?? 0) + factor * this.shape.areas[triangle]);
    for (const triangle of faces.keys()) count(triangle, -0.5);
    for (const triangle of new Set(triangles)) count(triangle, 1);
    return [...faces.keys()].filter((triangle) => excess.get(faces[triangle])! > 0);
  }
}
