// Where the solver runs: in workers, or on this thread where the site's policy forbids them.
import runSolver from 'enclosed:wasm/worker/main.ts';
import type { Reply, WorkerScope } from '../../wasm/protocol.js';
import type { App } from './app.js';
import type { Channel, Spawn } from './worker_link.js';

const scriptUrl = (source: string): string => URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));

/** Some browsers refuse with an exception, and others with an event. */
function canSpawn(): Promise<boolean> {
  return new Promise<boolean>((resolve) => {
    const worker = new Worker(scriptUrl('postMessage(0);close()'));
    worker.onmessage = () => resolve(true);
    worker.onerror = () => resolve(false);
    setTimeout(() => resolve(false), 10_000);
  }).catch(() => false);
}

/** Each message is a task of its own, so the page draws and takes input between the solver's steps. */
function spawnHere(): Channel {
  const { port1: page, port2: solver } = new MessageChannel();
  const inbox: Parameters<Channel['postMessage']>[0][] = [];
  const channel: Channel = {
    isOnThisThread: true,
    onmessage: null,
    onerror: null,
    // Not every browser lets a compiled module through a port, so only a signal goes that way.
    postMessage: (request) => (inbox.push(request), page.postMessage(null)),
    terminate() {
      scope.onmessage?.({ data: { type: 'stop' } });
      page.close();
    },
  };
  const scope: WorkerScope = {
    onmessage: null,
    postMessage: (reply, options) => solver.postMessage(reply, options),
    reportError: (error) => channel.onerror?.(new ErrorEvent('error', { error })),
  };
  page.onmessage = (event: MessageEvent<Reply>) => channel.onmessage?.(event);
  solver.onmessage = () => {
    try {
      for (const data of inbox.splice(0, 1)) scope.onmessage?.({ data });
    } catch (error) {
      scope.reportError(error);
    }
  };
  runSolver(scope);
  return channel;
}

export async function findSpawn(): Promise<{ spawn: Spawn; inBackground: boolean }> {
  if (!(await canSpawn())) return { spawn: spawnHere, inBackground: false };
  const url = scriptUrl(`(${runSolver.toString()})(self)`);
  return { spawn: () => new Worker(url), inBackground: true };
}

/** Says why, the first time that the solver has held up the page for long. */
export function warnOfPauses(app: App): void {
  let last = performance.now();
  document.addEventListener('visibilitychange', () => (last = performance.now()));
  const timer = setInterval(() => {
    const gap = performance.now() - last;
    last += gap;
    if (gap < 2000 || document.hidden || !app.ask('state', {}).solving) return;
    clearInterval(timer);
    app.notify(
      'This site allows no work in the background, so the page pauses on large shapes. A downloaded copy does not.',
    );
  }, 500);
}
