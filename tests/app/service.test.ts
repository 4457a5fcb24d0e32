import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { unzipSync } from 'fflate';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { DEFAULT_CHOICES } from '../../app/contract/presets';
import { REQUESTS, type Method, type Params, type Result } from '../../app/contract/requests';
import { appStateSchema, isLive, type ProjectState } from '../../app/contract/state';
import { readSolid } from '../../app/formats/solid/readSolid';
import { decodeProject, encodeProject } from '../../app/project/archive';
import { add, pointAt, scale } from '../../app/vector';
import { Service } from '../../main/service/service';
import { workplace } from '../support/cli';
import { faultyBuild } from '../support/faultyBuild';
import { scratchFolder } from '../support/folders';
import { box, meditText, openSurface, torus, voxels } from '../support/shapes';
import { BOX_TEXT, foldedSolid, gismoBytes, QUICK } from './models';

const BUILT_WORKER = new URL('../../dist/main/worker.mjs', import.meta.url);
const PATIENCE = { timeout: 200_000, interval: 25 };

/** A service whose dialogs answer with `chosen.path`. */
function start(at = scratchFolder(), { inBrowser = false, workerFile = BUILT_WORKER } = {}) {
  const chosen: { path?: string } = {};
  const dialogs = { chooseFileToOpen: async () => chosen.path, chooseFileToSave: async () => chosen.path };
  const service = new Service({
    dataFolder: at('data'),
    workerFile,
    dialogs: inBrowser ? undefined : dialogs,
  });
  onTestFinished(() => service.close({ discard: true }));

  async function ask<M extends Method>(method: M, params = {} as Params<M>) {
    const reply = await service.handle({ method, params });
    if (!reply.ok) throw new Error(reply.message);
    return REQUESTS[method].result.parse(reply.value) as Result<M>;
  }
  // Through JSON, as the server sends it.
  const project = () => appStateSchema.parse(JSON.parse(JSON.stringify(service.state))).document as ProjectState;
  const lastRun = () => project().runs.at(-1)!;
  const ended = () => vi.waitUntil(() => !project().runs.some(isLive), PATIENCE);
  const refining = () =>
    vi.waitUntil(
      () => lastRun().stages.some(({ stage, state }) => stage === 'refine' && state === 'running'),
      PATIENCE,
    );
  const openText = (name: string, text: string) => ask('openFiles', { files: [{ name, bytes: Buffer.from(text) }] });
  async function openBox() {
    writeFileSync((chosen.path = at('box.mesh')), BOX_TEXT);
    await (inBrowser ? openText('box.mesh', BOX_TEXT) : ask('openWithDialog'));
    await ask('configure', { choices: { ...DEFAULT_CHOICES, ...QUICK }, threads: 1 });
  }
  return { at, service, chosen, ask, project, lastRun, ended, refining, openText, openBox };
}

const statesOf = ({ stages }: ProjectState['runs'][number]) =>
  Object.fromEntries(stages.map(({ stage, state }) => [stage, state]));

