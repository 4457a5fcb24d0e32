import { randomUUID } from 'node:crypto';
import { DEFAULT_CHOICES } from '../../app/contract/presets';
import type { Params } from '../../app/contract/requests';
import type { Choices, ProjectState } from '../../app/contract/state';
import { InputError } from '../../app/errors';
import { toUnit, unitFrameOf, type UnitFrame } from '../../app/mesh/frame';
import { refusal, type Examination } from '../../app/mesh/inspect';
import { isBall, type Body, type Surface } from '../../app/mesh/mesh';
import { nextRunLabel, type Project } from '../../app/project/project';
import { reusableSnapshots } from '../../app/project/reuse';
import { allowedLayouts } from '../../app/stages/layouts';
import type { FitSettings } from '../../app/stages/settings';
import { abortable } from '../abortable';
import type { Stamp } from '../files/projectFile';
import { findFaces } from '../pipeline/faces';
import { fit } from '../pipeline/fit';
import { defaultThreads } from '../threads';
import { present } from './errors';
import { FaceEditor } from './faceEditor';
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

function choicesOf(settings: FitSettings): Choices {
  const choices = { ...settings };
  delete choices.corners;
  delete choices.faceNames;
  return choices;
}

/** A mesh that shows nothing still needs a frame to mark its trouble in. */
function frameOf({ surface, inspection }: Examination): UnitFrame {
  const frame = unitFrameOf(surface.positions);
  return frame.size > 0 && Number.isFinite(frame.size) ? frame : { origin: inspection.bounds.low, size: 1 };
}

/** The open project: its model, the faces and settings of the next run, and the runs. */
export class ProjectSession {
  readonly frame: UnitFrame;
  /** The boundary, in the unit frame. */
  readonly surface: Surface;
  readonly editor: FaceEditor;
  choices: Choices;
  threads = defaultThreads();
  /** Counts the changes that a save would keep. */
  revision = 0;
  savedRevision = 0;
  private readonly key = randomUUID();
  private readonly model: Pick<Project, 'modelName' | 'mesh' | 'part'>;
  private records: RunRecord[];
  private finding?: AbortController;

  constructor(
    { faces, runs, ...model }: Project,
    private readonly examination: Examination,
    public origin: Origin,
    private readonly links: SessionLinks,
  ) {
    this.model = model;
    this.frame = frameOf(examination);
    const { positions, triangles } = examination.surface;
    this.surface = { positions: toUnit(this.frame, positions), triangles };
    this.editor = new FaceEditor(faces, this.surface, this.frame, () => links.workers.chores);
    for (const run of runs) this.editor.adopt(run);
    this.records = runs.map((run) => new RunRecord(run));
    this.choices = runs.length > 0 ? choicesOf(runs.at(-1)!.settings) : DEFAULT_CHOICES;
  }

  get project(): Project {
    return { ...this.model, faces: this.editor.faces, runs: this.records.map(({ run }) => run) };
  }

  get liveRun(): RunRecord | undefined {
    return this.records.find(({ isLive }) => isLive);
  }

  get unsaved(): boolean {
    return this.revision !== this.savedRevision || this.liveRun !== undefined;
  }

  get state(): ProjectState {
    const { key, frame, unsaved, choices, threads } = this;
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
      faces: this.editor.describe(this.finding !== undefined),
      choices,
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

  /** Makes a change that a save would keep. */
  async edit(change: () => void | Promise<void>): Promise<void> {
    const before = JSON.stringify([this.editor.faces, this.records.map(({ run }) => run.name)]);
    await change();
    if (before === JSON.stringify([this.editor.faces, this.records.map(({ run }) => run.name)])) return;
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
    const { body, frame, editor } = this;
    if (!isBall(body)) throw new InputError('Only a model without handles or cavities has six faces.');
    await editor.traceSavedCorners();
    if (editor.found || this.finding || (this.liveRun && !this.liveRun.run.settings.corners)) return;
    const { signal } = (this.finding = new AbortController());
    this.links.changed(false);
    // What is found here is a pillow's, and no multiblock fit may take it for its own first stage.
    const { layout } = this.choices;
    const settings: FitSettings = { ...this.choices, layout: layout === 'multiblock' ? 'pillow' : layout };
    try {
      const inUnitFrame = { ...body, positions: toUnit(frame, body.positions) };
      const snapshot = await this.links.workers.withPool(this.threads, (tasks) =>
        findFaces({ body: inUnitFrame, frame, settings, tasks: abortable(tasks, signal), emit: () => undefined }),
      );
      editor.adopt({ settings, snapshots: { segment: snapshot } });
    } catch (error) {
      if (!signal.aborted) throw error;
    } finally {
      this.finding = undefined;
    }
  }

  /** Begins a run, and gives its id. */
  fit({ again }: Params<'fit'>): string {
    if (this.liveRun) throw new InputError('A run is going on. Stop it, or wait for it to end.');
    const { body, frame, editor, links, threads } = this;
    const isResuming = again && !again.stage;
    const settings = isResuming ? this.record(again.run).run.settings : this.nextSettings;
    allowedLayouts(body, settings);
    const { runs } = this.project;
    const sources = again ? [this.record(again.run).run] : [...(editor.found ? [editor.found] : []), ...runs];
    const reuse = reusableSnapshots(sources, settings, again?.stage);
    this.finding?.abort();
    const record = new RunRecord({
      ...nextRunLabel(runs),
      state: 'stopped',
      settings,
      frame,
      snapshots: {},
      history: [],
    });
    this.records.push(record);
    void record
      .follow(
        (controls) => links.workers.withPool(threads, (tasks) => fit(body, settings, { tasks, reuse, ...controls })),
        (event) => {
          if (event.type === 'snapshot' && event.stage === 'segment') editor.adopt(record.run);
          links.changed(event.type === 'snapshot' || event.type === 'best');
        },
      )
      .then((isKept) => {
        if (isKept) this.revision++;
        else this.records = this.records.filter((other) => other !== record);
        links.changed(true);
      });
    return record.run.id;
  }

  /** Ends whatever is running. */
  close(): void {
    this.finding?.abort();
    this.liveRun?.cancel();
  }

  /** The editor's corners are kept for a later pillow while the multiblock layout is chosen. */
  private get nextSettings(): FitSettings {
    const { faceNames } = this.editor.faces;
    const faces = this.choices.layout === 'multiblock' ? faceNames && { faceNames } : this.editor.faces;
    return { ...this.choices, ...faces };
  }

  private get body(): Body {
    const { body, inspection } = this.examination;
    if (!body) throw refusal(inspection);
    return body;
  }
}
