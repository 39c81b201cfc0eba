// The solver's measures. This same file runs under Node and in Chromium.
import { createSolver } from '../../dist/lightning.mjs';
import { CAVITY, L_PROBLEM, SHAPES, SQUARE, seeded, starPolygon } from '../support/problems.mjs';
import { geometricMean, median, timed } from '../support/timing.mjs';

const figure = (value) => Number(value.toPrecision(value < 100 ? 2 : 3));
const ratio = (slow, fast) => `${figure(slow / fast)}× (${figure(slow)} ms, ${figure(fast)} ms)`;

const OTHERS = {
  'Hole, arc and insulated side, 1e-8': {
    vertices: SQUARE,
    dirichlet: 'x',
    sides: [{ neumann: 0 }, { bulge: 0.3 }, {}, {}],
    holes: [{ circle: { center: [0, 0], radius: 0.3 }, dirichlet: 1 }],
    tolerance: 1e-8,
  },
  'Poisson on the L-shape, smooth source, 1e-8': { ...L_PROBLEM, source: 'sin(2*x)*exp(y)', tolerance: 1e-8 },
  'Poisson on the L-shape, narrow Gaussian source, 1e-8': {
    ...L_PROBLEM,
    source: '30*exp(-30*((x-0.5)^2+(y-0.5)^2))',
    tolerance: 1e-8,
  },
  'Square inclusion, 1e-6': {
    vertices: SQUARE,
    dirichlet: 'x',
    inclusions: [{ vertices: SQUARE.map((p) => p.map((c) => c / 2)), conductivity: 10 }],
  },
  'Outside a square, in a field, 1e-8': {
    holes: [{ vertices: SQUARE, floating: true }],
    field: [1, 0],
    tolerance: 1e-8,
  },
  'Scattering by the unit square, k = 10, 1e-6': {
    holes: [{ vertices: SQUARE, dirichlet: 0 }],
    wavenumber: 5,
    incident: { angle: 0.3 },
  },
  'Scattering by the unit square, k = 50, 1e-6': {
    holes: [{ vertices: SQUARE, dirichlet: 0 }],
    wavenumber: 25,
    incident: { angle: 0.3 },
  },
  'Microstrip, 1e-6': {
    vertices: SQUARE,
    dirichlet: 0,
    slits: [
      {
        vertices: [
          [-0.2, -0.7],
          [0.2, -0.7],
        ],
        dirichlet: 1,
      },
    ],
    inclusions: [{ vertices: SQUARE.map(([x, y]) => [x, Math.min(y, -0.7)]), conductivity: 4 }],
  },
  'Double slit, k = 10, 1e-6': {
    dirichlet: 0,
    slits: [
      [-4, -1],
      [-0.6, 0.6],
      [1, 4],
    ].map((ends) => ({ vertices: ends.map((y) => [0, y]) })),
    wavenumber: 10,
    incident: { angle: 0 },
  },
  'Conformal map of the L-shape, 1e-8': {
    vertices: L_PROBLEM.vertices,
    conformal: { center: [0.6, 0.6] },
    tolerance: 1e-8,
  },
};

const sway = (step) => [0.2 * Math.sin(step / 40), 0.2 * Math.sin(step / 55)];
const swayed = (vertices, index, step) =>
  vertices.with(
    index,
    vertices[index].map((value, k) => value + sway(step)[k]),
  );
const draggedEll = (step) => ({ ...L_PROBLEM, vertices: swayed(L_PROBLEM.vertices, 2, step) });

/** The median time of a warm re-solve, as the problem changes step by step. */
function dragThrough(solver, steps, problemAt = draggedEll) {
  const times = [];
  let last = solver.solve(problemAt(0));
  for (let step = 1; step <= steps; step++) {
    const problem = problemAt(step);
    const began = performance.now();
    const next = solver.solve(problem, { warmStart: last });
    times.push(performance.now() - began);
    if (!next.converged) throw new Error(next.message);
    last.dispose();
    last = next;
  }
  last.dispose();
  return median(times);
}

function measureDrags(solver) {
  const charged = (vertex, charge) => ({
    ...draggedEll(vertex),
    dirichlet: 0,
    charges: [{ at: sway(charge).map((c) => 0.5 + c), charge: 1 }],
  });
  const kite = [
    [2, 0],
    [-1, 0.6],
    [-2, 0],
    [-1, -0.4],
  ];
  const wing = (vertex, turn) => ({
    holes: [{ vertices: swayed(kite, 1, vertex), floating: true, kutta: 0 }],
    field: [Math.sin(0.1 + sway(turn)[0]), -Math.cos(0.1 + sway(turn)[0])],
  });
  return [
    ['Dragging a vertex against dragging a charge', charged],
    ['Dragging a vertex against turning the stream', wing],
  ].map(([name, make]) => [
    name,
    '≥ 1×',
    ratio(
      dragThrough(solver, 400, (k) => make(k, 0)),
      dragThrough(solver, 400, (k) => make(0, k)),
    ),
  ]);
}

