import { randomUUID } from 'node:crypto';
import type { Params } from '../../app/contract/requests';
import type { ProjectState, RegionsState } from '../../app/contract/state';
import { InputError } from '../../app/errors';
import { FACES } from '../../app/layout/pillow/cube';
import { toUnit, type UnitFrame } from '../../app/mesh/frame';
import type { Examination } from '../../app/mesh/inspect';
import { isBall, type Body } from '../../app/mesh/mesh';
import { refusal } from '../../app/mesh/problems';
import { markedInput, markingOf } from '../../app/project/marking';
import { emptyRun, type Project, type Run } from '../../app/project/project';
import { runsWithSameBoundaries } from '../../app/project/reuse';
import { allowedLayouts } from '../../app/stages/layouts';
import { regionsOf } from '../../app/stages/regions';
import type { TaskRunner } from '../../native-workers/tasks';
import { abortable } from '../abortable';
import type { Stamp } from '../files/projectFile';
import { fit } from '../pipeline/fit';
import { defaultThreads } from '../threads';
import { EditHistory } from './editHistory';
import { present } from './errors';
import { FaceEditor } from './faceEditor';
import { FaceSearch, type InPool } from './faceSearch';
import { shapeOf, type ModelShape } from './modelShape';
import { Planner } from './planner';
import { RegionEditor } from './regionEditor';
import { RunRecord } from './runRecord';
import type { Workers } from './workers';

/** Where a document came from. */
export interface Origin {
  /** Without a folder or an ending. */
  name: string;
  /** Files on the disk that no output may replace. */
  inputs: string[];
  /** The project file that Save replaces, and what it held when it was last read or written. */
  file?: { path: string; stamp: Stamp };
}

export interface SessionLinks {
  workers: Workers;
  /** @param isWork whether a crash would now lose something more */
  changed: (isWork: boolean) => void;
}

const NO_REGIONS: RegionsState = { revision: 0, key: null, list: [], leftOverArea: 0, hasLabels: false, edited: false };

/** Each step of the history may hold four bytes for every triangle. */
const MOST_UNDO_STEPS = 100;
const MOST_UNDO_BYTES = 200e6;

/** The open project: its model, the boundaries and settings of the next run, and the runs. */
export class ProjectSession {
  readonly shape: ModelShape;
  readonly history: EditHistory;
  readonly editor: FaceEditor;
  readonly regions: RegionEditor;
  readonly planner: Planner;
  threads = defaultThreads();
  /** Counts the changes that a save would keep. */
  revision = 0;
  savedRevision = 0;
  private readonly key = randomUUID();
  private readonly model: Pick<Project, 'modelName' | 'mesh' | 'part' | 'repair' | 'wrap'>;
  private records: RunRecord[];
  private readonly search: FaceSearch;

  private readonly inPool: InPool = ({ body, settings }, signal, job) => {
    const { frame } = this;
    const inUnitFrame = { ...body, positions: toUnit(frame, body.positions) };
    return this.links.workers.withPool(this.threads, (tasks) =>
      job({ body: inUnitFrame, frame, settings, tasks: abortable(tasks, signal), emit: () => undefined }),
    );
  };

  constructor(
    { faces, marking, runs, ...model }: Project,
    private readonly examination: Examination,
    public origin: Origin,
    private readonly links: SessionLinks,
  ) {
    this.model = model;
    this.shape = shapeOf(examination);
    const steps = Math.min(MOST_UNDO_STEPS, Math.ceil(MOST_UNDO_BYTES / (4 * this.shape.areas.length)));
    this.history = new EditHistory({ faces, placed: {}, marking }, steps);
    const tasks = (): TaskRunner => links.workers.chores;
    this.records = runs.map((run) => this.recordOf(run));
    this.planner = new Planner(
      this.history,
      () => this.body,
      () => this.project.runs,
    );
    this.editor = new FaceEditor(this.history, this.shape, tasks);
    this.regions = new RegionEditor(this.history, this.shape, this.editor, {
      body: () => this.body,
      choices: () => this.planner.choices,
      records: () => this.records,
      tasks,
    });
    this.search = new FaceSearch(this.editor, this.planner, this.inPool, () => links.changed(false));
    for (const run of runs) this.editor.adopt(run);
    this.updateFoundFaces();
  }

  get frame(): UnitFrame {
    return this.shape.frame;
  }

  get project(): Project {
    const { faces, marking } = this.history.current;
    return { ...this.model, faces, marking, runs: this.records.map(({ run }) => run) };
  }

  get liveRun(): RunRecord | undefined {
    return this.records.find(({ isLive }) => isLive);
  }

  get unsaved(): boolean {
    return this.revision !== this.savedRevision || this.liveRun !== undefined;
  }

