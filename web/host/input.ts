// Mouse, touch, pen and keys, and the canvas's size.
import type { App } from './app.js';

function listenToPointers(app: App): void {
  const { canvas } = app;
  const fingers = new Map<number, [number, number]>();
  let pressed: { id: number; button: number } | null = null;

  const move = (event: PointerEvent): void =>
    void app.tell({ type: 'move', x: event.clientX, y: event.clientY, touch: event.pointerType === 'touch' });
  const release = (): void => {
    const button = pressed?.button;
    pressed = null;
    if (button !== undefined) app.tell({ type: 'button', button, down: false });
  };
  const abandon = (): void => {
    if (pressed) app.tell({ type: 'abandon' });
    release();
  };
  const span = (): { x: number; y: number; distance: number } => {
    const [[ax, ay], [bx, by]] = [...fingers.values()] as [[number, number], [number, number]];
    return { x: (ax + bx) / 2, y: (ay + by) / 2, distance: Math.max(Math.hypot(ax - bx, ay - by), 1) };
  };

  canvas.addEventListener('pointerdown', (event) => {
    if (event.button !== 0 && event.button !== 2) return;
    canvas.focus({ preventScroll: true });
    // With the capture, a drag goes on outside the window, and its release is seen there.
    canvas.setPointerCapture(event.pointerId);
    if (event.pointerType === 'touch') fingers.set(event.pointerId, [event.clientX, event.clientY]);
    if (fingers.size > 1) return abandon();
    release();
    move(event);
    pressed = { id: event.pointerId, button: event.button === 2 ? 1 : 0 };
    app.tell({ type: 'button', button: pressed.button, down: true });
  });
  canvas.addEventListener('pointermove', (event) => {
    if (fingers.size === 2 && fingers.has(event.pointerId)) {
      const before = span();
      fingers.set(event.pointerId, [event.clientX, event.clientY]);
      const { x, y, distance } = span();
      app.tell({ type: 'pinch', x, y, dx: x - before.x, dy: y - before.y, factor: distance / before.distance });
    } else if (pressed ? pressed.id === event.pointerId : event.pointerType !== 'touch') {
      if (fingers.has(event.pointerId)) fingers.set(event.pointerId, [event.clientX, event.clientY]);
      if (event.buttons === 0) release();
      move(event);
    }
  });
  for (const type of ['pointerup', 'pointercancel'] as const) {
    canvas.addEventListener(type, (event) => {
      fingers.delete(event.pointerId);
      if (pressed?.id === event.pointerId) (type === 'pointerup' ? release : abandon)();
    });
  }
  canvas.addEventListener('pointerleave', () => pressed || app.tell({ type: 'leave' }));
  window.addEventListener('blur', release);
  // These would take the focus back from a text field that the release has just opened.
  for (const type of ['mousedown', 'touchend', 'contextmenu']) {
    canvas.addEventListener(type, (event) => event.cancelable && event.preventDefault());
  }
}

function listenToWheelAndKeys(app: App, embedded: boolean): void {
  const { canvas } = app;
  let controlHeld = false;
  const onWheel = (event: WheelEvent): void => {
    // Ctrl and the wheel zoom the browser. A trackpad's pinch looks the same, but with no key down.
    if (event.metaKey || (event.ctrlKey && controlHeld)) return;
    if (embedded && !(document.hasFocus() && document.activeElement === canvas)) return; // the course page scrolls
    event.preventDefault();
    app.tell({ type: 'move', x: event.clientX, y: event.clientY, touch: false });
    app.tell({ type: 'wheel', notches: -event.deltaY / (event.deltaMode !== 0 ? 3 : event.ctrlKey ? 25 : 100) });
  };
  canvas.addEventListener('wheel', onWheel, { passive: false });
  window.addEventListener('keyup', (event) => (controlHeld = event.ctrlKey));
  window.addEventListener('keydown', (event) => {
    controlHeld = event.ctrlKey;
    const altGraph = event.getModifierState('AltGraph');
    if (event.target instanceof HTMLInputElement || (event.altKey && !altGraph)) return;
    if (event.key === 'Tab' && event.target !== canvas) return;
    // On a Cyrillic or Greek keyboard, a shortcut goes by the key's place.
    const latin = /^[^ -~]$/u.test(event.key) ? /^Key([A-Z])$/.exec(event.code)?.[1] : undefined;
    const key = event.key.length === 1 ? (latin ?? event.key).toLowerCase() : event.key;
    const command = (event.ctrlKey && !altGraph) || event.metaKey;
    // Only a key that the app uses is kept from the browser.
    if (app.tell({ type: 'key', key, command, shift: event.shiftKey }).keyTaken) event.preventDefault();
  });
}

/** Keeps one pixel of the canvas to each of the screen, through resizes, zooms and moves between screens. */
function followSize(app: App): void {
  const { canvas } = app;
  const resize = (): void => {
    const box = canvas.getBoundingClientRect();
    const ratio = window.devicePixelRatio;
    [canvas.width, canvas.height] = [box.width, box.height].map((size) => Math.max(1, Math.round(size * ratio))) as [
      number,
      number,
    ];
    app.post({ type: 'resize', width: canvas.width, height: canvas.height, ratio });
  };
  const resizeAndDraw = (): void => {
    resize();
    app.drawNow();
  };
  const watchRatio = (): void => {
    const query = matchMedia(`(resolution: ${window.devicePixelRatio}dppx)`);
    query.addEventListener('change', () => (resizeAndDraw(), watchRatio()), { once: true });
  };
  resize();
  watchRatio();
  window.addEventListener('resize', resizeAndDraw);
}

export function connectInput(app: App, embedded: boolean): void {
  followSize(app);
  listenToPointers(app);
  listenToWheelAndKeys(app, embedded);
  app.canvas.addEventListener('webglcontextlost', (event) => event.preventDefault());
  app.canvas.addEventListener('webglcontextrestored', () => app.tell({ type: 'restoreGraphics' }));
}
