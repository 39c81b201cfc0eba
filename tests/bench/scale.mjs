// How the cost grows with the shape: ./run bench scale [MODULE]. MODULE is another build's lightning.mjs, to compare with.
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

import { createSolver } from '../../dist/lightning.mjs';
import { MEDIUM, cage, coast, koch, sieve } from '../support/large_problems.mjs';
import { SHAPES, seeded } from '../support/problems.mjs';
import { geometricMean, printTable, timed } from '../support/timing.mjs';

const figure = (value) => Number(value.toPrecision(value < 100 ? 2 : 3));
const ratio = (a, b, unit = 'ms') => `${figure(a / b)}× (${figure(a)} ${unit}, ${figure(b)} ${unit})`;
const outline = (vertices) => ({ vertices, dirichlet: 'x^2' });

/** In a solver of its own, whose memory then shows the peak. The least of two times, since the first warms the engine. */
async function cost(problem, create = createSolver) {
  const solver = await create();
  const runs = [0, 1].map(() => {
    const began = performance.now();
    const solution = solver.solve(problem);
    const { converged, unknowns } = solution;
    const run = { time: performance.now() - began, megabytes: solver.memoryBytes / 2 ** 20, converged, unknowns };
    solution.dispose();
    return run;
  });
  return { ...runs[0], time: Math.min(runs[0].time, runs[1].time), solver };
}

const shapes = {
  ...Object.fromEntries([2, 3, 4, 5].map((level) => [`Koch ${level}`, outline(koch(level))])),
  ...Object.fromEntries([256, 1000, 5000].map((sides) => [`Coast ${sides}`, outline(coast(sides))])),
  ...Object.fromEntries([100, 400, 1000].map((wires) => [`Cage ${wires}`, cage(wires)])),
  'Sieve 100': sieve(10),
  'Sieve 400': sieve(20),
};
const costs = {};
for (const [name, problem] of Object.entries(shapes)) {
  const { solver, ...rest } = await cost(problem);
  if (!rest.converged) throw new Error(`${name} did not converge`);
  costs[name] = { ...rest, start: timed(() => solver.start(problem).dispose(), 1) };
}
printTable(
  ['Shape', 'Sides', 'Unknowns', '`start`, ms', 'Solve, ms', 'Memory, MB'],
  Object.entries(costs).map(([name, { unknowns, start, time, megabytes }]) => [
    name,
    (shapes[name].vertices?.length ?? 0) + (shapes[name].holes?.length ?? 0),
    unknowns,
    ...[start, time, megabytes].map(figure),
  ]),
);

const solver = await createSolver();
const [large, small] = [5, 3].map((level) => solver.solve(shapes[`Koch ${level}`]));
const random = seeded(1);
const points = Float64Array.from({ length: 100_000 }, () => 0.8 * random() - 0.4);
const view = { center: [0, 0], pixel: 2.1 / 700, width: 1000, height: 700 };
const both = (work) => ratio(...[large, small].map((solution) => timed(() => work(solution), 5)));
const moved = outline(koch(3).with(0, [0.002, 1.002]));
const rows = [
  ['Koch 5 against Koch 3: time', '≤ 20×', ratio(costs['Koch 5'].time, costs['Koch 3'].time)],
  ['The same: memory', '≤ 20×', ratio(costs['Koch 5'].megabytes, costs['Koch 3'].megabytes, 'MB')],
  ['The same: u at 50,000 points', 'about 1×', both((solution) => solution.evaluate(points))],
  ['The same: a picture', 'about 1×', both((solution) => solution.picture(view))],
  ['400 insulated holes against 100', '≤ 6×', ratio(costs['Sieve 400'].time, costs['Sieve 100'].time)],
  [
    'Koch 3 with a vertex moved: cold against warm',
    '≥ 10×',
    ratio(...[null, small].map((warmStart) => timed(() => solver.solve(moved, { warmStart }).dispose(), 5))),
  ],
];

if (process.argv[2]) {
  const other = await import(pathToFileURL(resolve(process.argv[2])).href);
  const gains = [];
  for (const [name, problem] of Object.entries(MEDIUM)) {
    const [before, now] = [await cost(problem, other.createSolver), await cost(problem)];
    rows.push([`The other build against this: ${name}`, '≥ 1×', ratio(before.time, now.time)]);
    gains.push(before.time / now.time);
  }
  rows.push(['Their geometric mean', '≥ 4×', `${figure(geometricMean(gains))}×`]);
  const paperShapes = (each) =>
    timed(
      () => Object.values(SHAPES).forEach((vertices) => each.solve(outline(vertices), { tolerance: 1e-8 }).dispose()),
      61,
    );
  rows.push([
    "The same: the paper's four shapes",
    '≥ 1×',
    ratio(paperShapes(await other.createSolver()), paperShapes(solver)),
  ]);
}
console.log();
printTable(['Measure', 'Target', 'Node'], rows);
