// Measures what the reader returns.
import assert from 'node:assert/strict';

/** The shape with u = 1 on its loops, so that the integral of u is its area, exact for curves too. */
export function solveLevel(solver, shape) {
  return solver.solve({ ...shape, slits: [], dirichlet: 1, tolerance: 1e-6 });
}

/** `expected` has the `area`, and may have counts of `holes`, `slits` and `sides`, a `note`, and a point `inHole`. */
export function assertShape(solver, content, expected, options = {}) {
  const { area, within = 1e-7, holes = 0, slits = 0, sides, note, inHole } = expected;
  const { problem, notes } = solver.inspect(content, options);
  const label = `${String(content).slice(0, 300)}\n${JSON.stringify({ problem, notes }).slice(0, 900)}`;
  assert.deepEqual([problem.holes?.length ?? 0, problem.slits?.length ?? 0], [holes, slits], label);
  if (sides) assert.equal(problem.vertices.length, sides, label);
  if (note) assert.match(notes.join('\n'), note, label);
  if (note === null) assert.deepEqual(notes, [], label);
  const solution = solveLevel(solver, problem);
  assert.ok(Math.abs(solution.integral() / area - 1) < within, `area ${solution.integral()}, not ${area}: ${label}`);
  if (inHole) assert.ok(Number.isNaN(solution.u(...inHole)), label);
  solution.dispose();
  if (slits) solver.start({ ...problem, dirichlet: 'x' }).dispose();
}

export const svg = (body, root = 'viewBox="0 0 20 20"') =>
  `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" ${root}>${body}</svg>`;
