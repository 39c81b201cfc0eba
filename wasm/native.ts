// The types of bindings.cpp, and the step from its faults to exceptions.
import type { Picture, Point, ProfilePoint, Reading, Table } from './api.js';

export type Fallible<T> = T | { fault: string };

export interface NativeSolution {
  describe(): {
    type: string;
    residual: number;
    converged: boolean;
    error: number;
    errorKind: 0 | 1 | 2;
    message: string;
    warning: string;
    unknowns: number;
    samples: number;
    modeCount: number;
    conformalRadius: number;
    history: Float64Array;
    worst: Float64Array;
    poles: Float64Array;
  };
  u(x: number, y: number): number;
  imag(x: number, y: number): number;
  conjugate(x: number, y: number): number;
  gradient(x: number, y: number): Point;
  map(x: number, y: number): Point;
  evaluate(xy: ArrayLike<number>): Fallible<Float64Array>;
  advect(xy: ArrayLike<number>, time: number): Fallible<Float64Array>;
  field(name: string, x: number, y: number): Reading<number | Point> | null;
  quantity(name: string, loop: number | null, side: number | null, charge: number | null): Fallible<Reading | null>;
  profile(name: string, loop: number, points: number): Fallible<ProfilePoint[]>;
  list(name: string, x: number, y: number): Reading[];
  mode(index: number): NativeSolution;
  table(name: string): Fallible<Table | null>;
  boundaryErrors(): Float64Array;
  samplePoints(): Float64Array;
  picture(request: string, spare: Float32Array | null, against: NativeSolution | null): Fallible<Picture>;
  scripts(): string;
  delete(): void;
}

export interface NativeRun {
  step(): Fallible<boolean>;
  history(): Float64Array;
  solution(): Fallible<NativeSolution>;
  latest(): Fallible<NativeSolution>;
  delete(): void;
}

export interface NativeModule {
  start(problem: string, options: string, warmStart: NativeSolution | null): Fallible<NativeRun>;
  read(content: string | Uint8Array, pick: number, project: boolean, simplify: number): Fallible<string>;
  problemTypes(): string;
  HEAPU8: Uint8Array;
}

export class InputError extends Error {
  override name = 'InputError';

  constructor(
    message: string,
    readonly sides: { loop: number; side: number }[] = [],
    readonly point: Point | null = null,
  ) {
    super(message);
  }
}

export function unwrap<T>(result: Fallible<T>): T {
  if (typeof result !== 'object' || result === null || !('fault' in result)) return result;
  const fault = JSON.parse(result.fault) as Partial<InputError> & { message: string; input?: true };
  throw fault.input ? new InputError(fault.message, fault.sides, fault.point) : new Error(fault.message);
}

const forgotten = new FinalizationRegistry<{ delete(): void }>((native) => native.delete());

/** Owns an object in the WebAssembly heap: frees it once, on request or when forgotten. */
export class Handle<T extends { delete(): void }> {
  #native: T | null;

  constructor(
    native: T,
    private readonly what: string,
  ) {
    this.#native = native;
    forgotten.register(this, native, this);
  }

  get(): T {
    if (!this.#native) throw new Error(`this ${this.what} has been disposed of and can no longer be used`);
    return this.#native;
  }

  dispose(): void {
    forgotten.unregister(this);
    this.#native?.delete();
    this.#native = null;
  }
}
