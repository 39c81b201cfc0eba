import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';

import { assertNear, scratchFolder } from '../support/checks.mjs';
import { CAVITY, CHALLENGE, L_PROBLEM, SQUARE } from '../support/problems.mjs';

const run = (args, input) => spawnSync(process.execPath, ['dist/cli.mjs', ...args], { input, encoding: 'utf8' });

test('the L-shape gives one answer from every kind of file', () => {
  for (const name of readdirSync('tests/fixtures/shapes')) {
    const { status, stdout, stderr } = run([
      'solve',
      `tests/fixtures/shapes/${name}`,
      '--tol',
      '1e-10',
      '--at',
      '0.99,0.99',
      '--json',
    ]);
    assert.equal(status, 0, stderr);
    assertNear(JSON.parse(stdout).values[0].u, CHALLENGE, 1e-10, name);
  }
});

test('it prints only the digits that the error supports', () => {
  const { stdout } = run(
    ['solve', '-', '--tol', '1e-4', '--at', '0.99,0.99', '--at', '-1,0'],
    JSON.stringify(L_PROBLEM),
  );
  const [, error] = /error at most (\S+) everywhere/.exec(stdout);
  const [, value, decimals] = /u\(0.99, 0.99\) = (1\.(\d+))\n/.exec(stdout);
  assert.ok(10 ** -decimals.length >= 1.9 * error);
  assertNear(Number(value), CHALLENGE, 10 ** -decimals.length);
  assert.match(stdout, /\(-1, 0\) is outside the domain/);
  const insulated = JSON.stringify({ vertices: SQUARE, dirichlet: 'x^2', sides: [{ neumann: 0 }, {}, {}, {}] });
  assert.match(run(['solve', '-', '--at', '0,0'], insulated).stdout, /error at most .* everywhere[^]*u\(0, 0\) = /);
  const wave = JSON.stringify({ vertices: SQUARE, dirichlet: 'x^2', wavenumber: 1 });
  assert.match(run(['solve', '-', '--at', '0,0'], wave).stdout, /error about .* \(not a bound\)[^]*u\(0, 0\) ≈/);
  assert.match(run(['solve', '-', '--data', '-2', '--at', '0,0'], insulated).stdout, /u\(0, 0\) = -2\.0000/);
});

test('exit codes tell bad input from not converged', () => {
  const file = join(scratchFolder(), 'huge.csv');
  writeFileSync(file, '1,2\n'.repeat(3e6));
  const problem = JSON.stringify(L_PROBLEM);
  const cases = [
    [['--help'], '', 0, /Exit codes/],
    [['solve', '-', '--tol', '1e-18'], problem, 3, /Not converged[^]*double precision/],
    [['solve', '-', '--data', 'x^'], problem, 2, /column 3/],
    [['solve', '-', '--at', '1'], problem, 2, /--at: expected a point/],
    [['solve', '-', '--wrong'], problem, 2, /--wrong/],
    [['solve', '-'], '0,0\n1,0\n1,\x1b[2J\n', 2, /line 3: "\?\[2J" is not a number/],
    [['solve', 'missing.csv'], '', 2, /missing.csv: no such file/],
    [['solve', file], '', 2, /limit of 4 MB/],
    [[], '', 2, /Usage/],
  ];
  for (const [args, input, status, message] of cases) {
    const result = run(args, input);
    assert.equal(result.status, status, args.join(' '));
    assert.match(result.stdout + result.stderr, message);
  }
});

test('progress shows on a terminal only', { skip: process.platform !== 'linux' }, () => {
  const command = `"${process.execPath}" dist/cli.mjs solve tests/fixtures/shapes/l.json`;
  assert.match(String(spawnSync('script', ['-qec', command, '/dev/null']).stdout), /\d+ unknowns: error/);
  assert.equal(run(['solve', 'tests/fixtures/shapes/l.json']).stderr, '');
});

test('it prints the force on each charge, and the tables and profiles that are asked for', () => {
  const wire = { circle: { center: [0, 0], radius: 1 }, dirichlet: 0 };
  const problem = JSON.stringify({ holes: [wire], charges: [{ at: [2, 0], charge: 1 }] });
  const { stdout } = run(['solve', '-', '--show', 'surfaceCharge'], problem);
  assertNear(Number(/force on charge 0 . \((\S+),/.exec(stdout)[1]), -1 / (3 * Math.PI), 1e-4);
  assert.match(stdout, /surfaceCharge of hole 0 at \S+ . -0\.47/);
  const coax = JSON.stringify({ circle: { center: [0, 0], radius: Math.E }, dirichlet: 1, holes: [wire] });
  const { tables } = JSON.parse(run(['solve', '-', '--show', 'capacitance', '--json'], coax).stdout);
  assertNear(tables[0].entries[0][1].value, -2 * Math.PI, 1e-5);
  assert.match(run(['solve', '-', '--show', 'lift'], coax).stderr, /--show: expected one of/);
});

test('a slow flow needs no data, and prints its velocity and an infinite force', () => {
  const { stdout, stderr } = run(['solve', '-', '--at', '0,0'], JSON.stringify(CAVITY));
  assert.match(stdout, /velocity\(0, 0\) ≈ \(-0\.205\d+, [^]*force of side 2 ≈ \(-∞/);
  const { loops } = JSON.parse(run(['solve', '-', '--json'], JSON.stringify(CAVITY)).stdout);
  assert.deepEqual([stderr, loops[0].sides[2].force.value[0]], ['', '-Infinity']);
  const plate = JSON.stringify({ equation: 'plate', vertices: SQUARE, source: 1 });
  assert.match(run(['solve', '-', '--at', '0,0'], plate).stdout, /u\(0, 0\) ≈ 0\.0202/);
});

test('a drum prints each eigenvalue, and each mode at a point', () => {
  const { stdout } = run(
    ['solve', '-', '--at', '0,0'],
    JSON.stringify({ equation: 'drum', vertices: SQUARE, modes: 3 }),
  );
  assert.match(stdout, /relative error of each eigenvalue at most[^]*mode 1\(0, 0\) ≈ 1\.000[^]*eigenvalue 3 = 12\.33/);
});

test("the reader's notes go to standard error, and its choices are options", () => {
  const islands = 'MULTIPOLYGON(((0 0,1 0,0 1,0 0)),((5 0,8 0,8 2,5 2,5 0)))';
  const area = (...flags) => {
    const { stdout, stderr } = run(['solve', '-', '--data', '1', '--json', ...flags], islands);
    assert.match(stderr, /2 separate shapes/);
    return JSON.parse(stdout).quantities.integral.value;
  };
  assertNear(area(), 6, 1e-9);
  assertNear(area('--pick', '1'), 0.5, 1e-9);
  assertNear(area('--simplify', '3'), 3, 1e-9);
  assertNear(area('--pick', '1', '--project') / 111.195 ** 2, 0.5, 1e-3);
  const wing = run(['solve', 'tests/fuzz/corpus/shape/foil.dat', '--wing', '--json']);
  assert.ok(JSON.parse(wing.stdout).quantities.liftCoefficient.value > 0.5, wing.stderr);
  assert.match(run(['solve', '-', '--wing'], islands).stderr, /not an aerofoil/);
});