function measureFlow(solver) {
  const cavity = (step) => ({ ...CAVITY, vertices: swayed(SQUARE, 1, step), tolerance: 1e-4 });
  return [
    ['Unknowns of the driven cavity at 1e-10', '≤ 600', solver.solve(CAVITY, { tolerance: 1e-10 }).unknowns],
    [
      'Warm re-solves: the cavity at 1e-4 against the L-shape at 1e-6',
      '≤ 10×',
      ratio(dragThrough(solver, 300, cavity), dragThrough(solver, 300)),
    ],
  ];
}

/** Rows of: the measure, its target, and its figure. */
export async function measure() {
  const solver = await createSolver();
  const solveTime = (problem, options, runs) =>
    timed(() => {
      const solution = solver.solve(problem, options);
      if (!solution.converged) throw new Error(solution.message);
      solution.dispose();
    }, runs);
  const rows = [];

  const speedups = Object.entries(SHAPES).map(([name, vertices]) => {
    const problem = { vertices, dirichlet: 'x^2', tolerance: 1e-8 };
    const [auto, paper] = [solveTime(problem, {}, 61), solveTime(problem, { method: 'paper' }, 5)];
    rows.push([`Cold solve at 1e-8, paper against auto: ${name}`, '', ratio(paper, auto)]);
    return paper / auto;
  });
  rows.push(['Their geometric mean', '≥ 20×', `${figure(geometricMean(speedups))}×`]);
  rows.push([
    'L-shape at 1e-6: cold paper against a warm re-solve',
    '≥ 10×',
    ratio(solveTime(L_PROBLEM, { method: 'paper' }, 9), dragThrough(solver, 500)),
  ]);

  rows.push(...measureDrags(solver), ...measureFlow(solver));
  const drum = { equation: 'drum', vertices: L_PROBLEM.vertices, tolerance: 1e-8 };
  rows.push([
    'L-shape at 1e-8: ten modes against one Helmholtz solve',
    '≤ 50×',
    ratio(
      solveTime(drum, {}, 3),
      solveTime({ ...L_PROBLEM, wavenumber: 5, tolerance: 1e-8 }, { checkResonance: false }, 5),
    ),
  ]);

  const solution = solver.solve(L_PROBLEM, { tolerance: 1e-8 });
  const random = seeded(1);
  const inside = Float64Array.from({ length: 200_000 }, (_, k) => random() * (k % 4 === 0 || k % 4 === 3 ? 2 : 1));
  rows.push([
    '`evaluate` on the L-shape at 1e-8, a point',
    '≤ 0.5 µs',
    `${figure(timed(() => solution.evaluate(inside), 9) / 100)} µs`,
  ]);

  const view = { center: [1, 1], pixel: 2.1 / 700, width: 1000, height: 700 };
  const [fast, direct] = [solution.picture(view), solution.picture({ ...view, direct: true })];
  const inner = (i) => [-2, 2, -2000, 2000, -2002, 2002].every((step) => !Number.isNaN(direct.values[i + step]));
  const difference = direct.values.reduce(
    (worst, value, i) => (inner(i) ? Math.max(worst, Math.abs(value - fast.values[i])) : worst),
    0,
  );
  rows.push([
    '1000 × 700 picture: every pixel against tiles',
    '≥ 10×',
    ratio(
      timed(() => solution.picture({ ...view, direct: true, reuse: fast.values }), 9),
      timed(() => solution.picture({ ...view, reuse: fast.values }), 41),
    ),
  ]);
  rows.push([
    'Their largest difference, in colour steps',
    '< 1',
    figure((255 * difference) / (direct.high - direct.low)),
  ]);

  const starTime = (corners, runs) =>
    geometricMean(
      [1, 2, 3].map((seed) => solveTime({ vertices: starPolygon(corners, seed), dirichlet: 'x^2' }, {}, runs)),
    );
  rows.push(['Random polygons at 1e-6: 60 corners against 15', '≤ 30×', ratio(starTime(60, 5), starTime(15, 31))]);
  rows.push(['128 corners at 1e-6', '', `${figure(starTime(128, 1))} ms`]);
  for (const [name, problem] of Object.entries(OTHERS))
    rows.push([name, '', `${figure(solveTime(problem, {}, 5))} ms`]);

  const fresh = await createSolver();
  dragThrough(fresh, 500);
  const before = fresh.memoryBytes;
  dragThrough(fresh, 5000);
  rows.push(['Growth of memory over 5,000 re-solves', '0', `${fresh.memoryBytes - before} bytes`]);
  return rows;
}
