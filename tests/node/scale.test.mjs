// Shapes large enough for the fast sums and the nested solver, against truths that use neither.
import assert from 'node:assert/strict';
import { test } from 'node:test';

import { createSolver } from '../../dist/lightning.mjs';
import { cage, coast, koch, sieve } from '../support/large_problems.mjs';
import { SQUARE, seeded } from '../support/problems.mjs';

const solver = await createSolver();

test('the bound holds all over a snowflake of 768 sides, whose solution is known', () => {
  // Its singularity sits in a bay, just outside the boundary.
  const vertices = koch(4);
  const [a, b] = vertices[64].map((value) => 1.01 * value);
  const s = solver.solve({ vertices, dirichlet: `log(hypot(x-(${a}), y-(${b})))` });
  assert.ok(s.converged && s.errorKind === 'max', s.message);
  const random = seeded(3);
  const points = vertices.flatMap((vertex) =>
    [1e-9, 1e-4, 0.3].map((depth) => vertex.map((value) => value * (1 - depth * random()))),
  );
  const errors = points
    .map(([x, y]) => Math.abs(s.u(x, y) - Math.log(Math.hypot(x - a, y - b))))
    .filter(Number.isFinite);
  assert.ok(errors.length > 1000);
  assert.ok(Math.max(...errors) <= s.error, `${Math.max(...errors)} against ${s.error}`);
});

test('the bound holds along a rough coast, at points that the solver never saw', () => {
  const vertices = coast(400);
  const s = solver.solve({ vertices, dirichlet: 'x^2' });
  assert.ok(s.converged, s.message);
  let checked = 0;
  for (const [k, from] of vertices.entries()) {
    for (const t of [1e-7, 1e-4, 0.013, 0.37, 0.81, 0.999]) {
      const [x, y] = from.map((value, axis) => (value + t * (vertices[(k + 1) % 400][axis] - value)) * (1 - 1e-13));
      assert.ok(Math.abs(s.u(x, y) - x * x) <= s.error, `side ${k} at ${t}`);
      checked++;
    }
  }
  assert.equal(checked, 2400);
});

test('64 insulated holes conduct like an endless array', () => {
  // Rayleigh's series, as extended by Perrins, McKenzie and McPhedran (1979), for an area fraction of pi / 16.
  const f = Math.PI / 16;
  const expected = 1 - (2 * f) / (1 + f - (0.305827 * f ** 4) / (1 - 1.402958 * f ** 8) - 0.013362 * f ** 8);
  const s = solver.solve(sieve(8));
  const { value, error } = s.quantity('conductance');
  assert.ok(s.converged && error < 1e-4 && Math.abs(value - expected) <= error + 1e-8, `${value} ± ${error}`);
});

test("a cage's wires carry opposite fluxes on opposite sides", () => {
  const s = solver.solve(cage(200));
  const [near, far] = [1, 101].map((loop) => s.quantity('flux', { loop }));
  assert.ok(s.converged && Math.abs(near.value) > 100 * near.error);
  assert.ok(Math.abs(near.value + far.value) <= near.error + far.error);
});

test('one more than each limit is refused', () => {
  const small = (count) =>
    cage(count).holes.map(({ circle }) => ({ circle: { center: circle.center.map((c) => c / 2), radius: 1e-4 } }));
  assert.throws(() => solver.start(cage(1001)), /limit is 1000/);
  assert.throws(() => solver.start({ vertices: SQUARE, dirichlet: 0, inclusions: small(65) }), /limit is 64/);
  assert.throws(
    () => solver.start({ ...cage(3), vertices: coast(4998), field: undefined, dirichlet: 0 }),
    /5001 sides.*simplify/,
  );
  assert.throws(
    () => solver.start({ vertices: coast(4000), dirichlet: 1, wavenumber: 1 }),
    /too many corners.*simplify/,
  );
});
