import { defineStore } from 'pinia';
import type { Delivery, Params } from '../../app/contract/requests';
import { listPaths } from '../../app/words';
import { download, pickFiles, readFiles } from '../host/browserFiles';
import { useMessages } from './messages';
import { useService } from './service';

const UNPROVED = {
  disproved: 'Its Jacobian is zero or negative somewhere, so a solver will reject it or give wrong results.',
  undecided: 'Its Jacobian comes so near zero that it could not be proved positive, so a solver may reject it.',
};

/** Opening, saving and exporting, with the questions that go before them. */
export const useFiles = defineStore('files', () => {
  const [service, messages] = [useService(), useMessages()];

  /** @returns whether the files reached the user */
  function receive(delivery?: Delivery): boolean {
    if (!delivery || delivery.outcome === 'cancelled') return false;
    if (delivery.outcome === 'download') download(delivery.file);
    const text =
      delivery.outcome === 'download' ? `Downloaded ${delivery.file.name}` : `Saved ${listPaths(delivery.names)}`;
    messages.tell('good', text);
    for (const warning of delivery.warnings ?? []) messages.tell('warning', warning);
    return true;
  }

  const save = async (as = false): Promise<boolean> =>
    receive(await service.inTurn(() => service.send('save', { as })));

  async function mayLeave(): Promise<boolean> {
    if (!service.project?.unsaved) return true;
    const answer = await messages.ask({
      title: `Save the changes to ${service.project.name}?`,
      text: `${service.liveRun ? 'The run that is going on will end. ' : ''}What has not been saved will be lost.`,
      answers: [{ label: 'Don’t save' }, { label: 'Save', tone: 'primary' }],
    });
    return answer === 'Save' ? save() : answer !== undefined;
  }

  /** Replaces the open document, once its unsaved work is dealt with. */
  async function leave(open: () => Promise<unknown>): Promise<void> {
    if (!(await mayLeave())) return;
    messages.clearErrors();
    await messages.attempt(open);
  }

  async function openFiles(files: File[]): Promise<void> {
    const { openDropped, request } = service;
    if (files.length === 0) return;
    await leave(async () =>
      openDropped ? openDropped(files[0]) : request('openFiles', { files: await readFiles(files) }),
    );
  }

  async function open(): Promise<void> {
    if (service.state?.host === 'desktop') await leave(() => service.request('openWithDialog', {}));
    else await openFiles(await pickFiles());
  }

  async function exportSolid(
    params: Omit<Params<'export'>, 'evenIfUnproved'>,
    evenIfUnproved = false,
  ): Promise<boolean> {
    const result = await service.send('export', { ...params, evenIfUnproved });
    if (result?.outcome !== 'unproved') return receive(result);
    const answer = await messages.ask({
      title: 'This solid is not proved valid',
      text: UNPROVED[result.verdict],
      answers: [{ label: 'Export anyway', tone: 'danger' }],
    });
    return answer !== undefined && exportSolid(params, true);
  }

  const saveAttachment = async (kind: 'png' | 'html', bytes: Uint8Array): Promise<boolean> =>
    receive(await service.send('saveAttachment', { kind, bytes }));

  return { save, leave, open, openFiles, exportSolid, saveAttachment };
});
