// window.lightning: how a course page or a test drives the app.
import type { Point, Problem } from '../../wasm/api.js';
import { problemToJson } from '../../wasm/arguments.js';
import type { App } from './app.js';
import type { Box, PageState } from './messages.js';
import type { Scheduler } from './scheduler.js';
import type { Helper } from './worker_link.js';

export interface Parts {
  app: App;
  scheduler: Scheduler;
  helper: Helper;
}

export interface PageApi {
  ready: Promise<void>;
  load(problem: Problem): Promise<void>;
  state(): PageState;
  toScreen(x: number, y: number): Point;
  widget(label: string): Box | null;
}

/** Exists from the first moment, so that a script can wait on `ready`. */
export function makePageApi(starting: Promise<Parts>): PageApi {
  let parts: Parts | undefined;
  const started = (): Parts => {
    if (!parts) throw new Error('the page is still starting: await lightning.ready first');
    return parts;
  };
  const ready = starting.then((all) => (parts = all).app.settled());
  return {
    ready,
    async load(problem) {
      const { app, helper } = await starting;
      const plain = JSON.parse(problemToJson(problem)) as Problem;
      await helper.call('check', plain); // before the user's work is touched
      app.tell({ type: 'open', problem: plain });
      await app.settled();
    },
    state() {
      if (!parts) return { problem: {}, solving: true, converged: false, error: Infinity, poles: [], message: '' };
      const state = parts.app.ask('state', {});
      return { ...state, error: state.error ?? Infinity, poles: parts.scheduler.poles };
    },
    toScreen: (x, y) => started().app.ask('toScreen', { point: [x, y] }),
    widget: (label) => parts?.app.ask('widget', { label: String(label) }) ?? null,
  };
}
