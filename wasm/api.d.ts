// The public types of the lightning-laplace module. docs/api.md and docs/format.md explain them.

export type Point = [x: number, y: number];

/** A number, or a formula in x, y, z, r, theta and t. */
export type Data = number | string;

export interface Condition {
  /** u = value. */
  dirichlet?: Data;
  /** du/dn = value, with n pointing out of the domain. */
  neumann?: Data;
  /** du/dn + alpha u = value. */
  robin?: { alpha: Data; value: Data };
  /** Of Stokes flow, in which a side is by default a fixed wall: its velocity [u, v]. */
  velocity?: Data[];
  /** It slides along itself at this speed, toward its end; a circle turns anticlockwise. */
  belt?: Data;
  /** Fluid enters squarely, with a parabolic profile of this mean speed. */
  inflow?: Data;
  /** An opening at this pressure, with no flow along it. */
  pressure?: Data;
  /** No flow through it, and no shear stress. */
  slip?: boolean;
}

export interface SideShape {
  /** A circular arc: tan(turned angle / 4), positive to the right of the direction of travel. */
  bulge?: number;
  /** A complex formula in t from 0 to 1, from this vertex to the next. */
  curve?: string;
}

export interface Side extends Condition, SideShape {}

export interface LoopShape {
  /** Each is [x, y]. Side k runs from vertex k to vertex k + 1. */
  vertices?: number[][];
  circle?: { center: number[]; radius: number };
  /** The sides are a cubic spline through the vertices, which turns sharply only at those listed in `corners`. */
  smooth?: boolean;
  corners?: number[];
}

export interface Loop extends LoopShape, Condition {
  sides?: Side[];
}

export interface InnerLoop extends Loop {
  /** A conductor whose potential is found with the solution. At most one of the next three fixes its total flux. */
  floating?: boolean;
  /** 0 by default. */
  charge?: number;
  /** The vertex at which the gradient must stay finite: a wing's trailing edge. */
  kutta?: number;
  /** It holds as much of a constant source as its area would, as in the torsion of a hollow section. */
  filled?: boolean;
}

export interface Inclusion extends LoopShape {
  sides?: SideShape[];
  /** 1 by default. */
  conductivity?: number;
  /** div(conductivity grad u) inside it, in place of the problem's source. */
  source?: Data;
  /** For waves: its wavenumber over the problem's. */
  index?: number;
}

/** Near it u is (dipole.r / r^2 - charge log r) / (2 pi c), where c is the local conductivity. */
export interface Charge {
  at: number[];
  charge?: number;
  dipole?: number[];
}

export interface Problem extends Loop {
  format?: number;
  /** Names an equation that no other key selects. */
  equation?: 'laplace' | 'stokes' | 'plate' | 'drum' | (string & {});
  title?: string;
  /** The words and pictures that the page uses. It never changes a number. */
  physics?: 'mathematics' | 'heat' | 'electrostatics' | 'current' | 'membrane' | 'flow' | (string & {});
  /** Absolute; 1e-6 by default. */
  tolerance?: number;
  errorNorm?: 'max' | 'weighted';
  holes?: InnerLoop[];
  slits?: InnerLoop[];
  inclusions?: Inclusion[];
  charges?: Charge[];
  /** f in Poisson's equation, Laplacian of u = f; or the load on a plate. */
  source?: Data;
  /** How many of a drum's lowest modes to find, up to 100; 10 by default. */
  modes?: number;
  /** Of Stokes flow; 1 by default. */
  viscosity?: number;
  /** Of a plate, for its moments; 0.3 by default. */
  poissonRatio?: number;
  /** k in the Helmholtz equation. */
  wavenumber?: number;
  incident?: { angle: number } | { point: number[] };
  /** A uniform applied field E in an unbounded domain: u + E.(x, y) stays bounded. */
  field?: number[];
  /** Asks for the conformal map onto the unit disk that takes this centre to 0. */
  conformal?: { center: number[] };
}

/** Departures from the published algorithm, for `method: 'paper'`. */
export interface Experiment {
  /** How fast the poles cluster; 4 in the paper. */
  sigma?: number;
  clustering?: 'tapered' | 'uniform';
  /** A fixed number at every corner; 0 leaves the polynomial alone. */
  poles?: number;
  /** A fixed degree of the polynomial. */
  degree?: number;
  /** Turns the strings of poles from the bisector (0) toward the sides (-1 and 1). */
  tilt?: number;
  /** Moves the strings this far from their corners. */
  shift?: number;
  polynomial?: 'monomials' | 'arnoldi';
  /** Records the condition number and coefficient norm of each step. */
  conditioning?: boolean;
}

