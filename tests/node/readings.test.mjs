// Readings, and the one formatter.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';

import { createSolver, formatReading } from '../../dist/lightning.mjs';
import { assertHolds } from '../support/checks.mjs';
import { L_PROBLEM, SQUARE, seeded } from '../support/problems.mjs';

const solver = await createSolver();
const disk = (radius) => ({ circle: { center: [0, 0], radius } });

test('a cable has every reading within its error, at loose and tight tolerances', () => {
  // An eccentric one, so that no basis function is the answer. Its field is that of charges at p and 1 / p.
  const [c, a] = [0.3, 0.4];
  const sum = (1 + c * c - a * a) / c;
  const p = (sum - Math.sqrt(sum * sum - 4)) / 2;
  const level = Math.acosh((1 + a * a - c * c) / (2 * a));
  for (const tolerance of [1e-2, 1e-6, 1e-11]) {
    const s = solver.solve({
      ...disk(1),
      dirichlet: 0,
      holes: [{ circle: { center: [c, 0], radius: a }, dirichlet: 1 }],
      tolerance,
    });
    for (const x of [-0.5, 0.75, 1]) {
      assertHolds(s.at(x, 0).u, Math.log(Math.abs((1 - p * x) / (x - p))) / level);
      assertHolds(s.at(x, 0).gradient, [(-p / (1 - p * x) - 1 / (x - p)) / level, 0]);
    }
    assertHolds(s.quantities().conductance, (2 * Math.PI) / level, 100 * tolerance);
    assertHolds(s.quantities().resistance, level / (2 * Math.PI), tolerance);
    assertHolds(s.quantities({ loop: 1 }).flux, (2 * Math.PI) / level, 100 * tolerance);
    assert.deepEqual([s.at(c, 0), s.at(-0.5, 0).gradient.errorKind, s.residual], [null, 'max', s.error]);
  }
});

test('each type of problem has its own fields and quantities', () => {
  const names = (problem) => {
    const s = solver.solve({ vertices: SQUARE, ...problem });
    return [s.at(0.7, 0.7), s.quantities(), s.quantities({ side: 0 })].map((found) => Object.keys(found).join(' '));
  };
  assert.deepEqual(names({ dirichlet: 'x' }), ['u gradient', 'integral', 'flux']);
  assert.deepEqual(names({ dirichlet: 0, source: 1 }), ['u gradient', 'integral torsionConstant', 'flux']);
  assert.deepEqual(names({ conformal: { center: [0, 0] } }), ['u gradient map', 'conformalRadius', 'flux']);
  assert.deepEqual(names({ dirichlet: 1, wavenumber: 1 }), ['u imag gradient intensity', '', 'flux']);
});

test('a floating conductor has a potential, a jump an infinite flux, and a missing part an error', () => {
  const s = solver.solve({
    vertices: SQUARE,
    dirichlet: 0,
    sides: [{ dirichlet: 4 }, {}, {}, {}],
    holes: [{ ...disk(0.3), floating: true }],
  });
  assertHolds(s.quantities({ loop: 1 }).potential, 1, 1e-6);
  assertHolds(s.quantities({ loop: 0 }).flux, 0, 1e-4);
  assert.equal(formatReading(s.quantities({ side: 1 }).flux), '= -∞');
  assert.throws(() => s.quantities({ loop: 2 }), /there is no loop 2/);
  assert.throws(() => s.quantities({ sides: 1 }), /unknown key "sides"/);
  assert.throws(() => s.quantities(1), /expected \{loop, side\}/);
});

test('a reading is written to the digits that its error supports', () => {
  for (const [value, error, errorKind, text] of [
    [1.23456, 4e-4, 'max', '= 1.235'],
    [1.23456, 4e-4, 'residual', '≈ 1.23'],
    [-1.96, 0.7, 'residual', '≈ -2 ± 3'],
    [-1.96, 0.04, 'max', '= -2.0'],
    [1234.5, 30, 'max', '= 1.2e3'],
    [1.2345e-9, 2e-12, 'max', '= 1.23e-9'],
    [3e-12, 2e-9, 'max', '= 0 ± 3e-9'],
    [0, 0, 'max', '= 0'],
    [[0.5, -0.25], 1e-3, 'max', '= (0.50, -0.25)'],
    [1, Infinity, 'residual', '≈ unknown'],
  ]) {
    assert.equal(formatReading({ value, error, errorKind }), text);
  }
  const random = seeded(3);
  for (let k = 0; k < 2000; k++) {
    const [value, error] = [(random() - 0.5) * 10 ** (30 * random() - 15), 10 ** (30 * random() - 20)];
    const [, digits, exponent = 0, spread] = /^= (-?[\d.]+)(?:e(-?\d+))?(?: ± (.*))?$/.exec(
      formatReading({ value, error, errorKind: 'max' }),
    );
    const claimed = spread ?? 10 ** (exponent - (digits.split('.')[1]?.length ?? 0));
    assert.ok(
      Math.abs(Number(`${digits}e${exponent}`) - value) + error <= claimed * 1.000001 + 1e-15 * Math.abs(value),
      `${value} ${error}`,
    );
  }
});

test('the command line prints the quantities, and its JSON carries their errors', () => {
  const input = JSON.stringify({ ...L_PROBLEM, sides: [{}, {}, {}, {}, {}, { dirichlet: 9 }], tolerance: 1e-2 });
  const run = (...flags) =>
    execFileSync(process.execPath, ['dist/cli.mjs', 'solve', '-', '--at', '0.5,0.5', ...flags], {
      input,
      encoding: 'utf8',
    });
  assert.match(run(), /^integral = \d+\.?\d*\n[^]*^flux of side 1 ≈ -?[\d.]+( ± [\d.]+)?\n[^]*^flux of side 5 = ∞/m);
  const { quantities, loops, values, residual } = JSON.parse(run('--json'));
  const s = solver.solve(JSON.parse(input));
  assert.deepEqual(
    [quantities, loops[0].sides[1], values[0].readings, residual],
    [s.quantities(), s.quantities({ side: 1 }), s.at(0.5, 0.5), s.residual],
  );
  assert.equal(loops[0].sides[5].flux.value, 'Infinity');
});

test('few sources outside the equations name one', () => {
  const sources = execFileSync('git', ['ls-files', 'core', 'wasm', 'web', 'tools'], { encoding: 'utf8' })
    .trim()
    .split('\n');
  const naming = sources.filter(
    (path) => !/\/(equations|content)\//.test(path) && /helmholtz|wavenumber/i.test(readFileSync(path, 'utf8')),
  );
  assert.deepEqual(naming, ['core/lightning/problem/problem.hpp', 'wasm/api.d.ts']);
});