describe('a project', () => {
  it('is fitted, run again from a stage, exported, saved and reopened', async () => {
    const { at, service, chosen, ask, project, lastRun, ended, openBox } = start();
    await openBox();
    expect(project().unsaved).toBe(false);
    const { run } = await ask('fit');
    await expect(ask('fit')).rejects.toThrow('A run is going on');
    await ended();
    expect(lastRun().report).toMatchObject({ verdict: 'proved', volume: expect.closeTo(2, 1) });
    expect(project().unsaved).toBe(true);

    await ask('fit', { again: { run, stage: 'refine' } });
    await ended();
    expect(statesOf(lastRun())).toMatchObject({ start: 'reused', smooth: 'skipped', refine: 'done' });
    await ask('deleteRun', { run: lastRun().id });
    await ask('renameRun', { run, name: ' First ' });

    chosen.path = at('box.mesh');
    await expect(ask('export', { run, format: 'mfem', evenIfUnproved: false })).rejects.toThrow(
      'would replace the input',
    );
    writeFileSync(at('out-3.dat'), 'mine');
    chosen.path = at('out.dat');
    await expect(ask('export', { run, format: 'petiga', evenIfUnproved: false })).rejects.toThrow(
      'out-3.dat, which exists',
    );
    chosen.path = at('out');
    expect(await ask('export', { run, format: 'gismo', evenIfUnproved: false })).toMatchObject({ names: ['out.xml'] });
    expect(readSolid(readFileSync(at('out.xml')), 'out.xml').patches).toHaveLength(7);

    chosen.path = undefined;
    expect(await ask('save', { as: false })).toEqual({ outcome: 'cancelled' });
    expect(project().unsaved).toBe(true);
    chosen.path = at('saved.pillowfit');
    await ask('save', { as: false });
    const saved = project();
    expect(saved).toMatchObject({ name: 'saved', unsaved: false });
    expect(readdirSync(at('data/desktop/recovery'))).toEqual([]);

    const later = start(at);
    await later.ask('openRecent', { id: later.service.state.recent[0].id });
    expect(later.project().runs).toEqual([{ ...saved.runs[0], name: 'First', solidRevision: 1 }]);
    await later.ask('renameRun', { run, name: 'Theirs' });
    await later.ask('save', { as: false });
    await expect(ask('save', { as: false })).rejects.toThrow('Another program has saved');

    // A verdict that the file claims is not believed.
    const forged = decodeProject(readFileSync(at('saved.pillowfit')), 'saved');
    forged.runs[0].solid = foldedSolid();
    writeFileSync(at('forged.pillowfit'), encodeProject(forged));
    await service.openPath(at('forged.pillowfit'));
    expect(lastRun().report?.verdict).toBe('disproved');
  });

  it('loses nothing to a dead worker, a cancel or a stop', async () => {
    const build = faultyBuild();
    const { ask, project, lastRun, ended, refining, openBox } = start(scratchFolder(), build);
    await openBox();
    build.dieIn('refine');
    const { run } = await ask('fit');
    await ended();
    expect(lastRun()).toMatchObject({ state: 'failed', error: expect.stringContaining('worker thread ended') });
    expect(statesOf(lastRun())).toMatchObject({ start: 'done', refine: 'failed', prove: 'waiting' });
    expect((await ask('getSolid', { run })).patches).toHaveLength(7);

    build.release();
    build.holdAt('refine');
    await ask('fit', { again: { run } });
    await refining();
    await ask('cancel');
    await ended();
    expect(project().runs.map(({ id }) => id)).toEqual([run]);

    await ask('fit', { again: { run } });
    await refining();
    await ask('stop');
    await ended();
    expect(lastRun()).toMatchObject({ state: 'stopped', report: { verdict: 'proved', stopped: true } });
    expect(statesOf(lastRun())).toMatchObject({ start: 'reused', refine: 'stopped', prove: 'done' });
  });

  it('keeps a history of face edits, and refuses improper ones', async () => {
    const { ask, project, openBox } = start();
    await openBox();
    await ask('findFaces');
    const corners = async () => {
      const { corners, surface } = (await ask('getFaces')).segmentation;
      return Array.from(corners, (vertex) => pointAt(surface.positions, vertex));
    };
    const [first, { names }] = [await corners(), project().faces];

    await expect(ask('moveCorner', { corner: 0, position: first[7] })).rejects.toThrow(/Corners 1 and 8/);
    await expect(ask('nameFace', { face: 0, name: names[1] })).rejects.toThrow('already named');
    expect(project()).toMatchObject({ unsaved: false, faces: { source: 'labels', canUndo: false } });

    await ask('moveCorner', { corner: 0, position: [first[0][0] / 3, first[0][1], first[0][2]] });
    const moved = await corners();
    expect(moved[0]).not.toEqual(first[0]);
    expect(moved.slice(1)).toEqual(first.slice(1));
    await ask('nameFace', { face: 2, name: 'inlet' });
    expect(project()).toMatchObject({ unsaved: true, faces: { names: names.with(2, 'inlet') } });
    await ask('undo');
    await ask('undo');
    expect([await corners(), project().faces.names]).toEqual([first, names]);
    await ask('redo');
    expect(await corners()).toEqual(moved);
  });

  it('keeps a face’s name on its place when the corners change', async () => {
    const { ask, project, openText, lastRun, ended } = start();
    await openText('bar.mesh', meditText(box([3, 1, 1], [9, 3, 3])));
    await ask('configure', { choices: { ...DEFAULT_CHOICES, ...QUICK }, threads: 1 });
    await ask('findFaces');
    const middleOf = async (name: string) => {
      const { surface, triangleFaces, faceNames } = (await ask('getFaces')).segmentation;
      const corners = surface.triangles.filter((_, at) => faceNames[triangleFaces[Math.floor(at / 3)]] === name);
      return scale(Array.from(corners, (vertex) => pointAt(surface.positions, vertex)).reduce(add), 1 / corners.length);
    };
    const middles = await Promise.all(project().faces.names.map(middleOf));
    await ask('nameFace', { face: middles.findIndex(([x]) => x > 0.3), name: 'hip' });
    expect(project().faces.candidates.length).toBeGreaterThan(1);
    for (const candidate of project().faces.candidates.keys()) {
      await ask('chooseCandidate', { candidate });
      expect((await middleOf('hip'))[0]).toBeGreaterThan(0.15);
      expect(new Set(project().faces.names).size).toBe(6);
    }
    await ask('resetFaces');
    expect((await middleOf('hip'))[0]).toBeGreaterThan(0.3);

    await ask('fit');
    await ended();
    expect(statesOf(lastRun()).segment).toBe('done');
    expect(lastRun().boundaryNames).toContain('hip');
  });

  it('carries a rename into the runs, back out of them, and into a fit from the command line', async () => {
    const { at, chosen, ask, project, lastRun, ended, openText } = start();
    await openText('ring.mesh', meditText(torus()));
    await ask('configure', { choices: { ...DEFAULT_CHOICES, tolerance: 0.02, minQuality: 0.1 }, threads: 1 });
    const { run } = await ask('fit');
    await ended();
    const [first, second] = lastRun().boundaryNames;
    await expect(ask('renameBoundary', { from: first, to: second, run })).rejects.toThrow('already named');
    await ask('renameBoundary', { from: first, to: 'base', run });
    expect(project().regions.list).toEqual([{ name: 'base', area: expect.toSatisfy((area: number) => area > 0) }]);
    await ask('renameBoundary', { from: 'base', to: 'foot' });
    expect(lastRun().boundaryNames.slice(0, 2)).toEqual(['foot', second]);
    await ask('undo');
    await ask('undo');
    expect([lastRun().boundaryNames[0], project().regions.list]).toEqual([first, []]);
    await ask('redo');
    chosen.path = at('ring.pillowfit');
    await ask('save', { as: false });

    const cli = workplace();
    await cli.run('export', chosen.path, '-o', 'old.xml');
    await cli.run('fit', chosen.path, '-o', 'new.xml');
    const namesIn = (file: string) => readSolid(readFileSync(cli.at(file)), file).boundaries.map(({ name }) => name);
    expect([namesIn('old.xml').slice(0, 2), namesIn('new.xml')]).toEqual([
      ['base', second],
      ['base', 'rest'],
    ]);
  });

  it('has no faces to edit, and takes no pillow, if it is no ball', async () => {
    const { ask, project, openText } = start();
    await openText('ring.mesh', meditText(torus()));
    expect(project().model).toMatchObject({ fittable: true, genus: 1, shells: 1 });
    await expect(ask('findFaces')).rejects.toThrow('without handles or cavities');
    await ask('configure', { choices: { ...DEFAULT_CHOICES, layout: 'pillow' }, threads: 1 });
    await expect(ask('fit')).rejects.toThrow('only for a ball');
    expect(project().runs).toEqual([]);
  });

  it('takes neither the faces that were found nor edited corners into a multiblock run', async () => {
    const { ask, project, lastRun, ended, openBox } = start();
    await openBox();
    await ask('configure', { choices: { ...project().choices, layout: 'multiblock', tolerance: 0.02 }, threads: 1 });
    await ask('findFaces');
    const { corners, surface } = (await ask('getFaces')).segmentation;
    const [x, y, z] = pointAt(surface.positions, corners[0]);
    await ask('moveCorner', { corner: 0, position: [x / 3, y, z] });
    const { run } = await ask('fit');
    await ended();
    expect(lastRun()).toMatchObject({ state: 'done', error: null, report: { layout: 'multiblock' } });
    expect(statesOf(lastRun()).segment).toBe('done');
    expect((await ask('getPolycube', { run })).boxes.patches).toHaveLength(lastRun().report!.patches);
    expect(project().faces.source).toBe('corners');
  });

  it('is offered again after an end with unsaved work, and only then', async () => {
    const first = start();
    await first.openBox();
    await first.ask('findFaces');
    await first.ask('nameFace', { face: 0, name: 'inlet' });
    await first.service.close({ discard: false });

    const second = start(first.at);
    expect(second.service.state.recoverable).toMatchObject([{ name: 'box' }]);
    await second.ask('recover', second.service.state.recoverable.map(({ id }) => ({ id }))[0]);
    await second.ask('findFaces');
    expect(second.project()).toMatchObject({ unsaved: true, faces: { names: expect.arrayContaining(['inlet']) } });
    await second.service.close({ discard: true });
    expect(start(first.at).service.state.recoverable).toEqual([]);
  });

  it('says so when it cannot be copied for recovery', async () => {
    const { at, service, ask, openBox } = start();
    mkdirSync(at('data'));
    writeFileSync(at('data/desktop'), 'not a folder');
    await openBox();
    await ask('findFaces');
    await ask('nameFace', { face: 0, name: 'inlet' });
    expect(await vi.waitUntil(() => service.state.recoveryFault, PATIENCE)).toContain('Cannot write');
  });
});

