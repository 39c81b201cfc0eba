import assert from 'node:assert/strict';
import { test } from 'node:test';

import { InputError, createSolver } from '../../dist/lightning.mjs';
import { assertNear } from '../support/checks.mjs';
import { CHALLENGE, L_PROBLEM, SQUARE, starPolygon } from '../support/problems.mjs';

const solver = await createSolver();

test('a solution has every member of the interface', () => {
  const steps = [];
  const s = solver.solve(L_PROBLEM, { tolerance: 1e-9, onStep: (step) => steps.push(step) });
  assert.deepEqual([s.converged, s.errorKind, s.message], [true, 'max', '']);
  assertNear(s.u(0.99, 0.99), CHALLENGE, s.error);
  assert.deepEqual(steps, s.history);
  assert.deepEqual(
    [s.unknowns, s.error, s.samples],
    [steps.at(-1).unknowns, steps.at(-1).error, s.samplePoints().length / 2],
  );
  assert.deepEqual(
    s.evaluate(Float64Array.of(0.99, 0.99, 1.5, 1.5, 2, 0)),
    Float64Array.of(s.u(0.99, 0.99), NaN, s.u(2, 0)),
  );
  const [ux, uy] = s.gradient(0.5, 0.5);
  assertNear(ux, (s.conjugate(0.5, 0.5001) - s.conjugate(0.5, 0.4999)) / 2e-4, 1e-7);
  assertNear(uy, (s.u(0.5, 0.5001) - s.u(0.5, 0.4999)) / 2e-4, 1e-7);
  assertNear(
    [0, 1, 2, 3, 4, 5].reduce((sum, side) => sum + s.flux(side), 0),
    0,
    1e-7,
  );
  assert.ok(Math.max(...s.boundaryError().map(({ error }) => Math.abs(error))) <= s.error);
  for (const { x, y, corner, distance } of s.poles) {
    assert.ok(distance > 0 && (distance < 1e-12 || Number.isNaN(s.u(x, y))));
    if (corner >= 0)
      assertNear(Math.hypot(x - L_PROBLEM.vertices[corner][0], y - L_PROBLEM.vertices[corner][1]), distance, 1e-14);
  }
  s.dispose();
  s.dispose();
  assert.throws(() => s.u(0.5, 0.5), /disposed/);
  assert.throws(() => solver.solve(L_PROBLEM, { warmStart: s }), /disposed/);
});

test('invalid input throws with its cause and place, and the solver lives on', () => {
  const bowTie = {
    vertices: [
      [0, 0],
      [1, 1],
      [1, 0],
      [0, 1],
    ],
    dirichlet: 0,
  };
  const cases = [
    [bowTie, {}, /sides 0 and 2 cross near \(0.5, 0.5\)/],
    [
      { ...L_PROBLEM, vertices: L_PROBLEM.vertices.with(3, [NaN, 0]) },
      {},
      /vertices\[3\]\[0\]: expected a finite number but found NaN/,
    ],
    [{ ...L_PROBLEM, tolerance: Infinity }, {}, /tolerance: expected a finite number/],
    [{ ...L_PROBLEM, dirichlet: (x) => x }, {}, /dirichlet: .*write a formula as text/],
    [{ ...L_PROBLEM, vertices: starPolygon(5001, 1) }, {}, /limit is 5000/],
    [undefined, {}, /expected a problem object/],
    [L_PROBLEM, { method: 'fast' }, /options.method: expected "auto" or "paper"/],
    [L_PROBLEM, { tolerance: -1 }, /greater than 0/],
    [L_PROBLEM, { tol: 1 }, /unknown key "tol"/],
    [L_PROBLEM, { experiment: { sigma: 2 } }, /need method "paper"/],
    [L_PROBLEM, { method: 'paper', experiment: { tilt: 3 } }, /tilt: must lie between/],
  ];
  for (const [problem, options, message] of cases)
    assert.throws(() => solver.solve(problem, options), { name: 'InputError', message });
  for (let k = 0; k < 3000; k++) assert.throws(() => solver.solve(bowTie), InputError);
  assert.throws(() => solver.solve(bowTie), {
    sides: [
      { loop: 0, side: 0 },
      { loop: 0, side: 2 },
    ],
    point: [0.5, 0.5],
  });
  const s = solver.solve(L_PROBLEM);
  assert.throws(() => s.flux(6), /has no side 6/);
  assert.throws(() => s.flux(0.5), /whole number/);
  assert.throws(() => s.evaluate([1, 2, 3]), /even length/);
  assert.throws(() => s.map(0.5, 0.5), /needs "conformal"/);
  assertNear(s.u(0.99, 0.99), CHALLENGE, 1e-6);
});

