// Random drums, against finite elements that share no code with the solver.
import { execFileSync } from 'node:child_process';
import { PYTHON } from './checks.mjs';
import { seeded, simplePolygon } from './problems.mjs';

/** Each mode's true eigenvalue lies under the finer mesh's, by less than the refinement gained. Every fourth is free. */
export function auditRandomDrums(solver, first, count, modes = 20) {
  const problems = Array.from({ length: count }, (_, k) => {
    const random = seeded(first + k);
    const vertices = simplePolygon(3 + Math.floor(5 * random()), random);
    return { equation: 'drum', vertices, modes, tolerance: 1e-4, ...((first + k) % 4 === 3 && { neumann: 0 }) };
  });
  const output = execFileSync(PYTHON, ['tests/support/finite_elements.py'], { input: JSON.stringify(problems) });
  return String(output)
    .trim()
    .split('\n')
    .map((line, k) => {
      const [coarse, fine] = JSON.parse(line);
      const solution = solver.solve(problems[k]);
      const found = solution.quantities().eigenvalues;
      const fits = ({ value, error }, n) => {
        const slack = 3 * error + 1e-9;
        return value <= fine[n] + slack && fine[n] - value <= 1.2 * (coarse[n] - fine[n]) + 5e-4 * value + slack;
      };
      const { converged, message } = solution;
      solution.dispose();
      const gap = Math.max(...found.map(({ value }, n) => (value > 0 ? fine[n] / value - 1 : 0)));
      return { seed: first + k, converged, message, agrees: found.length === modes && found.every(fits), gap };
    });
}