export interface StartOptions {
  method?: 'auto' | 'paper';
  /** Overrides the problem's. */
  tolerance?: number;
  /** A solution on a nearby shape, whose poles are reused. One that does not fit is ignored. */
  warmStart?: Solution | null;
  experiment?: Experiment;
  /** False skips the second solve that looks for a resonance of a bounded domain. */
  checkResonance?: boolean;
}

export interface SolveOptions extends StartOptions {
  /** Called after each step, which for a drum finds one mode. Returning false stops the solve, which then gives its best fit. */
  onStep?: (step: Step) => unknown;
}

export interface Step {
  unknowns: number;
  samples: number;
  error: number;
  /** The error at the fitted points alone, which bounds nothing. */
  fitError: number;
  /** False where `error` is only `fitError`: the paper's method checks only its last step. */
  checked: boolean;
  conditionNumber?: number;
  coefficientNorm?: number;
}

export interface Pole {
  x: number;
  y: number;
  /** The index of the vertex at which it clusters, or -1. */
  corner: number;
  /** The loop of that vertex. */
  loop: number;
  /** From its corner, or else from the boundary, in full precision. */
  distance: number;
  /** 'root' poles, and 'side' poles in narrow gaps, lie behind a branch cut and are placed on it. */
  kind: 'corner' | 'root' | 'side';
  /** Shared by the poles of one corner or kink of the data; -1 for side poles. */
  cluster: number;
  /** The position as anchor + offset, which keeps full precision. */
  anchor: Point;
  offset: Point;
}

export interface BoundaryPoint {
  /** -1 on a line that the solver added inside the domain. */
  loop: number;
  side: number;
  t: number;
  x: number;
  y: number;
  error: number;
}

export interface View {
  /** The middle of the picture is center + offset. At a corner, keep them apart to zoom below rounding. */
  center: Point;
  offset?: Point;
  /** The length of one pixel. */
  pixel: number;
  width: number;
  height: number;
}

export interface PictureOptions extends View {
  /** One of the type's `pictures`; 'u' by default. 'gradient' is log10 |grad u|. */
  quantity?: 'u' | 'gradient' | 'map' | (string & {});
  fieldLines?: boolean;
  /** In place of field lines: the contours of u, taken as a stream function. */
  streamlines?: boolean;
  /** In place of `quantity`: log10 of the difference from a tighter solution of the same problem. */
  against?: Solution;
  /** In place of `quantity`: the term of one pole, by its index in `poles`. */
  pole?: number;
  /**
   * A log-polar picture round `center`. The pixel `apex` stands for the distance `pixel`, and each `decade` pixels from
   * it for ten times more. It has values outside the domain too.
   */
  lens?: { apex: Point; decade: number };
  /** Evaluates every pixel, in place of interpolating. */
  direct?: boolean;
  /** An earlier picture's `values`, overwritten if it has the right size. Fresh memory can cost more than painting. */
  reuse?: Float32Array;
}

/** For display: interpolated to a fraction of a colour step, in single precision. */
export interface Picture {
  /** Rows from the top, less `base`. NaN more than a pixel outside the domain. */
  values: Float32Array;
  /** For waves and maps. */
  imag: Float32Array | null;
  /** What the values are: a number, log10 of a length, a complex amplitude, a point of the unit disk, or a real amplitude. */
  shading: 'scalar' | 'modulus' | 'wave' | 'disk' | 'standing';
  base: number;
  low: number;
  high: number;
  /** Each holds x, y pairs in pixels. */
  fieldLines: Float64Array[];
  /** For each streamline, when a particle reaches each of its points. */
  lineTimes: Float64Array[];
}

/** A number or a pair, with its own absolute error. */
export interface Reading<Value = number> {
  value: Value;
  /** Of a pair, the length of its error. */
  error: number;
  /** 'max' is a bound. 'residual' is an estimate, which the true error may exceed by a factor of 3. */
  errorKind: 'max' | 'residual';
}

/** The fields at a point, as far as the problem has them. */
export interface Fields {
  u: Reading;
  gradient: Reading<Point>;
  /** Of a wave: its imaginary part, and its squared modulus. */
  imag?: Reading;
  intensity?: Reading;
  /** The conformal map onto the unit disk. */
  map?: Reading<Point>;
  /** Of Stokes flow, where u is the stream function. */
  velocity?: Reading<Point>;
  pressure?: Reading;
  vorticity?: Reading;
  /** Of a plate: its bending and twisting moments, and the largest bending moment in any direction. */
  momentX?: Reading;
  momentY?: Reading;
  momentXY?: Reading;
  moment?: Reading;
  [name: string]: Reading<number | Point> | undefined;
}