  get state(): ProjectState {
    const { key, frame, unsaved, planner, threads } = this;
    const { inspection, body } = this.examination;
    return {
      kind: 'project',
      key,
      name: this.origin.name,
      frame,
      modelName: this.model.modelName,
      unsaved,
      // The topology that will be fitted, which has no cracks.
      model: {
        ...inspection,
        isCad: this.model.mesh.isCad ?? false,
        ...(body && { genus: body.genus, shells: body.shells }),
      },
      part: this.model.part ?? null,
      faces: this.editor.describe(this.search.isFinding, !!body && planner.outlook.usesFaces),
      regions: body ? this.regions.state : NO_REGIONS,
      layoutRun: body ? planner.outlook.layoutRun : null,
      choices: planner.choices,
      threads,
      runs: this.records.map(({ state }) => state),
    };
  }

  record(id: string): RunRecord {
    return present(
      this.records.find(({ run }) => run.id === id),
      'such run',
    );
  }

  configure({ choices, threads }: Params<'configure'>): void {
    // Refuses regions that the model cannot have.
    if (this.examination.body) regionsOf(this.body, choices);
    [this.planner.choices, this.threads] = [choices, threads];
    this.updateFoundFaces();
  }

  /** Makes a change that a save would keep. */
  async edit(change: () => void | Promise<void>): Promise<void> {
    const summary = (): string => JSON.stringify([this.history.revision, this.records.map(({ run }) => run.name)]);
    const before = summary();
    await change();
    if (before === summary()) return;
    this.updateFoundFaces();
    this.revision++;
    this.links.changed(true);
  }

  deleteRun(id: string): void {
    const record = this.record(id);
    record.cancel();
    this.records = this.records.filter((other) => other !== record);
  }

  /** Finds the faces ahead of a fit, which then reuses them. */
  async findFaces(): Promise<void> {
    if (!isBall(this.body)) throw new InputError('Only a model without handles or cavities has six faces.');
    await this.editor.traceSavedCorners();
    // A run without corners finds the faces itself.
    if (!this.liveRun || this.liveRun.run.settings.corners) await this.search.find();
    this.updateFoundFaces();
  }

  /** Begins a run, and gives its id. */
  fit({ again }: Params<'fit'>): string {
    if (this.liveRun) throw new InputError('A run is going on. Stop it, or wait for it to end.');
    const { frame, editor, planner, search, links, threads } = this;
    const source = again && this.record(again.run).run;
    const resumed = again?.stage ? undefined : source;
    if (!resumed && !planner.outlook.usesFaces && planner.hasNamedFaces) this.regions.takeNamedFaces();
    // A layout that was picked means nothing among new ones.
    if (!resumed && !planner.outlook.layoutRun) planner.choices = { ...planner.choices, candidate: undefined };
    const plan = resumed ? markedInput(this.body, resumed.settings, resumed.marking) : planner.next;
    const { body, settings, marking } = plan;
    allowedLayouts(body, settings);
    const { runs } = this.project;
    const earlier = planner.reusable(source ? [source] : runs, plan, again?.stage);
    const ahead = !earlier.segment && !again && editor.found ? planner.reusable([editor.found], plan) : undefined;
    search.stop();
    const record = this.recordOf(emptyRun(runs, { settings, marking, frame }));
    this.records.push(record);
    void record
      .follow(
        ({ onEvent, ...controls }) =>
          links.workers.withPool(threads, (tasks) =>
            fit(body, settings, {
              ...controls,
              tasks,
              reuse: ahead ?? earlier,
              onEvent: (event) => onEvent(ahead ? search.asOwnWork(event) : event),
            }),
          ),
        (event) => {
          if (event.type === 'snapshot' && event.stage === 'segment') editor.adopt(record.run);
          links.changed(event.type === 'snapshot' || event.type === 'best');
        },
      )
      .then((isKept) => {
        if (isKept) this.revision++;
        else this.records = this.records.filter((other) => other !== record);
        this.updateFoundFaces();
        links.changed(true);
      });
    return record.run.id;
  }

  /** Ends whatever is running. */
  close(): void {
    this.search.stop();
    this.liveRun?.cancel();
  }

  /** @throws InputError when the model cannot be fitted */
  get body(): Body {
    const { body, inspection } = this.examination;
    if (!body) throw refusal(inspection);
    return body;
  }

  private recordOf(run: Run): RunRecord {
    const { body } = this.examination;
    return new RunRecord(
      run,
      run.marking ?? (body ? markingOf(body, run.settings) : { names: [], ofTriangle: new Int32Array() }),
    );
  }

  /** Faces that follow the labels must follow a change of the regions too. */
  private updateFoundFaces(): void {
    const { editor, planner, regions } = this;
    if (!editor.found || !this.examination.body) return;
    const { settings, marking } = planner.planOf(planner.choices);
    const renamed = runsWithSameBoundaries([editor.found], this.body, settings, marking).at(0);
    const mayFollowLabels =
      editor.found.snapshots.segment?.segmentation?.source === 'labels' ||
      new Set(regions.marking.ofTriangle).size === FACES.length;
    if (renamed || mayFollowLabels) editor.found = renamed;
  }
}
