// Stokes flow and plates, beyond the exact solutions that true_errors.test.mjs draws.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createSolver } from '../../dist/lightning.mjs';
import { assertHolds, assertNear } from '../support/checks.mjs';
import { auditDrivenPolygon } from '../support/flow_problems.mjs';
import { CAVITY, SQUARE } from '../support/problems.mjs';

const solver = await createSolver();
const chain = (...flat) => ({ vertices: flat.flatMap((x, k) => (k % 2 ? [] : [[x, flat[k + 1]]])) });
const CHANNEL = { ...CAVITY, sides: [{}, { pressure: 0 }, {}, { inflow: 1 }] };

test('the driven cavity converges right up to its lid, whose drag is infinite', () => {
  const s = solver.solve(CAVITY, { tolerance: 1e-10 });
  assert.ok(s.converged && s.unknowns <= 600, `${s.error} with ${s.unknowns}`);
  assertHolds(s.at(0, 0).u, -0.11790231118443, 1e-9); // Brubeck and Trefethen (2022)
  // On the bisector of a lid's corner it is Taylor's scraping flow, r (a sin t + b t sin t + c t cos t), with t from the lid.
  const [a, b, c] = [Math.PI ** 2 / 4, -Math.PI / 2, -1].map((part) => part / (Math.PI ** 2 / 4 - 1));
  const t = Math.PI / 4;
  const speed = Math.hypot(a + (b + c) * t, a + b + c + (b - c) * t) / Math.SQRT2;
  assertNear(Math.hypot(...s.at(1 - 1e-9, 1 - 1e-9).velocity.value), speed, 1e-7);
  assert.equal(s.quantities({ side: 2 }).force.value[0], -Infinity);
  assertHolds(s.quantities({ loop: 0 }).force, [0, 0], 1e-8);
});

test('a thin plate is dragged as Oseen says, and the forces on all walls cancel', () => {
  const drag = (slit) => {
    const s = solver.solve({ equation: 'stokes', circle: { center: [0, 0], radius: 1 }, slits: [slit] });
    const [inner, outer] = [1, 0].map((loop) => s.quantities({ loop }).force);
    assertHolds(
      { ...inner, error: inner.error + outer.error },
      outer.value.map((part) => -part),
    );
    return Math.hypot(...inner.value);
  };
  // A plate of length 4 a acts like a cylinder of radius a exp(∓1/2), and that feels 4 pi / (log(1 / a) - 1).
  const plate = chain(-0.002, 0, 0.002, 0);
  assertNear(drag({ ...plate, velocity: [1, 0] }), (4 * Math.PI) / (Math.log(1000) - 0.5), 1e-4);
  assertNear(drag({ ...plate, velocity: [0, 1] }), (4 * Math.PI) / (Math.log(1000) - 1.5), 1e-4);
});

test('fins, bent plates and slippery bodies converge, and all that comes in goes out', () => {
  for (const more of [
    { slits: [chain(0, -1, 0, 0)] },
    { slits: [chain(0, -0.3, 0.2, 0.4, 0.6, 0)] },
    { holes: [{ circle: { center: [0, 0], radius: 0.4 }, slip: true }] },
  ]) {
    const s = solver.solve({ ...CHANNEL, ...more });
    assert.ok(s.converged, s.message);
    assertHolds(s.quantities({ side: 1 }).flux, 2, 1e-5);
  }
});

test('random polygons with one moving side converge, and their errors hold', () => {
  for (let seed = 0; seed < 8; seed++) {
    const result = auditDrivenPolygon(solver, seed);
    assert.ok(result.converged && result.ratio <= 3, JSON.stringify(result));
  }
});

test('dye that is stirred comes back', () => {
  const s = solver.solve(CAVITY);
  const there = s.advect([0.2, 0.6], 5);
  assert.ok(Math.hypot(there[0] - 0.2, there[1] - 0.6) > 0.1);
  assertNear(s.u(...there), s.u(0.2, 0.6), 1e-6);
  s.advect(there, -5).forEach((part, k) => assertNear(part, [0.2, 0.6][k], 1e-5));
});

test('a narrow load sags a plate as a point load does', () => {
  const source = '1000/pi*exp(-1000*r^2)';
  const s = solver.solve({ equation: 'plate', circle: { center: [0, 0], radius: 1 }, source });
  assert.ok(s.converged, s.message);
  // The load's spread adds a quarter of its mean square radius, times the Laplacian of Boggio's function in its source.
  const point = (2 * 0.25 * Math.log(0.5) + 0.75) / (16 * Math.PI);
  const laplacian = (2 * Math.log(0.5) + 0.75) / (4 * Math.PI);
  assertNear(s.u(0.5, 0), point + (0.001 / 4) * laplacian, 3e-6);
});

test('what has no solution is refused, with the cause', () => {
  for (const [problem, cause] of [
    [{ ...CAVITY, sides: [{}, { inflow: -0.5 }, {}, { inflow: 1 }] }, /2 comes in and 1 goes out/],
    [{ equation: 'stokes', holes: [{ vertices: SQUARE }] }, /Stokes's paradox/],
    [{ ...CAVITY, dirichlet: 0 }, /unknown key "dirichlet"/],
    [{ ...CAVITY, viscosity: 0 }, /viscosity: must be greater than 0/],
    [{ ...CAVITY, velocity: [1] }, /velocity: expected a pair/],
    [{ equation: 'plate', vertices: SQUARE, neumann: 0 }, /"plate" together with boundary conditions/],
  ]) {
    assert.throws(() => solver.solve(problem), { name: 'InputError', message: cause });
  }
});
