// A solution's values on a round grid over the view, as CSV.
import type { Problem, Solution, View } from '../api.js';
import { describeError, formatDigits } from '../digits.js';

/** It starts with "#", so no spreadsheet takes a user's title for a formula. */
const comment = (text: string): string => `"# ${text.replace(/[\p{Cc}\s;]+/gu, ' ').replaceAll('"', '""')}"`;

export function writeTable(solution: Solution, problem: Problem, view: View): string {
  const least = (Math.max(view.width, view.height) * view.pixel) / 250;
  const decade = 10 ** Math.floor(Math.log10(least));
  const step = decade * ([1, 2, 5].find((factor) => factor * decade >= least) ?? 10);
  const ticks = (axis: 0 | 1, pixels: number): number[] => {
    const middle = view.center[axis] + (view.offset?.[axis] ?? 0);
    const first = Math.ceil((middle - (pixels * view.pixel) / 2) / step);
    const values = Array.from({ length: Math.ceil((pixels * view.pixel) / step) }, (_, k) =>
      Number(((first + k) * step).toPrecision(15)),
    );
    return [...new Set(values)];
  };
  const { fields, readout } = solution.type;
  const columns = fields.filter(
    ({ name, isPair, listed }) => listed || (!isPair && (name === 'u' || readout.includes(name))),
  );
  const heads = columns.flatMap(({ name, isPair }) => (isPair ? [`${name}X`, `${name}Y`] : name));
  const lines = [
    comment(`Lightning Laplace: ${describeError(solution)}`),
    ...(problem.title ? [comment(problem.title)] : []),
  ];
  lines.push(['x', 'y', ...heads].join(','));
  for (const y of ticks(1, view.height)) {
    for (const x of ticks(0, view.width)) {
      const readings = columns
        .flatMap(({ name }) => solution.field(name, x, y) ?? [])
        .flatMap((reading) => [reading.value].flat().map((value) => ({ ...reading, value })));
      if (readings.length > 0) lines.push([x, y, ...readings.map(formatDigits)].join(','));
    }
  }
  return `${lines.join('\r\n')}\r\n`;
}
