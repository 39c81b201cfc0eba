// The entry point of the page's workers. It is bundled as one function, which a Blob can run even from file://, and
// which the page can call itself where workers are forbidden.
import type { Solver } from '../api.js';
import type { Calls, Frame, Reply, Request, WorkerScope } from '../protocol.js';
import { loadSolver } from '../solver.js';
import { Session, toFault } from './session.js';

declare const scope: WorkerScope;

function post(reply: Reply): void {
  const picture = (reply.type === 'answer' ? (reply.value as Partial<Frame> | null) : (reply as Partial<Frame>))
    ?.picture;
  scope.postMessage(reply, {
    transfer: picture ? [picture.values.buffer, ...(picture.imag ? [picture.imag.buffer] : [])] : [],
  });
}

/** A message to ourselves queues behind the page's, without the 4 ms that timers are held to. */
function pause(milliseconds = 0): Promise<void> {
  return new Promise((resolve) => {
    if (milliseconds > 0) return void setTimeout(resolve, milliseconds);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });
}

const crash = (error: unknown): void => scope.reportError(error);

function serve(solver: Solver): (request: Request) => void {
  const session = new Session(solver, { post, pause });
  const calls: Calls = {
    paint: (viewRequest) => session.paint(viewRequest),
    values: (points) => session.values(points),
    advect: ({ xy, time }) => [...(session.shown()?.advect(xy, time) ?? xy)],
    table: (view) => session.table(view),
    code: (language) => session.shown()?.toCode(language) ?? null,
    inspect: ({ content, options }) => solver.inspect(content, options),
    check: (problem) => (solver.start(problem).dispose(), null),
    thumbnail({ problem, mode, view }) {
      const solution = solver.solve(problem, { checkResonance: false });
      const chosen = mode < solution.modeCount ? solution.mode(mode) : null;
      try {
        return (chosen ?? solution).picture(view);
      } finally {
        chosen?.dispose();
        solution.dispose();
      }
    },
  };
  return (request) => {
    if (request.type === 'solve') session.solve(request.job, request.viewRequest).catch(crash);
    if (request.type === 'stop') session.stop();
    if (request.type === 'recycle') session.spare = request.values;
    if (request.type !== 'call') return;
    const { ticket, name, argument } = request;
    try {
      post({ type: 'answer', ticket, value: calls[name](argument as never) });
    } catch (error) {
      post({ type: 'answer', ticket, fault: toFault(error) });
    }
  };
}

scope.onmessage = ({ data }) => {
  if (data.type !== 'init') return;
  loadSolver(data.module).then((solver) => {
    const handle = serve(solver);
    scope.onmessage = (event) => handle(event.data);
    post({ type: 'ready' });
  }, crash);
};