/** The quantities of the whole problem, or of a part of its boundary, as far as it has them. */
export interface Quantities {
  conductance?: Reading;
  resistance?: Reading;
  integral?: Reading;
  torsionConstant?: Reading;
  conformalRadius?: Reading;
  /** Of a side or a loop. Infinite where the data jumps at an end. */
  flux?: Reading;
  /** Of a floating loop. */
  potential?: Reading;
  /** Of a transmission line: in ohms, and over that of the vacuum. With materials they take a second solve. */
  impedance?: Reading;
  effectivePermittivity?: Reading;
  /** Clockwise round all bodies in a stream; and twice that over the speed and their chord. */
  circulation?: Reading;
  liftCoefficient?: Reading;
  /** Of Stokes flow: all that passes through; and on a side or loop, anticlockwise about the loop's centroid. */
  flowRate?: Reading;
  torque?: Reading;
  /** Of a drum's u: its eigenvalue, and its frequency for a wave speed of 1. */
  eigenvalue?: Reading;
  frequency?: Reading;
  [name: string]: Reading | undefined;
}

/** The quantities that are pairs. */
export interface Forces {
  /** On a point charge; or of Stokes flow on a side or a loop, infinite where the velocity jumps at an end. */
  force?: Reading<Point>;
}

/** A drum's lists, ascending, with repeats. The square of each mode integrates to 1. */
export interface Spectrum {
  eigenvalues?: Reading[];
}
export interface Modes {
  modes?: Reading[];
}

export interface ProfilePoint extends Reading {
  /** The length along the loop, or the angle. */
  position: number;
  /** The point of the loop, or the direction. */
  at: Point;
}

/** A reading for each pair of some parts of the boundary. A part stands for all that is joined to it. */
export interface Table {
  parts: BoundaryPart[];
  entries: Reading[][];
}

/** A side, or without `side` a whole loop. Loop 0, the default, is the outer one; holes, slits and inclusions follow. */
export interface BoundaryPart {
  loop?: number;
  side?: number;
  /** A point charge, in place of both. */
  charge?: number;
}

/** A kind of problem that an equation poses, described as data. */
export interface ProblemType {
  name: string;
  label: string;
  formula: string;
  /** Its own keys. "outer.inner" is a member of the object "outer". Giving a required one selects the type. */
  parameters: {
    key: string;
    type: 'formula' | 'positive' | 'number' | 'count' | 'point';
    meaning: string;
    required: boolean;
  }[];
  /** A condition is written {alpha, value}, as a pair, as true, or else as its value. */
  conditions: { key: string; formula: string; hasAlpha: boolean; isPair: boolean; isFlag: boolean }[];
  /** Whether every side must be given a condition. */
  needsData: boolean;
  /** A listed field is printed and exported beside the readout. */
  fields: { name: string; symbol: string; isPair: boolean; listed: boolean }[];
  /** The fields that are shown at a point. Two numbers make a complex one. */
  readout: string[];
  /** A costly one takes a further solve. */
  quantities: { name: string; label: string; ofPart: boolean; ofCharge: boolean; shown: boolean; costly: boolean }[];
  profiles: { name: string; label: string; ofLoop: boolean }[];
  tables: { name: string; label: string }[];
  /** Each gives a field or a quantity of every mode. */
  lists: { name: string; of: string; isField: boolean }[];
  pictures: string[];
}

export interface Solution {
  readonly type: ProblemType;
  /** Whether `error` is at most the tolerance. */
  readonly converged: boolean;
  /** Of u, anywhere in the domain; of the velocity for Stokes flow; for a drum, relative to each eigenvalue. */
  readonly error: number;
  /** 'max' is a bound, 'residual' an estimate that holds to a factor of 3, 'weighted' the weighted boundary mismatch. */
  readonly errorKind: 'max' | 'weighted' | 'residual';
  /** The largest mismatch of the boundary conditions. */
  readonly residual: number;
  /** Why it did not converge and what to try, then any warning. Otherwise empty. */
  readonly message: string;
  readonly warning: string;
  readonly unknowns: number;
  readonly samples: number;
  readonly poles: Pole[];
  readonly history: Step[];
  /** Where the error is largest. */
  readonly worst: BoundaryPoint;
  /** NaN unless the problem has `conformal`. */
  readonly conformalRadius: number;

