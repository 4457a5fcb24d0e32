import { defineStore } from 'pinia';
import { histogramOf } from '../geometry/field';
import { composePicture, pngOf, type Pane } from '../output/picture';
import { htmlReport, REPORT_BINS, REPORT_PICTURE } from '../output/report';
import type { ViewSize } from '../viewer/camera';
import { useFiles } from './files';
import { useNavigation } from './navigation';
import { useScenes } from './scenes';
import { useService } from './service';
import { useTheme } from './theme';

/** Draws a pane as it is, or with the whole model framed in a given size. */
type Capture = (framedIn?: ViewSize) => Pane | undefined;

/** The files that the page makes itself: pictures and reports. */
export const useAttachments = defineStore('attachments', () => {
  const [service, navigation, scenes, files, theme] = [
    useService(),
    useNavigation(),
    useScenes(),
    useFiles(),
    useTheme(),
  ];
  /** Each pane of the viewer that can draw, from left to right. */
  const captures = new Set<Capture>();

  /** @returns a function that withdraws the pane */
  function offerPane(capture: Capture): () => void {
    captures.add(capture);
    return () => void captures.delete(capture);
  }

  const capture = (framedIn?: ViewSize): Pane[] => [...captures].flatMap((take) => take(framedIn) ?? []);

  async function savePicture(): Promise<void> {
    await scenes.settled();
    const panes = capture();
    if (panes.length === 0) throw new Error('There is no picture to save, since the viewer is empty.');
    await files.saveAttachment('png', await pngOf(composePicture(panes, theme.current)));
  }

  async function saveReport(): Promise<boolean> {
    await scenes.settled();
    const { opened } = service;
    const report = opened?.kind === 'solid' ? opened.report : navigation.run?.report;
    if (!opened || !report || !scenes.solid) throw new Error('This run has no figures yet. Resume it, or fit again.');
    const panes = capture(REPORT_PICTURE).slice(0, 1);
    const fields = scenes.solid.sampled.patches.map((patch) => patch.fields.scaledJacobian);
    const html = htmlReport({
      opened,
      run: navigation.run,
      report,
      histogram: histogramOf(fields, [0, 1], REPORT_BINS, true),
      picture: panes.length > 0 ? composePicture(panes, 'light').toDataURL() : undefined,
    });
    return files.saveAttachment('html', new TextEncoder().encode(html));
  }

  return { offerPane, savePicture, saveReport };
});
