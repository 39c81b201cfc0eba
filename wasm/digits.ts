// Numbers as text, never more accurate than they are.
import type { Problem, Solution } from './api.js';

export type Accuracy = Pick<Solution, 'error' | 'errorKind'>;

/** The size of the shape, as far as its corners show it. */
export function extentOf({ poles }: Pick<Solution, 'poles'>): number {
  const spread = (axis: 0 | 1): number => {
    const values = poles.map((pole) => pole.anchor[axis]);
    return Math.max(...values) - Math.min(...values);
  };
  return Math.max(spread(0), spread(1), 0);
}

/** A weighted error says less and less toward a corner, and even far from one may hold only two thirds of its digits. */
export function accuracyAt(solution: Solution, x: number, y: number): Accuracy {
  const { error, errorKind, poles } = solution;
  if (errorKind !== 'weighted') return { error, errorKind };
  const distances = poles
    .filter((pole) => pole.cluster >= 0)
    .map(({ anchor }) => Math.hypot(x - anchor[0], y - anchor[1]));
  const afar = Math.cbrt(Math.max(1, Math.abs(solution.u(x, y))) / error) / 100;
  return { error: error * Math.max(1, afar, extentOf(solution) / (10 * Math.min(...distances))), errorKind };
}

/** Two digits, rounded up. */
export function formatError(error: number): string {
  if (!Number.isFinite(error) || error === 0) return String(error);
  const nearest = error.toExponential(1);
  const [mantissa, exponent] = nearest.split('e').map(Number) as [number, number];
  return Number(nearest) >= error ? nearest : Number(`${(mantissa + 0.1).toFixed(1)}e${exponent}`).toExponential(1);
}

export function describeError({ error, errorKind }: Accuracy): string {
  const figure = formatError(error);
  if (errorKind === 'max') return `error at most ${figure} everywhere`;
  return `${errorKind === 'weighted' ? 'weighted boundary error' : 'boundary residual'} ${figure} (not a bound)`;
}

/** Good to one unit in the last place shown. An error that is no bound costs two more digits. */
export function formatValue(value: number, { error, errorKind }: Accuracy): string {
  if (!Number.isFinite(value)) return String(value);
  const doubt = Math.max(error * (errorKind === 'max' ? 1 : 100), Number.EPSILON * Math.abs(value), 1e-99);
  if (!Number.isFinite(doubt)) return 'unknown';
  const place = Math.ceil(Math.log10(2 * doubt));
  if (place > 0) return `${Math.round(value / 10 ** place)}e${place}`;
  return value.toFixed(-place).replace(/^-(?=[0.]*$)/, '');
}

/** What is known at a point, as "= 1.25", "≈ 1.25" or "≈ 0.5 - 0.25i"; null outside the domain. */
export function describeValue(solution: Solution, problem: Problem, x: number, y: number): string | null {
  const [real, imag] = problem.conformal ? solution.map(x, y) : [solution.u(x, y), solution.imag(x, y)];
  if (Number.isNaN(real)) return null;
  // The bound on a Green's function covers the map's modulus, but not its argument.
  const accuracy: Accuracy = { ...accuracyAt(solution, x, y), ...(problem.conformal ? { errorKind: 'residual' } : {}) };
  const rest = problem.conformal || problem.wavenumber ? ` + ${formatValue(imag, accuracy)}i`.replace('+ -', '- ') : '';
  return `${accuracy.errorKind === 'max' ? '=' : '≈'} ${formatValue(real, accuracy)}${rest}`;
}
