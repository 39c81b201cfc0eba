// A rough picture from a worker of its own, while the first step of a long solve keeps the main one busy.
import type { Frame, Job, ViewRequest } from '../../wasm/protocol.js';
import type { WorkerLink } from './worker_link.js';

/** Milliseconds. */
const AFTER = 300;
const TOLERANCE = 3e-2;

export class Preview {
  private link: WorkerLink | null = null;
  private timer = 0;

  /** `connect` gives null where there are no workers. */
  constructor(private readonly connect: (show: (frame: Frame) => void) => WorkerLink | null) {}

  /** Unless it is cancelled soon. The frame is of the same job, and never its last. */
  schedule(job: Job, viewRequest: ViewRequest, show: (frame: Frame) => void): void {
    this.cancel();
    if (job.quick || job.shapes || job.compare || job.options.method === 'paper') return;
    if ((job.options.tolerance ?? 0) > TOLERANCE / 10) return;
    this.timer = window.setTimeout(() => {
      this.link = this.connect((frame) => {
        this.cancel();
        show({ ...frame, done: false, summary: frame.summary && { ...frame.summary, converged: false, message: '' } });
      });
      this.link?.post({ type: 'solve', job: { ...job, quick: true, options: { tolerance: TOLERANCE } }, viewRequest });
    }, AFTER);
  }

  cancel(): void {
    clearTimeout(this.timer);
    this.link?.close();
    this.link = null;
  }
}
