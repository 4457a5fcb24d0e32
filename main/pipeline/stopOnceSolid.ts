import type { FitEvent } from '../../app/stages/events';

/** A `stop` for a fit that follows `wish`, but not before `watch` has seen a solid to keep. */
export function stopOnceSolid(wish?: AbortSignal): { stop: AbortSignal; watch: (event: FitEvent) => void } {
  const stopper = new AbortController();
  let isArmed = false;
  const watch = (event: FitEvent): void => {
    const solid =
      event.type === 'best' ? event.solid : event.type === 'snapshot' && event.stage === 'start' && event.snapshot;
    if (isArmed || !solid) return;
    isArmed = true;
    // On a later turn, so that the stage that gave the solid can end.
    if (wish?.aborted) setTimeout(() => stopper.abort());
    else wish?.addEventListener('abort', () => stopper.abort(), { once: true });
  };
  return { stop: stopper.signal, watch };
}
