// The typed solution over the Embind one.
import type {
  BoundaryPart,
  BoundaryPoint,
  Fields,
  Forces,
  Modes,
  Spectrum,
  Picture,
  PictureOptions,
  Point,
  Pole,
  ProblemType,
  ProfilePoint,
  Quantities,
  Table,
  Reading,
  Solution,
  Step,
} from './api.js';
import { checkPairs, checkWhole, pictureToJson, readPart } from './arguments.js';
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
  readonly type: ProblemType;
  readonly residual: number;
  readonly converged: boolean;
  readonly error: number;
  readonly errorKind: Solution['errorKind'];
  readonly message: string;
  readonly warning: string;
  readonly unknowns: number;
  readonly samples: number;
  readonly modeCount: number;
  readonly poles: Pole[];
  readonly history: Step[];
  readonly worst: BoundaryPoint;
  readonly conformalRadius: number;
  readonly #module: NativeModule;
  readonly #handle: Handle<NativeSolution>;

  constructor(module: NativeModule, types: ProblemType[], native: NativeSolution) {
    this.#module = module;
    this.#handle = new Handle(native, 'solution');
    const facts = native.describe();
    this.type = types.find(({ name }) => name === facts.type) as ProblemType;
    this.residual = facts.residual;
    this.converged = facts.converged;
    this.error = facts.error;
    this.errorKind = (['max', 'weighted', 'residual'] as const)[facts.errorKind];
    this.message = facts.message;
    this.warning = facts.warning;
    this.unknowns = facts.unknowns;
    this.samples = facts.samples;
    this.modeCount = facts.modeCount;
    this.poles = unpackPoles(facts.poles);
    this.history = unpackHistory(facts.history);
    this.worst = unpackBoundary(facts.worst)[0] as BoundaryPoint;
    this.conformalRadius = facts.conformalRadius;
  }

  /** Null for a solution that lives in another solver's memory. */
  static nativeIn(module: NativeModule, solution: Solution, key = 'options.warmStart'): NativeSolution | null {
    if (!(solution instanceof WasmSolution)) throw new InputError(`${key}: expected a solution`);
    return solution.#module === module ? solution.#handle.get() : null;
  }

  at(x: number, y: number): (Fields & Modes) | null {
    const entries = this.type.fields.map(({ name }) => [name, this.field(name, x, y)] as const);
    if (!entries.some(([, reading]) => reading)) return null;
    return { ...Object.fromEntries(entries), ...this.#lists(true, x, y) } as Fields;
  }

  #lists(ofFields: boolean, x = 0, y = 0): Record<string, Reading[]> {
    const lists = this.type.lists.filter(({ isField }) => isField === ofFields);
    return Object.fromEntries(lists.map(({ name }) => [name, this.#handle.get().list(name, x, y)]));
  }

  mode(index: number): Solution {
    checkWhole('mode', index);
    if (index < 0 || index >= this.modeCount)
      throw new InputError(`there is no mode ${index}: the solution has ${this.modeCount}`);
    return new WasmSolution(this.#module, [this.type], this.#handle.get().mode(index));
  }
  field(name: string, x: number, y: number): Reading<number | Point> | null {
    return this.#handle.get().field(name, x, y);
  }
  quantities(of?: BoundaryPart): Quantities & Forces & Spectrum {
    const [loop, , charge] = readPart(of);
    const names = this.type.quantities
      .filter((each) => each.ofPart === ((loop ?? charge) !== null) && each.ofCharge === (charge !== null))
      .map(({ name }) => name);
    const entries = names.map((name) => [name, this.quantity(name, of)] as const).filter(([, reading]) => reading);
    return { ...Object.fromEntries(entries), ...((loop ?? charge) === null && this.#lists(false)) } as Quantities &
      Forces;
  }
  quantity(name: string, of?: BoundaryPart): Reading | null {
    return unwrap(this.#handle.get().quantity(name, ...readPart(of)));
  }

  profile(name: string, { loop = 0, points = 200 } = {}): ProfilePoint[] {
    checkWhole('profile: loop', loop);
    checkWhole('profile: points', points);
    return unwrap(this.#handle.get().profile(name, loop, points));
  }

  table(name: string): Table | null {
    return unwrap(this.#handle.get().table(name));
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
    if (!this.type.fields.some(({ name }) => name === 'map'))
      throw new InputError('map: the problem needs "conformal": {"center": [x, y]}');
    return this.#handle.get().map(x, y);
  }
  evaluate(xy: ArrayLike<number>): Float64Array {
    checkPairs('evaluate', xy);
    return unwrap(this.#handle.get().evaluate(xy));
  }

  advect(xy: ArrayLike<number>, time: number): Float64Array {
    checkPairs('advect', xy);
    return unwrap(this.#handle.get().advect(xy, time));
  }
  flux(side: number, loop = 0): number {
    checkWhole('flux: side', side);
    checkWhole('flux: loop', loop);
    return this.quantity('flux', { loop, side })?.value ?? NaN;
  }
  integral(): number {
    return this.quantity('integral')?.value ?? NaN;
  }
  conductance(): number | null {
    return this.quantity('conductance')?.value ?? null;
  }
  boundaryError(): BoundaryPoint[] {
    return unpackBoundary(this.#handle.get().boundaryErrors());
  }
  samplePoints(): Float64Array {
    return this.#handle.get().samplePoints();
  }
  picture(options: PictureOptions): Picture {
    const request = pictureToJson(options);
    const against = options.against ? WasmSolution.nativeIn(this.#module, options.against, 'picture.against') : null;
    if (options.against && !against) throw new InputError('picture.against: expected a solution of the same solver');
    return unwrap(this.#handle.get().picture(request, options.reuse ?? null, against));
  }
  toCode(language: 'python' | 'matlab'): string {
    if (language !== 'python' && language !== 'matlab') throw new InputError('toCode: expected "python" or "matlab"');
    const scripts = JSON.parse(this.#handle.get().scripts()) as Omit<Scripts, 'complex'>;
    return writeCode(language, { ...scripts, complex: this.type.readout.includes('imag') }, this);
  }
  dispose(): void {
    this.#handle.dispose();
  }
}
