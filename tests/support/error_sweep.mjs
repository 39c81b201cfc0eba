// Reported errors against the truth.
import { errorRatio } from './checks.mjs';
import { exactProblem } from './exact_problems.mjs';

/** For each kind of reading, the largest true error over the reported one, and whether that broke its promise. */
export function compareWithTruth(solver, seed, overrides = {}, options = {}) {
  const { family, problem, points, u, gradient, fields = {}, differences = {}, quantities } = exactProblem(seed);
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
  const inside = points.filter((p) => !Number.isNaN(solution.u(...p)));
  for (const point of inside) {
    const found = solution.at(...point);
    record('u', found.u, u(point));
    if (gradient && !problem.wavenumber) record('gradient', found.gradient, gradient(point));
    for (const [name, exact] of Object.entries(fields)) record(name, found[name], exact(point));
    for (const [name, exact] of Object.entries(differences)) {
      const [here, there] = [found[name], solution.field(name, ...inside[0])];
      const reading = { ...here, value: here.value - there.value, error: here.error + there.error };
      record(name, reading, exact(point) - exact(inside[0]));
    }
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