test('a solve can be stopped, and then gives its best fit with its true error', () => {
  for (const method of ['auto', 'paper']) {
    const s = solver.solve(L_PROBLEM, { method, tolerance: 1e-10, onStep: () => false });
    assert.deepEqual([s.converged, s.history.length, s.history[0].checked], [false, 1, true]);
    assert.match(s.message, /Stopped early/);
    assertNear(s.u(1, 1), 1, s.error);
  }
});

test('memory is flat over re-solves', async () => {
  const fresh = await createSolver();
  let last = null;
  const drag = (steps) => {
    for (let step = 0; step < steps; step++) {
      const next = fresh.solve(
        { ...L_PROBLEM, vertices: L_PROBLEM.vertices.with(2, [1 + 0.3 * Math.sin(step / 9), 1]) },
        { warmStart: last },
      );
      assert.ok(next.converged && next.unknowns < 200);
      last?.dispose();
      last = next;
    }
    return fresh.memoryBytes;
  };
  assert.equal(drag(100), drag(1500));
});

test('128 corners converge within the limit on memory', () => {
  const s = solver.solve({ vertices: starPolygon(128, 1), dirichlet: 'x^2' });
  assert.ok(s.converged && solver.memoryBytes < 1e9, s.message);
});

test('scattering is reciprocal, on a non-convex obstacle and on two at once', () => {
  const [a, b] = [
    [1.6, 1.5],
    [-0.8, 0.3],
  ];
  const triangle = {
    vertices: [
      [0, 0],
      [1, 0.2],
      [0.4, 1],
    ],
    neumann: 0,
  };
  for (const holes of [
    [{ ...L_PROBLEM, dirichlet: 0 }],
    [triangle, { circle: { center: [1, 2], radius: 0.3 }, dirichlet: 0 }],
  ]) {
    const [there, back] = [a, b].map((point) =>
      solver.solve({ holes, wavenumber: 4, incident: { point }, tolerance: 1e-5 }),
    );
    assert.ok(there.converged && back.converged);
    assertNear(there.u(...b), back.u(...a), 1e-5);
    assertNear(there.imag(...b), back.imag(...a), 1e-5);
  }
});

test('the unit square reaches 1e-6 at k = 50, outside and inside', () => {
  const vertices = SQUARE.map((p) => p.map((c) => c / 2));
  for (const condition of [{ dirichlet: 0 }, { neumann: 0 }]) {
    assert.ok(
      solver.solve({ holes: [{ vertices, ...condition }], wavenumber: 50, incident: { angle: 0.3 } }).converged,
    );
  }
  assertNear(solver.solve({ vertices, wavenumber: 50, dirichlet: 'cos(30*x+40*y)' }).u(0.1, 0.2), Math.cos(11), 1e-5);
});

test('a source that cannot be resolved says so, and its error is counted', () => {
  const s = solver.solve({ vertices: SQUARE, dirichlet: 0, source: 'sqrt(x+1)', tolerance: 1e-8 });
  assert.equal(s.converged, false);
  assert.match(s.message, /source cannot be resolved/);
  assert.ok(s.error > 1e-5);
});
