// The worker's state: the newest job, its solution, and the stages by which that was reached.
import type { PictureOptions, Point, Solution, Solver, Step, View } from '../api.js';
import { formatReading, formatReadout } from '../digits.js';
import { InputError } from '../native.js';
import type { Fault, Frame, Job, Reply, ViewRequest } from '../protocol.js';
import { readCostly, summarise, summariseModes, typeset } from './summary.js';
import { writeTable } from './table.js';
import { trace } from './traces.js';

/** Milliseconds. */
const FRAME = 12;
const PROGRESS_AFTER = 250;
const IDLE_BEFORE_STAGES = 120;
const SLOWEST_STAGE = 1500;

export interface Port {
  post(reply: Reply): void;
  /** Lets waiting messages in. */
  pause(milliseconds?: number): Promise<void>;
}

interface Result {
  job: Job;
  solution: Solution;
  milliseconds: number;
  /** False while the solve goes on. */
  done: boolean;
  stages: Solution[];
  /** Those that have been shown. */
  modes: Map<number, Solution>;
  /** The tighter solution that the error is painted against. */
  reference: Solution | null;
  /** The stage, samples and mode of the last summary sent. */
  shown: string;
}

export function toFault(error: unknown): Fault {
  // Anything but an ordinary error means the WebAssembly has trapped. The page then replaces this worker.
  if (!(error instanceof Error) || error instanceof WebAssembly.RuntimeError) throw error;
  const { sides = [], point = null } = error instanceof InputError ? error : {};
  return { message: error.message, sides, point };
}

export class Session {
  /** The memory of a picture that the page has finished with. */
  spare: Float32Array | undefined;

  private newest: Job | null = null;
  private viewRequest: ViewRequest | null = null;
  private stopped = false;
  private result: Result | null = null;

  constructor(
    private readonly solver: Solver,
    private readonly port: Port,
  ) {}

  /** The newest job wins: an older one notices between its steps, and gives up. */
  async solve(job: Job, viewRequest: ViewRequest): Promise<void> {
    [this.newest, this.viewRequest, this.stopped] = [job, viewRequest, false];
    this.port.post({ type: 'started', id: job.id });
    if (!job.quick) await this.port.pause();
    try {
      const reference = job.compare && this.newest === job ? await this.solveTighter(job) : null;
      if (this.newest !== job) return reference?.dispose();
      const finished = await this.refine(job, reference);
      if (job.quick || this.newest !== job) return;
      if (job.shapes) return await this.paintShapes(job, job.shapes);
      if (!finished) return;
      await this.port.pause(IDLE_BEFORE_STAGES);
      if (this.newest !== job) return;
      if (job.costly?.length)
        this.port.post({ type: 'costly', id: job.id, ...readCostly((this.result as Result).solution, job) });
      // The stages of a long solve would keep the worker from painting for about as long again.
      if ((this.result as Result).milliseconds < 2 * SLOWEST_STAGE) return await this.findStages(job);
      this.port.post({ type: 'stages', id: job.id, stages: [], complete: true });
    } catch (error) {
      this.port.post({ type: 'fault', id: job.id, fault: toFault(error) });
    }
  }

  stop(): void {
    this.stopped = true;
  }

  /** Null if the view does not suit the last solution, as after a change of equation. */
  paint(viewRequest: ViewRequest): Frame | null {
    this.viewRequest = viewRequest;
    try {
      return this.frame(false);
    } catch (error) {
      if (error instanceof InputError) return null;
      throw error;
    }
  }

  values(points: Point[]): string[] {
    const solution = this.shown();
    const fields = solution?.type.fields ?? [];
    const pictured = fields.find(({ name, listed }) => listed && name === this.viewRequest?.view.quantity);
    const symbol = (pictured ?? fields.find(({ name }) => name === solution?.type.readout[0]))?.symbol;
    return points.map(([x, y]) => {
      const reading = pictured && solution?.field(pictured.name, x, y);
      const value = reading ? formatReading(reading) : solution && formatReadout(solution, x, y);
      return value ? `${symbol} ${typeset(value)}` : '';
    });
  }

  table(view: View): string | null {
    const solution = this.shown();
    return solution ? writeTable(solution, view) : null;
  }

  /** The solution on screen. */
  shown(): Solution | undefined {
    if (this.result?.solution.modeCount) return this.modeOf(this.result, this.mode());
    return this.result?.stages[this.stage()] ?? this.result?.solution;
  }

  private mode(): number {
    return Math.min(this.viewRequest?.mode ?? 0, (this.result?.solution.modeCount ?? 0) - 1);
  }

  private modeOf({ solution, modes }: Result, index: number): Solution {
    return modes.get(index) ?? (modes.set(index, solution.mode(index)).get(index) as Solution);
  }

  private async paintShapes(job: Job, view: PictureOptions): Promise<void> {
    const result = this.result as Result;
    for (let shape = 0; shape < result.solution.modeCount && this.newest === job; shape++) {
      this.port.post({ type: 'shape', id: job.id, shape, view, picture: this.modeOf(result, shape).picture(view) });
      await this.port.pause();
    }
  }

  private stage(): number {
    const stage = this.viewRequest?.stage ?? -1;
    return this.result?.stages[stage] ? stage : -1;
  }

