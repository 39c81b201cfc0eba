// A solution's values on a round grid over the view, as CSV.
import type { Solution, View } from '../api.js';
import { formatDigits, formatError } from '../digits.js';

/** A header and then only numbers, which every reader takes. The last column is the error of the first field. */
export function writeTable(solution: Solution, view: View): string {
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
  const lines: string[] = [];
  let bounded = true;
  for (const y of ticks(1, view.height)) {
    for (const x of ticks(0, view.width)) {
      const readings = columns.map(({ name }) => solution.field(name, x, y));
      const [first] = readings;
      if (!first) continue;
      bounded &&= first.errorKind === 'max';
      const cells = readings.flatMap((reading, k) =>
        reading
          ? [reading.value].flat().map((value) => formatDigits({ ...reading, value }))
          : columns[k]?.isPair
            ? ['NaN', 'NaN']
            : 'NaN',
      );
      lines.push([x, y, ...cells, Number.isFinite(first.error) ? formatError(first.error) : 'NaN'].join(','));
    }
  }
  lines.unshift(['x', 'y', ...heads, bounded ? 'errorBound' : 'errorEstimate'].join(','));
  return `${lines.join('\r\n')}\r\n`;
}
