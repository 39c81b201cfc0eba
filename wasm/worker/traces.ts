// u along the page's line cut and round its averaging circle, and the profiles along its loops.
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

const lastProfiles = new WeakMap<Solution, [request: string, profiles: number[][]]>();

/** They do not change with the view, so each solution's last are kept. */
function traceProfiles(solution: Solution, request: NonNullable<Paths['profile']>): number[][] {
  const [key, last] = [JSON.stringify(request), lastProfiles.get(solution)];
  if (last?.[0] === key) return last[1];
  const points = Math.ceil(360 / Math.sqrt(request.loops.length));
  const profiles = request.loops.map((loop) =>
    solution
      .profile(request.name, { loop, points })
      .flatMap(({ position, at, value, error }) => [position, ...at, value, error]),
  );
  lastProfiles.set(solution, [key, profiles]);
  return profiles;
}

export function trace(solution: Solution, { cut, ring, profile }: Paths = {}): Traces {
  const onCut = ({ from, to, field }: NonNullable<Paths['cut']>): number[] => {
    const at = (t: number): Point => [from[0] + t * (to[0] - from[0]), from[1] + t * (to[1] - from[1])];
    if (field === 'u') return along(solution, STEPS, at);
    return Array.from({ length: STEPS + 1 }, (_, k) => {
      const value = solution.field(field, ...at(k / STEPS))?.value ?? NaN;
      return Array.isArray(value) ? Math.hypot(...value) : value;
    });
  };
  return {
    ...(cut && { cut: onCut(cut) }),
    ...(ring && traceRing(solution, ring)),
    ...(profile && { profiles: traceProfiles(solution, profile) }),
  };
}
