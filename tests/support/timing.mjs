export const quantile = (values, share) => values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))];
export const median = (values) => quantile(values, 0.5);
export const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

/** The median time of the work in milliseconds, after runs that let the engine optimise it. */
export function timed(work, runs) {
  const times = [];
  for (let run = -Math.ceil(runs / 3); run < runs; run++) {
    const began = performance.now();
    work();
    if (run >= 0) times.push(performance.now() - began);
  }
  return median(times);
}

export function printTable(heading, rows) {
  const line = (cells) => console.log(`| ${cells.join(' | ')} |`);
  [heading, heading.map(() => '---'), ...rows].forEach(line);
}
