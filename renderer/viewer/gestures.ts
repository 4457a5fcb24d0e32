import { orbit, pan, zoom, type Camera, type ScreenPoint, type ViewSize } from './camera';

interface Steerable {
  readonly current: Camera;
  readonly size: ViewSize;
  move(camera: Camera): void;
}

/** A press that moves less than this many pixels is a click. */
const CLICK_SLACK = 4;
const KEY_STEP = 20;

export const ARROWS: Record<string, ScreenPoint | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** Follows a press until it ends, wherever the pointer goes. `onMove` is given the shift since the press. */
export function followDrag(
  press: PointerEvent,
  onMove: (shift: ScreenPoint) => void,
  onEnd?: (hasMoved: boolean) => void,
): void {
  const element = press.currentTarget as HTMLElement;
  const ending = new AbortController();
  let hasMoved = false;
  element.setPointerCapture(press.pointerId);
  element.addEventListener(
    'pointermove',
    ({ clientX, clientY, pointerId }) => {
      const shift: ScreenPoint = [clientX - press.clientX, clientY - press.clientY];
      if (pointerId === press.pointerId && (hasMoved ||= Math.hypot(...shift) > CLICK_SLACK)) onMove(shift);
    },
    { signal: ending.signal },
  );
  element.addEventListener(
    'lostpointercapture',
    () => {
      ending.abort();
      onEnd?.(hasMoved);
    },
    { signal: ending.signal },
  );
}

/**
 * Turns, pans and zooms by pointer and by key.
 * @param takesPress lets a tool have a press, by returning true
 */
export function steerCamera(
  canvas: HTMLCanvasElement,
  camera: Steerable,
  onPick: (at: ScreenPoint) => void,
  takesPress: (press: PointerEvent) => boolean,
): void {
  const slide = (isPan: boolean, by: ScreenPoint): void =>
    camera.move(isPan ? pan(camera.current, camera.size, by) : orbit(camera.current, by));

  canvas.oncontextmenu = (event) => event.preventDefault();
  canvas.onpointerdown = (press) => {
    if (takesPress(press)) return;
    const at: ScreenPoint = [press.offsetX, press.offsetY];
    let last: ScreenPoint = [0, 0];
    followDrag(
      press,
      (shift) => {
        slide(press.button !== 0 || press.shiftKey, [shift[0] - last[0], shift[1] - last[1]]);
        last = shift;
      },
      (hasMoved) => !hasMoved && press.button === 0 && onPick(at),
    );
  };
  canvas.addEventListener(
    'wheel',
    (event) => {
      event.preventDefault();
      // A pinch on a touchpad comes as small steps with Ctrl; a wheel may count lines.
      const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? (event.ctrlKey ? 5 : 1) : 30);
      camera.move(zoom(camera.current, camera.size, Math.exp(-0.0015 * pixels), [event.offsetX, event.offsetY]));
    },
    { passive: false },
  );
  canvas.onkeydown = (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const middle: ScreenPoint = [camera.size.width / 2, camera.size.height / 2];
    const arrow = ARROWS[event.key];
    if (arrow) slide(event.shiftKey, [KEY_STEP * arrow[0], KEY_STEP * arrow[1]]);
    else if ('+=-'.includes(event.key))
      camera.move(zoom(camera.current, camera.size, event.key === '-' ? 0.8 : 1.25, middle));
    else if (event.key === 'Enter') onPick(middle);
    else return;
    event.preventDefault();
  };
}