  /** Every field at a point, or one; null outside. Points on the boundary, to rounding, are inside. */
  at(x: number, y: number): (Fields & Modes) | null;
  field(name: string, x: number, y: number): Reading<number | Point> | null;
  /** Every quantity that the problem or the part has, or one. */
  quantities(of?: BoundaryPart): Quantities & Forces & Spectrum;
  quantity(name: string, of?: BoundaryPart): Reading | null;
  /** One of the type's `profiles`, at about 200 points by default; empty if the problem or the loop has none. */
  profile(name: string, of?: { loop?: number; points?: number }): ProfilePoint[];
  /** One of the type's `tables`, if the problem has it. It may take a solve for each part. */
  table(name: string): Table | null;

  /** How many modes a drum has so far; and one of them, from 0, as a solution whose u is that mode. */
  readonly modeCount: number;
  mode(index: number): Solution;

  /** These give values without their errors, and NaN outside. */
  u(x: number, y: number): number;
  conjugate(x: number, y: number): number;
  gradient(x: number, y: number): Point;
  /** The imaginary part of a wave. */
  imag(x: number, y: number): number;
  /** The conformal map onto the unit disk. */
  map(x: number, y: number): Point;
  /** u at x, y pairs. */
  evaluate(xy: ArrayLike<number>): Float64Array;
  /** Where a flow with the stream function u carries x, y pairs in a time. For display; NaN once a point has left. */
  advect(xy: ArrayLike<number>, time: number): Float64Array;
  /** The integral of du/dn over a side. Loop 0 is the outer one; then come holes, slits and inclusions. */
  flux(side: number, loop?: number): number;
  /** The integral of u over a bounded domain. */
  integral(): number;
  /** Capacitance, or 1 / resistance, between two conductors; null if the problem is not of that kind. */
  conductance(): number | null;
  /** The signed mismatch along the boundary. */
  boundaryError(): BoundaryPoint[];
  /** The fitted points, as x, y pairs. */
  samplePoints(): Float64Array;
  picture(options: PictureOptions): Picture;
  /** The source of a stand-alone function `lightning_solution(x, y)`. */
  toCode(language: 'python' | 'matlab'): string;
  /** Frees its memory. Its methods throw after that. */
  dispose(): void;
}

/** A solve that advances one step a call. */
export interface Run {
  /** Returns whether there is more to do. */
  step(): boolean;
  readonly history: Step[];
  /** The best fit so far. */
  solution(): Solution;
  /** The last step's fit. */
  latest(): Solution;
  dispose(): void;
}

export interface ReadOptions {
  /** Told of each thing that was skipped, mended or chosen. */
  onNote?: (text: string) => void;
  /** Which of several separate shapes to take: 0, the default, is the largest. */
  pick?: number;
  /** Takes x and y as longitude and latitude, and projects them to kilometres. */
  project?: boolean;
  /** The most sides to keep, from 3 to 5,000. */
  simplify?: number;
}

export interface Inspection {
  problem: Problem;
  notes: string[];
  /** How many there are to pick from. */
  shapes: number;
  /** Whether the file says that its coordinates are longitude and latitude. */
  geographic: boolean;
  /** For an aerofoil, the problem of that wing in a stream. */
  wing: Problem | null;
}

export interface Solver {
  solve(problem: Problem, options?: SolveOptions): Solution;
  start(problem: Problem, options?: StartOptions): Run;
  /** Reads a problem file, or a shape as a table, a list in code, an aerofoil, SVG, DXF, .poly, WKT or GeoJSON. */
  read(content: string | Uint8Array, options?: ReadOptions): Problem;
  /** The same, with what else there is to know about the file. */
  inspect(content: string | Uint8Array, options?: ReadOptions): Inspection;
  /** Every kind of problem that it solves. */
  readonly problemTypes: ProblemType[];
  /** The size of the solver's WebAssembly memory. */
  readonly memoryBytes: number;
}

/** Thrown for invalid input. The solver stays usable. */
export class InputError extends Error {
  /** The sides at fault, if any. */
  readonly sides: { loop: number; side: number }[];
  readonly point: Point | null;
}

/** A reading to the digits that its error supports: "= 1.25", "≈ 1.25", or with no sure digit "= -2 ± 3". */
export function formatReading(reading: Reading<number | Point>): string;

export function createSolver(): Promise<Solver>;