describe('opening', () => {
  it('shows what cannot be fitted, lets a part be chosen, and keeps the document when a file is bad', async () => {
    const { at, service, ask, project, openText } = start();
    await openText('open.mesh', meditText(openSurface()));
    expect(project().model).toMatchObject({
      fittable: false,
      problems: [{ remedy: expect.stringContaining('holes') }],
    });
    expect((await ask('getSurface')).triangles.length).toBeGreaterThan(0);
    await expect(ask('fit')).rejects.toThrow('holes');
    await ask('wrapModel');
    expect(project().model).toMatchObject({ fittable: true, repairs: [expect.stringMatching(/^Wrapped/)] });

    await openText('two.mesh', meditText(voxels([4, 1, 1], (i) => i !== 2)));
    await ask('choosePart', { part: 2 });
    expect(project()).toMatchObject({ part: 2, model: { parts: 2, fittable: true } });

    await expect(openText('bad.pillowfit', 'nonsense')).rejects.toThrow('not a Pillowfit project');
    expect(await service.openPath(at('missing.stl'))).toMatchObject({
      ok: false,
      message: expect.stringContaining('no such file'),
    });
    expect(service.state).toMatchObject({ activity: null, document: { name: 'two' } });
  });

  it('in a browser writes nothing where a name points, and sends several files as one', async () => {
    const { at, ask } = start(scratchFolder(), { inBrowser: true });
    await expect(ask('openWithDialog')).rejects.toThrow('no file dialog');
    await ask('openFiles', { files: [{ name: at('fold.xml'), bytes: gismoBytes(foldedSolid()) }] });
    expect(await ask('export', { format: 'g2', evenIfUnproved: false })).toEqual({
      outcome: 'unproved',
      verdict: 'disproved',
    });
    const result = await ask('export', { format: 'g2', evenIfUnproved: true });
    expect(result.outcome === 'download' && Object.keys(unzipSync(result.file.bytes))).toEqual([
      'fold-solid.g2',
      'fold-solid-topology.xinp',
    ]);
    expect(existsSync(at('fold-solid.g2'))).toBe(false);
  });
});

it.each([
  undefined,
  { method: 'constructor', params: {} },
  { method: 'openPath', params: { path: 'box.mesh' } },
  { method: 'save', params: { as: true, path: 'box.pillowfit' } },
  { method: 'moveCorner', params: { corner: 8, position: [0, 0, 0] } },
  { method: 'openFiles', params: { files: [{ name: 'a.stl', bytes: 'solid' }] } },
])('refuses the message %j', async (message) => {
  expect(await start().service.handle(message)).toEqual({ ok: false, message: expect.stringContaining('refused') });
});
