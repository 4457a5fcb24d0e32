import type { Method, Params, Result } from '../../app/contract/requests';
import type { AppState } from '../../app/contract/state';
import type { Segmentation } from '../../app/layout/pillow/faces';
import { toUnit } from '../../app/mesh/frame';
import type { Run } from '../../app/project/project';
import type { Solid } from '../../app/spline/solid';
import type { Stage } from '../../app/stages/events';
import { present } from './errors';
import type { FaceEditor } from './faceEditor';
import { RegionEditor } from './regionEditor';
import { SolidSession } from './solidSession';
import { convergenceOf } from './timeline';
import type { Workspace } from './workspace';

export type Handlers = { [M in Method]: (params: Params<M>) => Result<M> | Promise<Result<M>> };

/** What each request of the contract does. */
export function handlersFor(workspace: Workspace, getState: () => AppState): Handlers {
  const runOf = (id: string): Run => workspace.project.record(id).run;

  const editFaces = (change: (editor: FaceEditor) => void | Promise<void>): Promise<void> =>
    workspace.project.edit(() => change(workspace.project.editor));

  const editRegions = (change: (editor: RegionEditor) => void | Promise<void>): Promise<void> =>
    workspace.project.edit(() => change(workspace.project.regions));

  /** A run's, or without one the face editor's. */
  const facesOf = (run?: string): Segmentation =>
    present(
      run === undefined ? workspace.project.editor.segmentation : runOf(run).snapshots.segment?.segmentation,
      'segmentation yet',
    );

  /** In the model's coordinates. */
  const resultOf = (run?: string): Solid => {
    const { session } = workspace;
    return session instanceof SolidSession ? session.solid : present(runOf(run ?? '').solid, 'solid in this run yet');
  };

  const solidAfter = (run: string, stage: Stage): Solid => {
    const snapshot = stage === 'read' || stage === 'prove' ? undefined : runOf(run).snapshots[stage];
    return present(snapshot && 'points' in snapshot ? snapshot : undefined, 'solid of this stage');
  };

  return {
    getState,

    openWithDialog: () => workspace.openWithDialog(),
    openFiles: ({ files }) => workspace.openFiles(files),
    openSample: ({ name }) => workspace.openSample(name),
    openRecent: ({ id }) => workspace.openRecent(id),
    recover: ({ id }) => workspace.recover(id),
    close: () => workspace.replace(),

    cancelActivity: () => workspace.cancelActivity(),
    forgetRecent: ({ id }) => workspace.recent.forget(id),
    discardRecovery: ({ id }) => workspace.recovery.discard(id),
    choosePart: ({ part }) => workspace.choosePart(part),
    wrapModel: () => workspace.wrapModel(),
    configure: (settings) => workspace.project.configure(settings),

    findFaces: () => workspace.project.findFaces(),
    moveCorner: ({ corner, position }) => editFaces((editor) => editor.moveCorner(corner, position)),
    chooseCandidate: ({ candidate }) => editFaces((editor) => editor.chooseCandidate(candidate)),
    nameFace: ({ face, name }) => editRegions((regions) => regions.rename(facesOf().faceNames[face], name)),
    resetFaces: () => editFaces((editor) => editor.chooseCandidate(0)),

    markRegion: ({ name, triangles }) => editRegions((regions) => regions.mark(triangles, name)),
    renameBoundary: ({ from, to, run }) =>
      editRegions((regions) => regions.rename(from, to, run === undefined ? undefined : workspace.project.record(run))),
    deleteRegion: ({ name }) => editRegions((regions) => regions.remove(name)),
    resetRegions: () => editRegions((regions) => regions.reset()),
    undo: () => workspace.project.edit(() => workspace.project.history.step(-1)),
    redo: () => workspace.project.edit(() => workspace.project.history.step(1)),

    fit: (params) => ({ run: workspace.project.fit(params) }),
    stop: () => workspace.project.liveRun?.stop(),
    cancel: () => workspace.project.liveRun?.cancel(),
    renameRun: ({ run, name }) => workspace.project.edit(() => void (runOf(run).name = name)),
    deleteRun: ({ run }) => workspace.project.edit(() => workspace.project.deleteRun(run)),

    getSurface: () => workspace.project.shape.surface,
    getRegions: () => ({ marking: workspace.project.regions.marking, labels: workspace.project.body.triangleLabels }),
    getPlacements: () => {
      const { shape, editor } = workspace.project;
      const placements = editor.candidates.map(({ corners }) => corners);
      return workspace.chores.run('sketchPlacements', { surface: shape.surface, placements });
    },
    getLayout: ({ run, layout }) => {
      const { candidate, trial } = present(runOf(run).snapshots.segment?.polycubes?.at(layout), 'such layout');
      return trial?.solid ?? candidate.reference;
    },
    getFaces: ({ run }) => ({ segmentation: facesOf(run), candidates: [] }),
    getPolycube: ({ run }) => {
      const polycube = present(workspace.project.record(run).polycube, 'polycube in this run');
      const { straightened, reference } = runOf(run).snapshots.segment!.polycubes![polycube].candidate;
      return { straightened, boxes: reference };
    },
    getVolumeMap: ({ run }) => present(runOf(run).snapshots.parameterize, 'volume map in this run'),
    getPartition: ({ run }) => present(runOf(run).snapshots.pillow, 'partition in this run'),
    getSolid: ({ run, stage }) => {
      if (run !== undefined && stage !== undefined) return solidAfter(run, stage);
      const solid = resultOf(run);
      return { ...solid, points: toUnit(workspace.session.frame, solid.points) };
    },
    getConvergence: ({ run, stage }) => convergenceOf(runOf(run).history, stage),

    save: ({ as }) => workspace.save(as),
    export: (params) =>
      workspace.output('Exporting', (outputs) =>
        outputs.export(resultOf(params.run), workspace.session.origin, params),
      ),
    saveAttachment: (params) =>
      workspace.output('Saving', (outputs) => outputs.attachment(workspace.session.origin, params)),
  };
}
