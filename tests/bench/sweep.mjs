// The full sweeps: ./run sweep [COUNT [NAME...]]
import { createSolver } from '../../dist/lightning.mjs';
import { auditRandomDrums } from '../support/drum_problems.mjs';
import { compareWithTruth } from '../support/error_sweep.mjs';
import { auditDrivenPolygon } from '../support/flow_problems.mjs';
import { sweep } from '../support/sweep.mjs';
import { median, printTable, quantile } from '../support/timing.mjs';

const count = Number(process.argv[2] ?? 1000);
const solver = await createSolver();

function sweepPolygons() {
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
}

function sweepExactSolutions() {
  const results = Array.from({ length: count }, (_, seed) => compareWithTruth(solver, seed));
  for (const result of results.filter(({ readings }) => !readings.every(({ holds }) => holds))) {
    console.error(result);
    process.exitCode = 1;
  }
  const readings = results.flatMap((result) => result.readings);
  const label = ({ name, errorKind }) => `${name}, ${errorKind === 'max' ? 'bound' : 'estimate'}`;
  const row = (name, chosen) => {
    const ratios = chosen.map(({ ratio }) => ratio);
    return [name, ratios.length, quantile(ratios, 1).toFixed(2), `1/${(1 / median(ratios)).toFixed(0)}`];
  };
  const rows = [...new Set(readings.map(label))].sort().map((name) =>
    row(
      name,
      readings.filter((r) => label(r) === name),
    ),
  );
  printTable(['Reading', 'Problems', 'Largest true / reported', 'Median'], [...rows, row('all', readings)]);
  const causes = results.filter(({ converged }) => !converged).map(({ message }) => message.split(/ [(0-9]/)[0]);
  console.log(`${count - causes.length} of ${count} converged.`);
  for (const cause of new Set(causes)) console.log(`${causes.filter((c) => c === cause).length}: ${cause}`);
}

function sweepFlows() {
  const results = Array.from({ length: Math.ceil(0.3 * count) }, (_, seed) => auditDrivenPolygon(solver, seed));
  const converged = results.filter((result) => result.converged).length;
  const worst = Math.max(...results.map(({ ratio }) => ratio));
  for (const result of results.filter((each) => !each.converged || each.ratio > 3)) console.error(result);
  if (converged < 0.98 * results.length || !(worst <= 3)) process.exitCode = 1;
  console.log(
    `Stokes flow at 1e-6: ${converged} of ${results.length} converged; largest true / reported ${worst.toFixed(2)}.`,
  );
}

function sweepDrums() {
  const results = auditRandomDrums(solver, 0, Math.ceil(0.1 * count));
  const failed = results.filter(({ converged, agrees }) => !converged || !agrees);
  for (const result of failed) console.error(result);
  if (failed.length > 0) process.exitCode = 1;
  const gap = median(results.map((result) => result.gap));
  console.log(
    `Drums: ${results.length - failed.length} of ${results.length} agree with finite elements; the median of their largest gaps is ${gap.toPrecision(2)}.`,
  );
}

const SWEEPS = { polygons: sweepPolygons, exact: sweepExactSolutions, flows: sweepFlows, drums: sweepDrums };
for (const name of process.argv.length > 3 ? process.argv.slice(3) : Object.keys(SWEEPS)) SWEEPS[name]();
