// The reported error is the error of the answer, also where a small residual says little.
import assert from 'node:assert/strict';
import { test } from 'node:test';

import { createSolver } from '../../dist/lightning.mjs';
import { assertHolds } from '../support/checks.mjs';
import { compareWithTruth } from '../support/error_sweep.mjs';
import { FAMILY_COUNT } from '../support/exact_problems.mjs';
import { SHAPES, SQUARE } from '../support/problems.mjs';
import { median } from '../support/timing.mjs';

const solver = await createSolver();
const points = (...flat) => flat.flatMap((x, k) => (k % 2 ? [] : [[x, flat[k + 1]]]));
const box = (left, bottom, right, top) => points(left, bottom, right, bottom, right, top, left, top);
const disk = { circle: { center: [0, 0], radius: 1 } };

/** Solves to a bound within the tolerance, and checks it at a point. */
function assertBounded(problem, at, exact) {
  const solution = solver.solve(problem);
  assert.deepEqual([solution.converged, solution.errorKind, solution.message], [true, 'max', '']);
  assertHolds(solution.at(...at).u, exact, problem.tolerance ?? 1e-6);
  return solution;
}

/** The n-th root of m tan(m h) = alpha. */
function robinRoot(alpha, h, n) {
  let m = n === 0 ? Math.sqrt(alpha / h) : (n * Math.PI) / h;
  for (let k = 0; k < 60; k++) {
    m -= (m * h - n * Math.PI - Math.atan(alpha / m)) / (h + alpha / (m * m + alpha * alpha));
  }
  return m;
}

test('a weakly cooled body takes the temperature of the air', () => {
  for (const alpha of [1e-6, 1e-9, 1e-12]) {
    assertBounded({ vertices: SHAPES['L-shape'], robin: { alpha, value: alpha } }, [0.5, 0.5], 1);
  }
});

test('a heated pentagon, weakly cooled, loses all that its source gives', () => {
  const vertices = points(0, 0, 2, 0, 2.3, 1, 1, 0.8, 0.2, 1.7);
  // From a solve at 1e-13. It is 0.3010223 on average over the boundary, which is the area over the perimeter.
  const s = assertBounded({ vertices, robin: { alpha: 1e-4, value: 0 }, source: -1e-4 }, [1, 0.4], 0.30104114323);
  assertHolds(s.quantities({ loop: 0 }).flux, -1e-4 * 2.19, 1e-8);
});

test('a small block cooled by air agrees with its series, and so does its integral', () => {
  const [a, h, alpha, heat] = [0.01, 0.001, 0.05, 1000];
  let [centre, integral] = [0, 0];
  for (let n = 0; n < 200; n++) {
    const m = robinRoot(alpha, h, n);
    const size = (heat * 2 * Math.sin(m * h)) / (m * h + Math.sin(2 * m * h) / 2) / m ** 2;
    const ends = alpha / (m * Math.tanh(m * a) + alpha);
    centre += size * (1 - ends / Math.cosh(m * a));
    integral += ((size * 4 * Math.sin(m * h)) / m) * (a - (ends * Math.tanh(m * a)) / m);
  }
  const problem = { vertices: box(-a, -h, a, h), robin: { alpha, value: 0 }, source: -heat };
  const s = solver.solve(problem);
  assert.deepEqual([s.converged, s.errorKind], [true, 'max']);
  assertHolds(s.at(0, 0).u, centre, 1e-6);
  assertHolds(s.quantities().integral, integral, 1e-10);
});

test('long bars, fins, dumbbells and serpentines are bounded', () => {
  const insulated = (vertices, own) => ({ vertices, neumann: 0, sides: vertices.map((_, k) => own[k] ?? {}) });
  assertBounded(insulated(box(0, 0, 1000, 1), { 1: { neumann: '2*y' }, 3: { dirichlet: 0 } }), [968, 0.5], 968);

  const m = robinRoot(1e-3, 0.5, 0);
  const fin = {
    vertices: box(0, -0.5, 100, 0.5),
    robin: { alpha: 1e-3, value: 0 },
    sides: [{}, { neumann: 0 }, {}, { dirichlet: `cos(${m}*y)` }],
  };
  assertBounded(fin, [100, 0], 1 / Math.cosh(100 * m));

  // The data is odd in y, so u is 0 on the axis.
  const lower = points(-1.5, -0.5, -0.5, -0.5, -0.5, -5e-4, 0.5, -5e-4, 0.5, -0.5, 1.5, -0.5);
  const dumbbell = [...lower, ...lower.map(([x, y]) => [x, -y]).reverse()];
  assertBounded(insulated(dumbbell, { 11: { dirichlet: 'y' } }), [1.4, 0], 0);

  // Far into a dead end, u is the mean of the data at its mouth.
  const serpentine = points(0, 0, 20, 0, 20, 3, 1, 3, 1, 4, 20, 4, 20, 5, 0, 5, 0, 2, 19, 2, 19, 1, 0, 1);
  assertBounded(insulated(serpentine, { 11: { dirichlet: 'y^2' } }), [19, 4.5], 1 / 3);
});

