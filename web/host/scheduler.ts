// Decides what the worker does next. The newest request wins, and nothing stale ever queues.
import type { Point, Pole, View } from '../../wasm/api.js';
import type { Frame, Job, Reply, ViewRequest, Summary } from '../../wasm/protocol.js';
import type { App } from './app.js';
import { Pace } from './pace.js';
import { Preview } from './preview.js';
import { WorkerLink, type Spawn } from './worker_link.js';

/** Milliseconds: a pointer this still is resting; a worker this slow to answer is in a long step, and is replaced. */
const REST = 130;
const PATIENCE = 350;

/** A picture that takes longer is first drawn coarsely. */
const SLOW_PICTURE = 25;
const MOST_PIXELS = 2.2e6;

interface Submission {
  job: Job;
  serial: number;
  tolerance: number;
  began: number;
}

function coarsened(viewRequest: ViewRequest, coarseness: number): ViewRequest {
  const { pixel, width, height } = viewRequest.view;
  const factor = Math.max(coarseness, Math.sqrt((width * height) / MOST_PIXELS));
  return {
    ...viewRequest,
    view: {
      ...viewRequest.view,
      pixel: pixel * factor,
      width: Math.ceil(width / factor),
      height: Math.ceil(height / factor),
    },
  };
}

function forApp({ poles, worst, ...rest }: Summary, job: number): object {
  const kinds = { corner: 0, root: 1, side: 2 };
  const flat = (p: Pole): number[] => [
    ...p.anchor,
    ...p.offset,
    p.loop,
    p.corner,
    p.cluster,
    p.distance,
    kinds[p.kind],
  ];
  return { ...rest, job, worst: [worst.x, worst.y], poles: poles.map(flat) };
}

export class Scheduler {
  /** Of the solution on screen. */
  poles: Pole[] = [];

  private link: WorkerLink;
  private readonly pace = new Pace();
  private readonly preview = new Preview((show) =>
    this.link.isOnThisThread
      ? null
      : new WorkerLink(
          this.spawn,
          this.module,
          (reply) => reply.type === 'frame' && show(reply),
          () => undefined,
        ),
  );
  private readonly submissions = new Map<number, Submission>();
  private serial = 0;
  private latest: Job | null = null;
  private pending: Job | null = null;
  private running: Submission | null = null;
  private viewRequest: ViewRequest | null = null;
  private points: Point[] = [];
  private pictured: string | undefined;
  private readonly stale = { picture: false, values: false };
  private readonly busy = { picture: false, values: false };
  private readonly timers = { rest: 0, refine: 0, watchdog: 0 };
  private slowPictures = false;
  private unacknowledged = 0;
  private solutionLost = false;
  private crashes = 0;

  constructor(
    private readonly app: App,
    private readonly spawn: Spawn,
    private readonly module: WebAssembly.Module,
  ) {
    this.link = this.connect();
    app.on('solve', ({ job, viewRequest }) => {
      [this.latest, this.pending, this.viewRequest, this.crashes] = [job, job, viewRequest, 0];
      this.submit();
    });
    app.on('viewRequest', ({ viewRequest }) => {
      this.viewRequest = viewRequest;
      this.repaint(this.slowPictures ? 3 : 1);
    });
    app.on('dye', ({ xy, time }) => {
      const answer = (moved: number[]): void => app.post({ type: 'dye', xy: moved });
      this.link.call('advect', { xy, time }).then(answer, () => answer(xy));
    });
    app.on('points', ({ points }) => {
      this.points = points;
      this.readValues();
    });
  }

  /** Keeps the best fit so far. */
  stop(): void {
    this.pending = null;
    this.preview.cancel();
    this.link.post({ type: 'stop' });
    this.watch(() => {
      this.replaceWorker();
      this.solutionLost = true;
      this.app.post({ type: 'stopped' });
    });
  }

  code(language: 'python' | 'matlab'): Promise<string | null> {
    return this.link.call('code', language);
  }

  table(): Promise<string | null> {
    return this.link.call('table', this.viewRequest?.view as View);
  }

  /** The picture of the present view, at one value a pixel. */
  picture(): Promise<Frame | null> {
    return this.link.call('paint', this.viewRequest as ViewRequest);
  }

  private connect(): WorkerLink {
    return new WorkerLink(
      this.spawn,
      this.module,
      (reply) => this.receive(reply),
      () => this.recover(),
    );
  }

  private replaceWorker(): void {
    this.link.close();
    this.link = this.connect();
    this.running = null;
    this.unacknowledged = 0;
  }

  private recover(): void {
    clearTimeout(this.timers.watchdog);
    if (++this.crashes > 3 || !this.latest) {
      const fault = {
        message: 'the solver keeps crashing on this problem; change it, or reload the page',
        sides: [],
        point: null,
      };
      this.running = null;
      return this.app.post({ type: 'fault', job: this.latest?.id ?? 0, fault });
    }
    this.replaceWorker();
    this.app.notify('The solver crashed and has been restarted. Your work is safe.');
    this.pending = this.latest;
    this.submit();
  }

  private watch(onSilence: () => void): void {
    clearTimeout(this.timers.watchdog);
    // A solver on this thread is never in a step while this runs.
    if (this.link.isOnThisThread) return;
    this.timers.watchdog = window.setTimeout(() => (this.link.isReady ? onSilence() : this.watch(onSilence)), PATIENCE);
  }

