// The typed solution over the Embind one.
import type { BoundaryPoint, Picture, PictureOptions, Point, Pole, Solution, Step } from './api.js';
import { checkWhole, pictureToJson } from './arguments.js';
import { writeCode, type Scripts } from './code.js';
import { Handle, InputError, unwrap, type NativeModule, type NativeSolution } from './native.js';

/** The core sends tables as flat arrays. `make` takes a row's numbers as its arguments. */
function unpack<T>(flat: Float64Array, make: (...row: number[]) => T): T[] {
  const rows: T[] = [];
  for (let at = 0; at < flat.length; at += make.length) rows.push(make(...flat.subarray(at, at + make.length)));
  return rows;
}

export function unpackHistory(flat: Float64Array): Step[] {
  return unpack(flat, (unknowns, samples, error, fitError, checked, conditionNumber, coefficientNorm) => ({
    unknowns,
    samples,
    error,
    fitError,
    checked: checked === 1,
    ...(Number.isNaN(coefficientNorm) ? {} : { conditionNumber, coefficientNorm }),
  }));
}

function unpackPoles(flat: Float64Array): Pole[] {
  return unpack(flat, (ax, ay, dx, dy, loop, corner, cluster, distance, kind) => ({
    x: ax + dx,
    y: ay + dy,
    corner,
    loop,
    distance,
    kind: (['corner', 'root', 'side'] as const)[kind] as Pole['kind'],
    cluster,
    anchor: [ax, ay],
    offset: [dx, dy],
  }));
}

function unpackBoundary(flat: Float64Array): BoundaryPoint[] {
  return unpack(flat, (loop, side, t, x, y, error) => ({ loop, side, t, x, y, error }));
}

export class WasmSolution implements Solution {
  readonly converged: boolean;
  readonly error: number;
  readonly errorKind: Solution['errorKind'];
  readonly message: string;
  readonly warning: string;
  readonly unknowns: number;
  readonly samples: number;
  readonly poles: Pole[];
  readonly history: Step[];
  readonly worst: BoundaryPoint;
  readonly conformalRadius: number;
  readonly #module: NativeModule;
  readonly #handle: Handle<NativeSolution>;

  constructor(module: NativeModule, native: NativeSolution) {
    this.#module = module;
    this.#handle = new Handle(native, 'solution');
    const facts = native.describe();
    this.converged = facts.converged;
    this.error = facts.error;
    this.errorKind = (['max', 'weighted', 'residual'] as const)[facts.errorKind];
    this.message = facts.message;
    this.warning = facts.warning;
    this.unknowns = facts.unknowns;
    this.samples = facts.samples;
    this.poles = unpackPoles(facts.poles);
    this.history = unpackHistory(facts.history);
    this.worst = unpackBoundary(facts.worst)[0] as BoundaryPoint;
    this.conformalRadius = facts.conformalRadius;
  }

  /** Null for a solution that lives in another solver's memory. */
  static nativeIn(module: NativeModule, solution: Solution): NativeSolution | null {
    if (!(solution instanceof WasmSolution)) throw new InputError('options.warmStart: expected a solution');
    return solution.#module === module ? solution.#handle.get() : null;
  }

  u(x: number, y: number): number {
    return this.#handle.get().u(x, y);
  }
  conjugate(x: number, y: number): number {
    return this.#handle.get().conjugate(x, y);
  }
  gradient(x: number, y: number): Point {
    return this.#handle.get().gradient(x, y);
  }
  imag(x: number, y: number): number {
    return this.#handle.get().imag(x, y);
  }
  map(x: number, y: number): Point {
    if (Number.isNaN(this.conformalRadius))
      throw new InputError('map: the problem needs "conformal": {"center": [x, y]}');
    return this.#handle.get().map(x, y);
  }
  evaluate(xy: ArrayLike<number>): Float64Array {
    if (xy?.length % 2 !== 0 || (xy.length > 0 && typeof xy[0] !== 'number')) {
      throw new InputError('evaluate: expected a flat array of x, y pairs, of even length');
    }
    return unwrap(this.#handle.get().evaluate(xy));
  }
  flux(side: number, loop = 0): number {
    checkWhole('flux: side', side);
    checkWhole('flux: loop', loop);
    return unwrap(this.#handle.get().flux(side, loop));
  }
  integral(): number {
    return this.#handle.get().integral();
  }
  conductance(): number | null {
    const value = this.#handle.get().conductance();
    return Number.isNaN(value) ? null : value;
  }
  boundaryError(): BoundaryPoint[] {
    return unpackBoundary(this.#handle.get().boundaryErrors());
  }
  samplePoints(): Float64Array {
    return this.#handle.get().samplePoints();
  }
  picture(options: PictureOptions): Picture {
    return unwrap(this.#handle.get().picture(pictureToJson(options), options.reuse ?? null));
  }
  toCode(language: 'python' | 'matlab'): string {
    if (language !== 'python' && language !== 'matlab') throw new InputError('toCode: expected "python" or "matlab"');
    return writeCode(language, JSON.parse(this.#handle.get().scripts()) as Scripts, this);
  }
  dispose(): void {
    this.#handle.dispose();
  }
}