test('near a resonance, closed or open, the estimate holds', () => {
  const k = Math.PI * Math.SQRT2 + 1e-5;
  const rate = Math.sqrt((k - Math.PI) * (k + Math.PI));
  const room = solver.solve({ vertices: box(0, 0, 1, 1), wavenumber: k, dirichlet: 'sin(pi*x)*y' });
  assertHolds(room.at(0.5, 0.5).u, Math.sin(rate / 2) / Math.sin(rate), 0.1);
  assert.match(room.message, /near a resonance/);

  const holes = Array.from({ length: 12 }, (_, n) => ({
    circle: { center: [Math.cos((n * Math.PI) / 6), Math.sin((n * Math.PI) / 6)], radius: 0.17 },
    dirichlet: 0,
  }));
  const cage = solver.solve({ holes, wavenumber: 2.7785576, incident: { angle: 0.3 }, tolerance: 1e-2 });
  assertHolds(cage.at(0, 0).u, [-605.81376, -741.70504], 1e-2); // from a solve at 1e-12
});

test('the estimate holds at the sharp corners of a good conductor, where the error is largest', () => {
  for (const conductivity of [10, 1e6]) {
    const vertices = points(-0.8, -0.1, 0.7, 0, -0.6, 0.3);
    const sides = [{}, { dirichlet: 1 }, {}, { dirichlet: 'y' }];
    const problem = { vertices: SQUARE, neumann: 0, sides, inclusions: [{ vertices, conductivity }] };
    const [tight, ...loose] = [1e-7, 1e-2, 1e-4].map((tolerance) => solver.solve(problem, { tolerance }));
    for (const s of loose) for (const at of vertices) assertHolds(s.at(...at).u, tight.u(...at));
  }
});

test('a solve that cannot converge names the real cause', () => {
  const ell = SHAPES['L-shape'];
  for (const [problem, cause] of [
    [{ vertices: SQUARE, dirichlet: 'x^2', wavenumber: Math.PI / Math.SQRT2 }, /^k = \S+ is near a resonance/],
    [{ vertices: ell, robin: { alpha: 1e-12, value: 0 }, source: -1 }, /^The body is nearly insulated/],
    [{ vertices: ell, dirichlet: '1e12*x^2' }, /too large for this absolute tolerance/],
  ]) {
    const { converged, message } = solver.solve(problem);
    assert.ok(!converged && cause.test(message) && !message.includes('Rounding'), message);
  }
});

test('a disk maps onto itself from a centre close to its edge', () => {
  for (const a of [0.99, 0.999]) {
    const problem = { ...disk, conformal: { center: [a, 0] } };
    const s = solver.solve(problem);
    assert.ok(s.converged, s.message);
    assertHolds(s.quantities().conformalRadius, 1 - a * a, 1e-7);
    const rough = solver.start(problem, { method: 'paper' });
    rough.step();
    const unconverged = rough.solution();
    assert.ok(!unconverged.converged && unconverged.conformalRadius > 0 && unconverged.conformalRadius < 1);
    assertHolds(unconverged.quantities().conformalRadius, 1 - a * a);
  }
});

test('a threshold may hold on a tiny stretch', () => {
  for (const width of [1e-3, 1e-5]) {
    assertBounded({ ...disk, dirichlet: `cos(theta-1)>cos(${width})` }, [0, 0], width / Math.PI);
  }
  const sides = [{ dirichlet: 'cos(x-0.3)>0.999999' }, {}, {}, {}];
  assertBounded({ vertices: box(0, 0, 1, 1), dirichlet: 0, sides }, [0.3, 0], 1);
});

test('a slice of the sweep of exact solutions: every reading holds, and the error of u is not far overstated', () => {
  const results = Array.from({ length: 5 * FAMILY_COUNT }, (_, seed) => compareWithTruth(solver, seed));
  for (const result of results) {
    assert.ok(result.converged || /nearly insulated|resonance/.test(result.message), JSON.stringify(result));
    assert.ok(
      result.readings.every(({ holds }) => holds),
      JSON.stringify(result),
    );
  }
  const ofU = results.flatMap(({ readings }) => readings.filter(({ name }) => name === 'u'));
  assert.ok(median(ofU.map(({ ratio }) => ratio)) > 1 / 100);
});

test('readings hold under the weighted norm too', () => {
  for (let seed = 0; seed < 5 * FAMILY_COUNT; seed++) {
    const result = compareWithTruth(solver, seed, { errorNorm: 'weighted' });
    assert.ok(
      result.readings.every(({ holds }) => holds),
      JSON.stringify(result),
    );
  }
});
