// u along the page's line cut and round its averaging circle.
import type { Point, Reading, Solution } from '../api.js';
import { formatReading } from '../digits.js';
import type { Paths, Traces } from '../protocol.js';
import { typeset } from './summary.js';

const STEPS = 256;

function along(solution: Solution, steps: number, at: (share: number) => Point): number[] {
  return [...solution.evaluate(Array.from({ length: steps + 1 }, (_, k) => at(k / steps)).flat())];
}

const meanOf = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

function traceRing(solution: Solution, { center: [x, y], radius }: NonNullable<Paths['ring']>): Traces {
  const at = (share: number): Point => [
    x + radius * Math.cos(2 * Math.PI * share),
    y + radius * Math.sin(2 * Math.PI * share),
  ];
  const ring = along(solution, STEPS, at);
  const centre = solution.field('u', x, y) as Reading | null;
  const text = (reading: Reading | null): string =>
    reading && !Number.isNaN(reading.value) ? typeset(formatReading(reading)) : '';
  // The trapezoid rule converges so fast that its change from half the points covers its error.
  const fine = along(solution, 4 * STEPS, at).slice(1);
  const [value, rough] = [meanOf(fine), meanOf(ring.slice(1))];
  const onRing = solution.field('u', ...at(0)) as Reading | null;
  const rounding = 32 * Number.EPSILON * Math.max(...fine.map(Math.abs));
  const mean = onRing && { ...onRing, value, error: onRing.error + Math.abs(value - rough) + rounding };
  return { ring, mean: text(mean), centre: text(centre) };
}

export function trace(solution: Solution, { cut, ring }: Paths = {}): Traces {
  const onCut = ({ from, to }: NonNullable<Paths['cut']>): number[] =>
    along(solution, STEPS, (t) => [from[0] + t * (to[0] - from[0]), from[1] + t * (to[1] - from[1])]);
  return { ...(cut && { cut: onCut(cut) }), ...(ring && traceRing(solution, ring)) };
}
