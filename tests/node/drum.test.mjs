// Drums: every mode is found once, and its eigenvalue and its values are as good as they claim.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createSolver } from '../../dist/lightning.mjs';
import { assertHolds, assertNear } from '../support/checks.mjs';
import { auditRandomDrums } from '../support/drum_problems.mjs';
import { SHAPES, SQUARE } from '../support/problems.mjs';

const { PI, sin, sqrt } = Math;
const solver = await createSolver();
const box = (width, height) => SQUARE.map(([x, y]) => [((x + 1) * width) / 2, ((y + 1) * height) / 2]);
const range = (count, at) => Array.from({ length: count }, (_, k) => at(k));
const ELL = { equation: 'drum', vertices: SHAPES['L-shape'] };
const DISK = { circle: { center: [0, 0], radius: 1 } };

function assertSpectrum(problem, exact, known = 0) {
  const s = solver.solve({ equation: 'drum', modes: exact.length, ...problem });
  const { eigenvalues } = s.quantities();
  assert.deepEqual([s.converged, s.message, eigenvalues.length], [true, '', exact.length]);
  eigenvalues.forEach((reading, k) => assertHolds({ ...reading, error: reading.error + known }, exact[k]));
  return s;
}

const lattice = (count, from, value) =>
  range(900, (k) => value(from + (k % 30), from + Math.floor(k / 30)))
    .sort((a, b) => a - b)
    .slice(0, count);

/** The ascending series, given Gamma(order + 1). */
function bessel(order, gamma, x) {
  let term = (x / 2) ** order / gamma;
  return range(40, (k) => (term *= k === 0 ? 1 : (-x * x) / (4 * k * (k + order)))).reduce((a, b) => a + b);
}

test('the L-shape has twelve digits, with a bound', () => {
  // Betcke and Trefethen (2005).
  const s = assertSpectrum({ ...ELL, tolerance: 1e-12 }, [9.6397238440219, 15.197251926454, 2 * PI * PI], 5e-13);
  assert.equal(s.errorKind, 'max');
});

test('rectangles and triangles have all their modes, fixed or free, and close ones are told apart', () => {
  const ofBox = (a, b) => (m, n) => PI * PI * ((m / a) ** 2 + (n / b) ** 2);
  assertSpectrum({ vertices: box(1, 1) }, lattice(100, 1, ofBox(1, 1)));
  assertSpectrum({ vertices: box(1, 1.000001), tolerance: 1e-9 }, lattice(10, 1, ofBox(1, 1.000001)));
  assertSpectrum({ vertices: box(3000, 200), neumann: 0 }, lattice(20, 0, ofBox(3000, 200)));
  const triangle = [...box(1, 1).slice(0, 2), [0.5, sqrt(0.75)]];
  assertSpectrum(
    { vertices: triangle },
    lattice(20, 1, (m, n) => ((16 * PI * PI) / 9) * (m * m + m * n + n * n)),
  );
});

test('a disk that is slit to its centre has the zeros of Bessel functions of half orders', () => {
  const slits = [{ vertices: [0, 1].map((x) => [x, 0]) }];
  assertSpectrum(
    { ...DISK, slits, tolerance: 1e-4 },
    [PI, 3.8317059702, 4.4934094579].map((zero) => zero * zero),
  );
});

test('equal and nearly equal eigenvalues have orthonormal modes', () => {
  for (const [height, tolerance] of [
    [1, 1e-9],
    [1.000001, 1e-4],
    [1.000001, 1e-7],
    [1.000001, 1e-10],
  ]) {
    const s = solver.solve({ equation: 'drum', vertices: box(1, height), modes: 6, tolerance });
    // The midpoint rule is exact for these sines.
    const values = range(64, (k) => s.at(((k % 8) + 0.5) / 8, (height * (Math.floor(k / 8) + 0.5)) / 8).modes);
    for (let entry = 0; entry < 36; entry++) {
      const [i, j] = [entry % 6, Math.floor(entry / 6)];
      const product = values.reduce((sum, at) => sum + (at[i].value * at[j].value * height) / 64, 0);
      assertNear(product, i === j ? 1 : 0, Math.max(1e-4, 30 * tolerance), `${tolerance}: ${i}, ${j}`);
    }
  }
});

test('a singular mode has the right size at every tolerance', () => {
  const [k, gamma] = [sqrt(11.394747278578645), 0.9027452929509336];
  const exact = (bessel(2 / 3, gamma, k / 2) * sin(PI / 3)) / sqrt(0.375 * PI) / bessel(5 / 3, (gamma * 5) / 3, k);
  const sector = {
    vertices: [
      [0, 0],
      [1, 0],
      [0, -1],
    ],
    sides: [{}, { bulge: 1 + Math.SQRT2 }, {}],
  };
  for (const tolerance of [1e-2, 1e-4, 1e-6, 1e-9, 1e-12]) {
    assertHolds(
      solver.solve({ equation: 'drum', ...sector, modes: 1, tolerance }).at(0, 0.5).modes[0],
      exact,
      30 * tolerance,
    );
  }
});

test('random polygons agree with finite elements in count and value', () => {
  for (const result of auditRandomDrums(solver, 0, 4))
    assert.ok(result.converged && result.agrees, JSON.stringify(result));
});

test('drums with a corner that almost touches the opposite side have all their modes', () => {
  for (const [seed, modes] of [
    [39, 2],
    [51, 2],
    [76, 1],
  ]) {
    const [result] = auditRandomDrums(solver, seed, 1, modes);
    assert.ok(result.converged && result.agrees, JSON.stringify(result));
  }
});

test('modes arrive one by one, and a warm start keeps their signs', () => {
  let steps = 0;
  const part = solver.solve(ELL, { onStep: () => ++steps < 3 });
  assert.deepEqual([part.converged, part.modeCount, part.at(0.5, 0.5).modes.length], [false, 3, 3]);
  assert.match(part.message, /3 of 10 modes/);
  assert.throws(() => part.mode(3), /there is no mode 3/);
  let last = solver.solve({ ...ELL, modes: 4, tolerance: 1e-2 });
  for (let step = 1; step <= 8; step++) {
    const vertices = ELL.vertices.with(0, [2 + 0.02 * step, 0]);
    const next = solver.solve({ ...ELL, vertices, modes: 4, tolerance: 1e-2 }, { warmStart: last });
    next.at(1.5, 0.4).modes.forEach(({ value }, k) => assertNear(value, last.mode(k).u(1.5, 0.4), 0.1));
    last = next;
  }
});

test('what is no drum is refused, and a count that cannot be confirmed is not converged', () => {
  for (const [problem, cause] of [
    [{ ...ELL, modes: 101 }, /modes: must be from 1 to 100/],
    [{ ...ELL, modes: 2.5 }, /modes: must be a whole number/],
    [{ ...ELL, dirichlet: 'x' }, /side 0 has data/],
    [{ equation: 'drum', holes: [DISK] }, /unbounded/],
    [{ vertices: SQUARE, dirichlet: 0, modes: 3 }, /"modes" needs "equation": "drum"/],
  ]) {
    assert.throws(() => solver.solve(problem), { name: 'InputError', message: cause });
  }
  const hair = solver.solve({ equation: 'drum', vertices: box(1e5, 1) });
  assert.ok(!hair.converged && /count of the modes could not be confirmed/.test(hair.message), hair.message);
});
