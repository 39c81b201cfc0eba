// Solves seeded random polygons, and audits each reported error from outside.
import { DATA, seeded, simplePolygon } from './problems.mjs';

/** Even steps, and geometric ones into the corner, from each end of a side: some 3,400 points a side. */
const FRACTIONS = Array.from({ length: 1250 }, (_, k) => (k + 0.382) / 2500);
for (let t = 0.02; t > 1e-15; t *= 0.935) FRACTIONS.push(t);

/** The largest mismatch on the boundary, less what moving a point to the nearest double can explain. */
export function denseError(vertices, data, solution) {
  const xy = vertices.flatMap((a, k) => {
    const b = vertices[(k + 1) % vertices.length];
    return FRACTIONS.flatMap((t) =>
      [0, 1].map((c) => a[c] + t * (b[c] - a[c])).concat([0, 1].map((c) => b[c] + t * (a[c] - b[c]))),
    );
  });
  let worst = 0;
  solution.evaluate(Float64Array.from(xy)).forEach((u, k) => {
    const [x, y] = [xy[2 * k], xy[2 * k + 1]];
    const mismatch = Math.abs(u - data(x, y));
    if (!(mismatch <= worst))
      worst = Math.max(worst, mismatch - 4 * Number.EPSILON * Math.hypot(...solution.gradient(x, y)));
  });
  return worst;
}

export function* sweep(solver, first, count, tolerance) {
  for (let seed = first; seed < first + count; seed++) {
    const random = seeded(seed);
    const vertices = simplePolygon(4 + Math.floor(13 * random()), random);
    const [dirichlet, data] = DATA[seed % DATA.length];
    const began = performance.now();
    const solution = solver.solve({ vertices, dirichlet, tolerance });
    const milliseconds = performance.now() - began;
    const { converged, error, unknowns } = solution;
    const measured = denseError(vertices, data, solution);
    solution.dispose();
    yield { seed, converged, error, measured, unknowns, milliseconds };
  }
}
