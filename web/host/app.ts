// The C++ app, and the loop that runs it: only when something has changed, so that an idle page costs nothing.
import type { Picture } from '../../wasm/api.js';
import type { FromApp, PictureMessage, Questions, ToApp } from './messages.js';

export interface NativeApp {
  start(
    regular: ArrayBuffer,
    bold: ArrayBuffer,
    icons: ArrayBuffer,
    content: string,
    send: (json: string) => void,
  ): string;
  receive(json: string): string;
  picture(json: string, real: Float32Array, imag: Float32Array | null): string;
  update(seconds: number): string;
  draw(): string;
}

interface Update {
  moving: boolean;
  solving: boolean;
  keyTaken: boolean;
  cursor: number;
}

/** By ImGuiMouseCursor. The app borrows two that it has no other use for. */
const CURSORS: Record<number, string> = { 1: 'text', 2: 'move', 6: 'crosshair', 7: 'pointer' };

/** Milliseconds between frames that only advance the progress of a long solve. */
const PROGRESS_INTERVAL = 150;

export function answerOf<T>(json: string): T {
  const answer = JSON.parse(json) as { value: T; fault?: string };
  if (answer.fault !== undefined) throw new Error(answer.fault);
  return answer.value;
}

type Listener<T extends FromApp['type']> = (message: FromApp & { type: T }) => void;

export class App {
  private readonly listeners = new Map<string, (message: never) => void>();
  private readonly inbox: FromApp[] = [];
  private waiters: (() => void)[] = [];
  private frame = 0;
  private progress = 0;
  private drawingFault = '';

  constructor(
    private readonly native: NativeApp,
    readonly canvas: HTMLCanvasElement,
  ) {}

  /** The app calls this in the middle of a frame, so messages wait for its end. */
  readonly receive = (json: string): void => void this.inbox.push(JSON.parse(json) as FromApp);

  on<T extends FromApp['type']>(type: T, listener: Listener<T>): void {
    this.listeners.set(type, listener);
  }

  /** Runs the interface at once, so that an edit reaches the solver without waiting for the next frame. */
  tell(message: ToApp): Update {
    answerOf(this.native.receive(JSON.stringify(message)));
    this.redraw();
    return this.update();
  }

  /** For what can wait until the next frame. */
  post(message: ToApp): void {
    answerOf(this.native.receive(JSON.stringify(message)));
    this.redraw();
  }

  ask<T extends keyof Questions>(type: T, question: Questions[T][0]): Questions[T][1] {
    return answerOf(this.native.receive(JSON.stringify({ type, ...question })));
  }

  /** `offers` are the labels of buttons beside it. */
  notify(text: string, error = false, offers: string[] = []): void {
    this.post({ type: 'notice', text, error, offers });
    this.listeners.get('say')?.({ text } as never);
  }

  showPicture(message: PictureMessage, picture: Picture): void {
    const { values, imag, base, low, high } = picture;
    const fieldLines = picture.fieldLines.map((line) => Array.from(line, (value) => Math.round(value * 100) / 100));
    const lineTimes = picture.lineTimes.map((line) => Array.from(line, (time) => Number(time.toPrecision(5))));
    answerOf(this.native.picture(JSON.stringify({ ...message, base, low, high, fieldLines, lineTimes }), values, imag));
    this.redraw();
  }

  /** Resolves once nothing is being solved and that is on screen. */
  settled(): Promise<void> {
    this.redraw();
    return new Promise((resolve) => this.waiters.push(resolve));
  }

  drawNow(): Update {
    // A control may change what was laid out before it, which takes a second pass to show.
    this.update();
    const state = this.update();
    try {
      if (!this.canvas.getContext('webgl2')?.isContextLost()) answerOf(this.native.draw());
    } catch (error) {
      // A notice draws a frame, which would fail again.
      const { message } = error as Error;
      if (message !== this.drawingFault) this.notify((this.drawingFault = message), true);
    }
    return state;
  }

  private update(): Update {
    const state = answerOf<Update>(this.native.update(performance.now() / 1000));
    this.canvas.style.cursor = CURSORS[state.cursor] ?? 'default';
    for (const message of this.inbox.splice(0)) this.listeners.get(message.type)?.(message as never);
    return state;
  }

  private redraw(): void {
    this.frame ||= requestAnimationFrame(() => {
      clearTimeout(this.progress);
      this.frame = 0;
      const { moving, solving } = this.drawNow();
      if (moving) this.redraw();
      if (solving) this.progress = window.setTimeout(() => this.redraw(), PROGRESS_INTERVAL);
      else for (const resolve of this.waiters.splice(0)) resolve();
    });
  }
}
