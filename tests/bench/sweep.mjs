// The full sweep: ./run sweep [COUNT]
import { createSolver } from '../../dist/lightning.mjs';
import { sweep } from '../support/sweep.mjs';
import { median, printTable, quantile } from '../support/timing.mjs';

const count = Number(process.argv[2] ?? 1000);
const solver = await createSolver();
const rows = [1e-6, 1e-10].map((tolerance) => {
  const results = [...sweep(solver, 0, count, tolerance)];
  const column = (key) => results.map((result) => result[key]);
  const dishonest = results.filter(({ measured, error }) => !(measured <= error));
  for (const result of [...dishonest, ...results.filter(({ converged }) => !converged)])
    console.error(tolerance, result);
  if (dishonest.length > 0) process.exitCode = 1;
  return [
    tolerance.toExponential(),
    `${results.filter(({ converged }) => converged).length} of ${count}`,
    dishonest.length,
    Math.max(...results.map(({ measured, error }) => measured / error)).toFixed(3),
    `${median(column('unknowns'))}, ${quantile(column('unknowns'), 1)}`,
    `${median(column('milliseconds')).toFixed(0)}, ${quantile(column('milliseconds'), 1).toFixed(0)}`,
  ];
});
printTable(
  [
    'Tolerance',
    'Converged',
    'Bounds exceeded',
    'Largest measured / reported',
    'Unknowns: median, most',
    'ms: median, most',
  ],
  rows,
);