  private async solveTighter(job: Job): Promise<Solution> {
    const tolerance = (job.options.tolerance ?? job.problem.tolerance ?? 1e-6) / (job.quick ? 100 : 1000);
    const run = this.solver.start({ ...job.problem, errorNorm: 'max' }, { tolerance, checkResonance: false });
    try {
      while (run.step() && this.newest === job && !this.stopped) await this.port.pause();
      return run.solution();
    } finally {
      run.dispose();
    }
  }

  private async refine(job: Job, reference: Solution | null): Promise<boolean> {
    const began = performance.now();
    let [lastPause, spent] = [began, 0];
    const warmStart = job.quick ? this.result?.solution : null;
    const run = this.solver.start(job.problem, { ...job.options, warmStart, checkResonance: !job.quick });
    try {
      for (;;) {
        const more = run.step();
        const now = performance.now();
        const late = job.shapes
          ? now - began > 4 * FRAME && run.history.length > (this.viewRequest?.mode ?? 0)
          : now - began > 2 * FRAME;
        const done = !more || (job.quick && late);
        if (done || now - began > PROGRESS_AFTER)
          this.publish(job, run.solution(), reference, now - began - spent, done);
        if (done) return true;
        if (now - lastPause < FRAME) continue;
        await this.port.pause();
        lastPause = performance.now();
        spent += lastPause - now;
        if (this.newest !== job) {
          if (reference !== this.result?.reference) reference?.dispose();
          return false;
        }
        if (this.stopped) {
          this.publish(job, run.solution(), reference, lastPause - began - spent, true);
          return false;
        }
      }
    } finally {
      run.dispose();
    }
  }

  private publish(job: Job, solution: Solution, reference: Solution | null, milliseconds: number, done: boolean): void {
    if (this.result?.reference !== reference) this.result?.reference?.dispose();
    for (const old of this.result ? [this.result.solution, ...this.result.stages, ...this.result.modes.values()] : [])
      old.dispose();
    this.result = { job, solution, reference, milliseconds, done, stages: [], modes: new Map(), shown: '' };
    this.port.post(this.frame(done) as Frame);
  }

  private frame(done: boolean): Frame | null {
    const solution = this.shown();
    if (!this.result || !this.viewRequest || !solution) return null;
    const { job, reference, milliseconds, shown } = this.result;
    const viewRequest = { ...this.viewRequest, stage: this.stage() };
    // A pole's number means something only in the solution that the page has already seen.
    const showing = `${viewRequest.stage} ${viewRequest.samples} ${this.mode()}`;
    const fresh = shown !== showing;
    const paint = ({ pole, ...rest }: PictureOptions, reuse?: Float32Array) => {
      const view = fresh || !solution.poles[pole ?? -1] ? rest : { ...rest, pole };
      return { view, picture: solution.picture({ ...view, reuse, against: reference ?? undefined }) };
    };
    const { view, picture } = paint(viewRequest.view, this.spare);
    this.spare = undefined;
    this.result.shown = showing;
    const summary = fresh ? summarise(solution, job, viewRequest, milliseconds, this.result.done) : undefined;
    if (summary && this.mode() >= 0) Object.assign(summary, summariseModes(this.result.solution, this.mode()));
    const lens = viewRequest.lens && { ...viewRequest.lens, ...paint(viewRequest.lens.view) };
    const traces = trace(solution, viewRequest.paths);
    return { type: 'frame', id: job.id, done, summary, view, picture, compared: reference !== null, lens, traces };
  }

  /**
   * The solutions on the way to the final one, for the convergence plot and for playback. For the paper's method they
   * are its steps. The automatic method leaps to its goal, so its stages are solves at looser tolerances.
   */
  private async findStages(job: Job): Promise<void> {
    const result = this.result as Result;
    const report = (complete: boolean): void => {
      const stages = result.stages.map((stage): Step => ({
        ...(stage.history.at(-1) as Step),
        error: stage.error,
        unknowns: stage.unknowns,
      }));
      this.port.post({ type: 'stages', id: job.id, stages, complete });
    };
    let began = performance.now();
    for (const stage of job.options.method === 'paper' ? this.steps(result) : this.looserSolves(result)) {
      const slow = performance.now() - began > SLOWEST_STAGE;
      result.stages.push(stage);
      if (performance.now() - began > FRAME) report(false);
      await this.port.pause();
      if (this.newest !== job) return;
      if (slow) break;
      began = performance.now();
    }
    report(true);
  }

  private *steps({ job, solution }: Result): Generator<Solution> {
    const run = this.solver.start(job.problem, job.options);
    try {
      for (const step of solution.history) {
        if (step.unknowns === solution.unknowns) return;
        run.step();
        yield run.latest();
      }
    } finally {
      run.dispose();
    }
  }

  private *looserSolves({ job, solution }: Result): Generator<Solution> {
    let unknowns = 0;
    for (let digits = 1; digits <= 16 && 10 ** -digits > 10 * solution.error; digits++) {
      const stage = this.solver.solve(job.problem, { tolerance: 10 ** -digits, checkResonance: false });
      const fits = stage.unknowns > unknowns && stage.unknowns < solution.unknowns;
      unknowns = Math.max(unknowns, stage.unknowns);
      if (fits) yield stage;
      else stage.dispose();
      if (unknowns >= solution.unknowns) return;
    }
  }
}