  private submit(): void {
    const job = this.pending;
    clearTimeout(this.timers.rest);
    if (!job || !this.viewRequest) return;
    // A quick solve ends soon. Dropping it at every move of the pointer would never show anything.
    if (job.quick && this.running?.job.quick) return;
    if (this.link.isClosed) this.replaceWorker();
    const wanted = job.problem.tolerance ?? 1e-6;
    const tolerance = job.quick ? this.pace.tolerance(wanted) : wanted;
    this.running = { job, serial: ++this.serial, tolerance, began: performance.now() };
    this.submissions.set(this.serial, this.running);
    this.pending = null;
    this.solutionLost = false;
    const viewRequest = coarsened(this.viewRequest, job.quick ? (this.slowPictures ? 4 : 2) : 1);
    const sent = { ...job, id: this.serial, options: { ...job.options, tolerance } };
    this.link.post({ type: 'solve', job: sent, viewRequest });
    this.preview.schedule(sent, coarsened(this.viewRequest, 2), (frame) => this.show(frame));
    if (this.unacknowledged++ > 0) return;
    this.watch(() => {
      this.replaceWorker();
      this.pending = this.latest;
      this.submit();
    });
  }

  private receive(reply: Reply): void {
    const submission = 'id' in reply ? this.submissions.get(reply.id) : undefined;
    if (!submission) return;
    const { job } = submission;
    if (reply.type === 'started') {
      this.unacknowledged = 0;
      clearTimeout(this.timers.watchdog);
    }
    if (reply.type === 'stages' || reply.type === 'costly') this.app.post({ ...reply, job: job.id });
    if (reply.type === 'shape')
      this.app.showPicture({ job: job.id, shape: reply.shape, view: reply.view }, reply.picture);
    if (reply.type === 'fault') this.app.post({ type: 'fault', job: job.id, fault: reply.fault });
    if (submission === this.running && (reply.type === 'fault' || reply.type === 'frame')) this.preview.cancel();
    const ended = submission === this.running && (reply.type === 'fault' || (reply.type === 'frame' && reply.done));
    // The worker starts on the next job before this thread spends time on the last one's picture.
    if (ended) this.finish(submission, reply.type === 'frame' ? reply : null);
    if (reply.type === 'frame') this.show(reply);
  }

  private finish({ job, tolerance, began }: Submission, frame: Frame | null): void {
    clearTimeout(this.timers.watchdog);
    this.running = null;
    if (frame?.summary) {
      const { milliseconds } = frame.summary;
      this.pace.record(job.problem.tolerance ?? 1e-6, tolerance, milliseconds);
      if (!job.quick) this.slowPictures = performance.now() - began - milliseconds > 2 * SLOW_PICTURE;
    }
    if (this.pending) return this.submit();
    if (!job.quick || !frame) return;
    this.timers.rest = window.setTimeout(() => {
      this.pending = { ...job, quick: false };
      this.submit();
    }, REST);
  }

  private show({ id, done, summary, view, picture, compared, lens, traces }: Frame): void {
    const job = this.submissions.get(id)?.job;
    if (!job) return;
    for (const serial of this.submissions.keys()) if (serial < id) this.submissions.delete(serial);
    this.poles = summary?.poles ?? this.poles;
    if (lens) this.app.showPicture({ job: job.id, compared, view: lens.view, texel: lens.texel }, lens.picture);
    this.app.showPicture(
      {
        job: job.id,
        compared,
        magnified: lens !== undefined,
        traces,
        final: done && !job.quick,
        view,
        summary: summary && forApp(summary, job.id),
      },
      picture,
    );
    this.link.post({ type: 'recycle', values: picture.values });
    if (summary || view.quantity !== this.pictured) this.readValues();
    this.pictured = view.quantity;
  }

  private repaint(coarseness: number): void {
    clearTimeout(this.timers.refine);
    this.stale.picture = true;
    if (this.busy.picture || !this.viewRequest) return;
    if (this.solutionLost && this.latest) {
      // The worker that held the solution is gone, so a rough one stands in for it.
      this.pending = {
        ...this.latest,
        problem: { ...this.latest.problem, tolerance: Math.max(1e-2, this.latest.problem.tolerance ?? 0) },
      };
      return this.submit();
    }
    [this.stale.picture, this.busy.picture] = [false, true];
    const began = performance.now();
    const painted = (frame: Frame | null): void => {
      this.busy.picture = false;
      if (coarseness === 1 && !this.running) this.slowPictures = performance.now() - began > SLOW_PICTURE;
      if (this.stale.picture) this.repaint(this.slowPictures ? 3 : 1);
      else if (coarseness > 1) this.timers.refine = window.setTimeout(() => this.repaint(1), REST);
      if (frame) this.show(frame);
    };
    this.link.call('paint', coarsened(this.viewRequest, coarseness)).then(painted, () => painted(null));
  }

  private readValues(): void {
    this.stale.values = true;
    const points = this.points;
    if (this.busy.values || points.length === 0) return;
    [this.stale.values, this.busy.values] = [false, true];
    const answered = (texts: string[] | null): void => {
      this.busy.values = false;
      if (texts) this.app.post({ type: 'values', points, texts });
      if (this.stale.values) this.readValues();
    };
    this.link.call('values', points).then(answered, () => answered(null));
  }
}
