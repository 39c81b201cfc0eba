// The messages between the page and its workers.
import type {
  BoundaryPart,
  BoundaryPoint,
  Inspection,
  Picture,
  PictureOptions,
  Point,
  Pole,
  Problem,
  ReadOptions,
  Solution,
  StartOptions,
  Step,
  View,
} from './api.js';

export interface Job {
  id: number;
  problem: Problem;
  options: Omit<StartOptions, 'warmStart'>;
  /** During a drag: reuse the last poles, stop after about a frame, and skip whatever can wait. */
  quick: boolean;
  /** Also solve more tightly, and paint the difference. */
  compare?: boolean;
  /** The costly quantities and the tables that the page has words for. They follow the picture. */
  costly?: string[];
  /** For a problem with modes: the view in which to send a small picture of each, after the solve. */
  shapes?: PictureOptions;
}

/** What the page wants to see of the current solution. */
export interface ViewRequest {
  view: PictureOptions;
  /** One of the stages of convergence; -1 for the final solution. */
  stage: number;
  samples: boolean;
  /** Which one to show, if the solution has modes. */
  mode?: number;
  /** The magnifier's picture, each of whose values covers `texel` pixels of the page. */
  lens?: { view: PictureOptions; texel: number };
  paths?: Paths;
}

/** Curves along which u is plotted. */
export interface Paths {
  cut?: { from: Point; to: Point; field: string };
  ring?: { center: Point; radius: number };
  /** One of the type's profiles, along each of these loops. */
  profile?: { name: string; loops: number[] };
}

export interface Traces {
  /** u at even steps along each path; NaN outside the domain. */
  cut?: number[];
  ring?: number[];
  /** As text: the mean of u over the ring, and u at its centre. Empty where that is outside. */
  mean?: string;
  centre?: string;
  /** For each loop that was asked for: the position, x, y, the value and its error, point by point. */
  profiles?: number[][];
}

/** A quantity's name, and its reading as text. A pair that is well above its error also comes as numbers. */
export type ShownReading = [name: string, text: string, pair?: Point];

export interface ShownTable {
  name: string;
  parts: BoundaryPart[];
  entries: string[][];
}

/** What takes further solves. */
export interface Costly {
  quantities: ShownReading[];
  tables: ShownTable[];
}

export interface Summary extends Pick<
  Solution,
  'converged' | 'error' | 'errorKind' | 'message' | 'warning' | 'unknowns' | 'samples' | 'history'
> {
  stage: number;
  milliseconds: number;
  poles: Pole[];
  worst: BoundaryPoint;
  /** Pairs of the position along the boundary, counted in sides, and the largest mismatch near there. */
  profile: number[];
  samplePoints: number[];
  /** Of the whole problem, of each point charge, of each loop, and of each side of each loop. */
  quantities: ShownReading[];
  charges: ShownReading[][];
  loops: ShownReading[][];
  sides: ShownReading[][][];
  /** The eigenvalues so far, the one on show, and pairs along the curve that their count should follow. */
  spectrum?: { eigenvalues: number[]; shown: number; law: number[] };
}

export interface Frame {
  type: 'frame';
  id: number;
  /** The job has ended. False for progress, and for a picture that was asked for. */
  done: boolean;
  /** Left out where only the view has changed. */
  summary?: Summary;
  view: PictureOptions;
  picture: Picture;
  /** Whether the pictures are of the error. */
  compared: boolean;
  lens?: { view: PictureOptions; texel: number; picture: Picture };
  traces: Traces;
}

export interface Fault {
  message: string;
  sides: { loop: number; side: number }[];
  point: Point | null;
}

/** Requests that have one answer. */
export interface Calls {
  paint(viewRequest: ViewRequest): Frame | null;
  /** Empty for a point outside. */
  values(points: Point[]): string[];
  advect(dye: { xy: number[]; time: number }): number[];
  table(view: View): string | null;
  code(language: 'python' | 'matlab'): string | null;
  inspect(file: { content: string | Uint8Array; options: ReadOptions }): Inspection;
  check(problem: Problem): null;
  thumbnail(job: Pick<Job, 'problem'> & { mode: number; view: PictureOptions }): Picture;
}

export type Request =
  | { type: 'init'; module: WebAssembly.Module }
  | { type: 'solve'; job: Job; viewRequest: ViewRequest }
  | { type: 'stop' }
  | { type: 'recycle'; values: Float32Array }
  | { type: 'call'; ticket: number; name: keyof Calls; argument: unknown };

export type Reply =
  | { type: 'ready' }
  | { type: 'started'; id: number }
  | Frame
  | { type: 'shape'; id: number; shape: number; view: PictureOptions; picture: Picture }
  | { type: 'stages'; id: number; stages: Step[]; complete: boolean }
  | ({ type: 'costly'; id: number } & Costly)
  | { type: 'fault'; id: number; fault: Fault }
  | { type: 'answer'; ticket: number; value?: unknown; fault?: Fault };

/** As much of a worker's global scope as it uses. */
export interface WorkerScope {
  onmessage: ((event: { data: Request }) => void) | null;
  postMessage(reply: Reply, options: StructuredSerializeOptions): void;
  reportError(error: unknown): void;
}
