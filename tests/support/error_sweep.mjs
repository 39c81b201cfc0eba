// Reported errors against the truth.
import { errorRatio } from './checks.mjs';
import { exactProblem } from './exact_problems.mjs';

/** For each kind of reading, the largest true error over the reported one, and whether that broke its promise. */
export function compareWithTruth(solver, seed, overrides = {}, options = {}) {
  const { family, problem, points, u, gradient, quantities } = exactProblem(seed);
  const solution = solver.solve({ ...problem, ...overrides }, options);
  const worst = new Map();
  const record = (name, reading, exact, known) => {
    const ratio = errorRatio(reading, exact, known);
    const key = `${name} ${reading.errorKind}`;
    if (!(ratio <= worst.get(key)?.ratio)) {
      worst.set(key, {
        name,
        errorKind: reading.errorKind,
        ratio,
        holds: ratio <= (reading.errorKind === 'max' ? 1 : 3),
      });
    }
  };
  for (const point of points.filter((p) => !Number.isNaN(solution.u(...p)))) {
    const found = solution.at(...point);
    record('u', found.u, u(point));
    if (gradient && !problem.wavenumber) record('gradient', found.gradient, gradient(point));
  }
  for (const { name, of, value, known } of quantities) record(name, solution.quantities(of)[name], value, known);
  const { converged, message, error, unknowns } = solution;
  solution.dispose();
  return {
    seed,
    family,
    tolerance: problem.tolerance,
    converged,
    message,
    error,
    unknowns,
    readings: [...worst.values()],
  };
}
