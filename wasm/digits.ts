// The one formatter: readings as text, never more accurate than they are.
import type { Point, Reading, Solution } from './api.js';

export type Accuracy = Pick<Solution, 'error' | 'errorKind'>;
type AnyReading = Reading<number | Point>;

/** Two digits, rounded up. */
export function formatError(error: number): string {
  if (!Number.isFinite(error) || error === 0) return String(error);
  const nearest = error.toExponential(1);
  const [mantissa, exponent] = nearest.split('e').map(Number) as [number, number];
  return Number(nearest) >= error ? nearest : Number(`${(mantissa + 0.1).toFixed(1)}e${exponent}`).toExponential(1);
}

export function describeError({ error, errorKind, type }: Accuracy & Partial<Pick<Solution, 'type'>>): string {
  const figure = formatError(error);
  if (type?.lists.length)
    return `relative error of each eigenvalue ${errorKind === 'max' ? `at most ${figure}` : `about ${figure} (not a bound)`}`;
  if (errorKind === 'max') return `error at most ${figure} everywhere`;
  if (errorKind === 'weighted') return `weighted boundary error ${figure} (not a bound)`;
  return `error about ${figure}, estimated from the residual (not a bound)`;
}

/** The most that a value may be off: an estimate may be three times too small. */
function doubtOf(value: number, { error, errorKind }: Accuracy): number {
  return Math.max(error * (errorKind === 'max' ? 1 : 3), Number.EPSILON * Math.abs(value));
}

/** Rounded to a multiple of 10^place, with an exponent where zeros would mislead or run on. */
function rounded(value: number, place: number): string {
  const units = Math.round(value / 10 ** place);
  if (units === 0) return '0';
  const digits = String(Math.abs(units)).length;
  if (place <= 0 && digits + place > -4) return value.toFixed(-place);
  return Number(`${units}e${place}`)
    .toExponential(digits - 1)
    .replace('e+', 'e');
}

/** The power of ten in which rounding and the doubt together come to at most one unit. */
const lastPlace = (doubt: number): number => Math.max(Math.ceil(Math.log10(2 * doubt)), -300);

/** A plain number that is good to one unit in its last place, for files. */
export function formatDigits({ value, ...accuracy }: Reading): string {
  const doubt = doubtOf(value, accuracy);
  if (!Number.isFinite(doubt)) return 'NaN';
  const place = lastPlace(doubt);
  return doubt === 0 || Math.abs(value) >= 10 ** place / 2 ? rounded(value, place) : `0e${place}`;
}

function formatNumber(value: number, accuracy: Accuracy): string {
  if (Math.abs(value) === Infinity) return value < 0 ? '-∞' : '∞';
  const doubt = doubtOf(value, accuracy);
  if (!Number.isFinite(doubt)) return 'unknown';
  if (doubt === 0 || Math.abs(value) >= 10 ** lastPlace(doubt)) return rounded(value, lastPlace(doubt));
  // No digit is sure. The spread also covers the rounding of the value.
  const place = Math.floor(Math.log10(doubt));
  const shown = rounded(value, place);
  const spread = Math.ceil((doubt + Math.abs(Number(shown) - value)) / 10 ** place - 1e-9) * 10 ** place;
  return `${shown} ± ${rounded(spread, place).replace(/\.0e/, 'e')}`;
}

function relation(readings: AnyReading[]): string {
  return readings.every(({ errorKind }) => errorKind === 'max') ? '=' : '≈';
}

const componentsOf = (reading: AnyReading): string[] =>
  [reading.value].flat().map((value) => formatNumber(value, reading));

/** "= 1.25" for a bound and "≈ 1.25" for an estimate, good to one unit in the last place; or else "= -2 ± 3". */
export function formatReading(reading: AnyReading): string {
  const parts = componentsOf(reading);
  return `${relation([reading])} ${parts.length > 1 ? `(${parts.join(', ')})` : parts[0]}`;
}

/** For a cell of a table: no relation, and at most four digits. */
export function formatBriefly(reading: Reading): string {
  return formatNumber(reading.value, {
    errorKind: 'max',
    error: Math.max(doubtOf(reading.value, reading), 5e-5 * Math.abs(reading.value)),
  });
}

/** The fields that a solution's type shows at a point, as "= 1.25" or "≈ 0.5 - 0.25i"; null outside the domain. */
export function formatReadout(solution: Solution, x: number, y: number): string | null {
  const readings = solution.type.readout.flatMap((name) => solution.field(name, x, y) ?? []);
  const [real, imag] = readings.flatMap(componentsOf);
  if (real === undefined) return null;
  const term = (text: string): string => (text.includes(' ') || text === 'unknown' ? `(${text})` : text);
  const text = imag === undefined ? real : `${term(real)} + ${term(imag)}i`.replace('+ -', '- ');
  return `${relation(readings)} ${text}`;
}
