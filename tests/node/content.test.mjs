// Every preset solves, and every numerical claim of a lesson is true.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';

import Ajv from 'ajv/dist/2020.js';

import { createSolver } from '../../dist/lightning.mjs';
import { assertNear } from '../support/checks.mjs';

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));
const gallery = readJson('web/content/gallery.json');
const lessons = readJson('web/content/lessons.json');
const solver = await createSolver();

/** A lesson's step, with the changes that it asks the student to make. */
function solveStep(id, index, { problem, experiment, ...options } = {}) {
  const lesson = lessons.find((each) => each.id === id);
  const step = lesson.steps[index];
  const method = options.method ?? step.method ?? 'auto';
  const trials = method === 'paper' ? { ...step.experiment, ...experiment, conditioning: true } : undefined;
  return solver.solve({ ...lesson.problem, ...step.problem, ...problem }, { ...options, method, experiment: trials });
}

test('every preset meets its tolerance, but for the one that shows a failure', () => {
  assert.equal(new Set(gallery.map(({ problem }) => problem.title)).size, gallery.length);
  for (const { problem, method, experiment } of gallery) {
    const s = solver.solve(problem, { method, experiment });
    assert.equal(s.converged, problem.title !== 'Poles shifted', `${problem.title}: ${s.message}`);
    assert.equal(s.warning, '', problem.title);
    s.dispose();
  }
});

test('the schema accepts every preset, and refuses what the solver refuses for its form', () => {
  const validate = new Ajv({ strictTypes: false }).compile(readJson('dist/problem.schema.json'));
  for (const { problem } of gallery) assert.ok(validate(problem), JSON.stringify(validate.errors));
  const { problem } = gallery[0];
  for (const change of [
    { tolerence: 1 },
    { tolerance: 0 },
    { neumann: 0 },
    { format: 2 },
    { holes: [{}] },
    { incident: { angle: 0 } },
    { vertices: [[0], [1], [2]] },
  ]) {
    assert.equal(validate({ ...problem, ...change }), false);
    assert.throws(() => solver.solve({ ...problem, ...change }));
  }
});

test('every physics mode that the content names exists, and changes no number', () => {
  const modes = readJson('web/content/physics.json').map(({ name }) => name);
  for (const { problem } of [...gallery, ...lessons]) assert.ok(modes.includes(problem.physics ?? 'mathematics'));
  const values = [...modes, 'unheard of'].map((physics) =>
    solver.solve({ ...gallery[0].problem, physics }).u(0.3, 0.4),
  );
  assert.equal(new Set(values).size, 1);
});

test("lesson: what Laplace's equation says", () => {
  const excess = (s, x, y) =>
    s.u(x, y) -
    Array.from({ length: 64 }, (_, k) =>
      s.u(x + 0.2 * Math.cos((k * Math.PI) / 32), y + 0.2 * Math.sin((k * Math.PI) / 32)),
    ).reduce((a, b) => a + b) /
      64;
  for (const at of [
    [0.5, 0.6],
    [0.3, 0.4],
  ]) {
    assertNear(excess(solveStep('mean', 0), ...at), 0, 1e-8);
    assertNear(excess(solveStep('mean', 2), ...at), 10, 1e-8);
  }
});

test('lesson: boundary conditions as heat', () => {
  const sides = (right) => ({ problem: { sides: [{ neumann: 0 }, right, { neumann: 0 }, { dirichlet: 100 }] } });
  assertNear(solveStep('conditions', 0).u(0.5, 0.5), 25, 1e-6);
  assertNear(solveStep('conditions', 1, sides({})).u(0.5, 0.5), 50, 1e-6);
  assertNear(solveStep('conditions', 2, sides({ robin: { alpha: 1, value: 0 } })).u(1, 0.25), 50, 1e-6);
});

test('lesson: why corners are hard', () => {
  const flow = solveStep('corners', 0);
  const strength = (d) => Math.hypot(...flow.gradient(1 - d, 1 - d));
  assertNear(strength(1e-6) / strength(1e-3), 10, 0.1);
  const bare = solveStep('corners', 1, {
    method: 'paper',
    experiment: { poles: 0, degree: 30, polynomial: 'arnoldi' },
  });
  assert.ok(bare.error > 0.01 && Math.hypot(bare.worst.x - 1, bare.worst.y - 1) < 0.02);
});

test('lesson: why polynomials fail at a corner', () => {
  for (const degree of [5, 20, 40, 60]) {
    const { error, worst } = solveStep('polynomials', 0, { experiment: { degree } });
    assert.ok(
      error > 0.01 && Math.hypot(worst.x - 1, worst.y - 1) < 0.02,
      `degree ${degree}: ${error} at ${worst.x}, ${worst.y}`,
    );
  }
  assertNear(
    Math.log10(solveStep('polynomials', 0).error / solveStep('polynomials', 0, { experiment: { degree: 60 } }).error),
    0.75,
    0.5,
  );
  const s = solveStep('polynomials', 1);
  assertNear(Math.log10((s.u(1 - 1e-6, 1 - 1e-6) - 1) / (s.u(1 - 1e-9, 1 - 1e-9) - 1)) / 3, 2 / 3, 0.01);
  assert.ok(solveStep('polynomials', 2, { experiment: { poles: 20 } }).error < 2e-4);
});

test("lesson: Newman's |x|", () => {
  const [coarse, fine] = [20, 40].map((degree) => solveStep('newman', 0, { experiment: { degree } }));
  assertNear(coarse.error / fine.error, 2, 0.3);
  assertNear(fine.worst.x, 0, 0.01);
  const { history, converged } = solveStep('newman', 1);
  assert.ok(
    converged && history.slice(1).every((step, k) => step.fitError < history[k].fitError / 8),
    JSON.stringify(history),
  );
});

test('lesson: root-exponential convergence', () => {
  const paper = solveStep('convergence', 0);
  const digits = ({ fitError }) => -Math.log10(fitError);
  const [early, late] = [paper.history[1], paper.history.at(-1)];
  assertNear(Math.log(late.unknowns / early.unknowns) / Math.log(digits(late) / digits(early)), 2, 0.3);
  assert.ok(
    solveStep('convergence', 1, { experiment: { sigma: 1.5 } }).unknowns > 4 * solveStep('convergence', 1).unknowns,
  );
  assert.ok(solveStep('convergence', 2, { experiment: { shift: 0.15 } }).error > 1e-3);
  assert.ok(solveStep('convergence', 3, { method: 'auto' }).unknowns < solveStep('convergence', 3).unknowns / 2);
});

test('lesson: the maximum principle', () => {
  assert.match(lessons.find(({ id }) => id === 'maximum').steps[0].do, new RegExp(Math.log(Math.SQRT2).toFixed(12)));
  for (let digits = 2; digits <= 12; digits++) {
    const s = solveStep('maximum', 0, { tolerance: 10 ** -digits });
    assertNear(s.u(0.5, 0.5), Math.log(Math.SQRT2), s.error);
  }
  const { error, history } = solveStep('maximum', 1);
  assert.ok(error > 1.1 * history.at(-1).fitError);
  const insulated = solveStep('maximum', 2);
  assert.ok(insulated.errorKind === 'max' && insulated.error > 3 * insulated.residual);
});

test('lesson: ill-conditioned, yet accurate', () => {
  const s = solveStep('conditioning', 0, { tolerance: 1e-10 });
  assert.ok(s.error < 1e-10 && s.history.at(-1).conditionNumber > 1e14, JSON.stringify(s.history));
  const condition = (polynomial) =>
    solveStep('conditioning', 1, { experiment: { polynomial } }).history[0].conditionNumber;
  assert.ok(
    condition('monomials') > 1e12 && condition('arnoldi') < 100,
    `${condition('monomials')} ${condition('arnoldi')}`,
  );
});

test('lesson: the L-shape challenge', () => {
  const tight = solveStep('challenge', 0, { tolerance: 1e-12 });
  assertNear(tight.u(0.99, 0.99), 1.0267919261073, 1e-12);
  assertNear(tight.poles.filter(({ corner }) => corner === 2).length, 40, 4);
  const { vertices } = lessons.find(({ id }) => id === 'challenge').problem;
  const polesAt = (c) =>
    solveStep('challenge', 1, { problem: { vertices: vertices.with(2, [c, c]) } }).poles.filter(
      ({ corner }) => corner === 2,
    );
  const [usual, flat] = [polesAt(1), polesAt(1.48)];
  const nearest = (poles) => Math.min(...poles.map(({ distance }) => distance));
  assert.ok(flat.length < usual.length && nearest(flat) > 1000 * nearest(usual), `${flat.length}, ${nearest(flat)}`);
});

test('lesson: why lightning strikes at points', () => {
  const strength = (s, x, y) => Math.hypot(...s.gradient(x, y));
  const rod = solveStep('lightning', 1);
  assert.ok(strength(rod, 0, 1.01) > 5 * strength(rod, 0.1, 0.5));
  assertNear(strength(rod, 0, 1 + 1e-6) / strength(rod, 0, 1 + 1e-4), 9.4, 0.6);
  const round = solveStep('lightning', 2);
  assertNear(strength(round, 0, 1), 2, 1e-6);
  assert.ok(round.poles.every(({ kind }) => kind === 'side'));
});

test('lesson: the method of images', () => {
  const force = (step, x) =>
    solveStep('images', step, { problem: x && { charges: [{ at: [x, 0], charge: 1 }] } }).quantities({ charge: 0 })
      .force.value[0];
  assertNear(force(0), -0.08, 0.01);
  assertNear(force(0, 0.5) / force(0), 2, 0.2);
  assertNear(force(1), force(0), 1e-5);
  assertNear(solveStep('images', 1).u(0, 1.3), 0, 1e-6);
  assertNear(force(2, 1.5), (1 / 1.5 - 1 / (1.5 - 1 / 1.5)) / (2 * Math.PI), 1e-5);
});

test('lesson: the Faraday cage', () => {
  const inside = (step, problem) => Math.hypot(...solveStep('cage', step, { problem }).gradient(0, 0));
  assertNear(inside(0), 0.2, 0.03);
  assertNear(inside(1) / inside(0), 0.5, 0.1);
  const { holes } = lessons.find(({ id }) => id === 'cage').steps[2].problem;
  assert.ok(inside(2, { holes: holes.slice(1) }) < inside(0) / 2);
});

test('lesson: why wings lift', () => {
  const lift = (s) => s.quantities().liftCoefficient.value;
  const steep = solveStep('lift', 1, { problem: { field: [Math.sin(Math.PI / 18), -Math.cos(Math.PI / 18)] } });
  assertNear(lift(solveStep('lift', 0)), 0, 1e-3);
  assertNear(lift(solveStep('lift', 1)), 0.6, 0.02);
  assertNear(lift(steep), 1.2, 0.03);

  const view = { center: [0.5, 0], pixel: 0.005, width: 400, height: 300, streamlines: true };
  const { fieldLines, lineTimes } = steep.picture(view);
  const passing = fieldLines.flatMap((line, k) => {
    const at = (x) => line.findIndex((value, i) => i % 2 === 0 && value > x) / 2;
    return line[0] < 2 && at(300) > 0 ? { height: 150 - line[2 * at(200) + 1], time: lineTimes[k][at(300)] } : [];
  });
  const nearest = (sign) =>
    passing.filter(({ height }) => sign * height > 0).sort((a, b) => sign * (a.height - b.height))[0];
  assert.ok(nearest(1).time < nearest(-1).time - 0.2, JSON.stringify([nearest(1), nearest(-1)]));

  const { problem } = gallery.find((preset) => preset.problem.title === 'Wing with a flap');
  const circulation = (holes) => solver.solve({ ...problem, holes }).quantities().circulation.value;
  assert.ok(circulation(problem.holes) > 2 * circulation(problem.holes.slice(0, 1)));
});

test('lesson: the double slit', () => {
  const seen = (s, degrees) =>
    s.at(4 * Math.cos((degrees * Math.PI) / 180), 4 * Math.sin((degrees * Math.PI) / 180)).intensity.value;
  for (const [wavenumber, bright] of [
    [10, 23],
    [15, 15],
  ]) {
    const s = solveStep('slits', 1, { problem: { wavenumber } });
    assertNear((Math.asin((2 * Math.PI) / wavenumber / 1.6) * 180) / Math.PI, bright, 0.5);
    assert.ok(
      Math.min(seen(s, 0), seen(s, bright)) > 8 * seen(s, bright / 2),
      `${[0, 0.5, 1].map((k) => seen(s, k * bright))}`,
    );
  }
  const { slits } = lessons.find(({ id }) => id === 'slits').problem;
  const wide = solveStep('slits', 2, { problem: { slits: [slits[0], slits[2]] } });
  assert.ok(seen(wide, 0) > seen(wide, 11) && seen(wide, 11) > seen(wide, 23));
});

test("lesson: Moffatt's eddies", () => {
  /** The ratios of size and strength, from Newton's method on sin(p A) = -p sin A, with p = L - 1. */
  function moffatt(angle) {
    let [x, y] = [4.2, 2];
    for (let k = 0; k < 30; k++) {
      const slope = Math.sin(angle) / angle;
      const [f, g] = [Math.sin(x) * Math.cosh(y) + slope * x, Math.cos(x) * Math.sinh(y) + slope * y];
      const [a, b] = [Math.cos(x) * Math.cosh(y) + slope, -Math.sin(x) * Math.sinh(y)];
      [x, y] = [x - (f * a + g * b) / (a * a + b * b), y - (g * a - f * b) / (a * a + b * b)];
    }
    const size = Math.exp((Math.PI * angle) / y);
    return [size, size ** (1 + x / angle)];
  }
  /** The distance and the value of the extremum of u along a bisector, near a guess. */
  function centre(u, guess) {
    const distances = Array.from({ length: 4001 }, (_, k) => guess * (0.9 + k / 20000));
    const best = distances.reduce((a, b) => (Math.abs(u(b)) > Math.abs(u(a)) ? b : a));
    return [best, u(best)];
  }
  const [wedge, cavity] = [solveStep('eddies', 1), solveStep('eddies', 2)];
  for (const [degrees, u, guesses, claimed] of [
    [28.5, (d) => wedge.u(0, d), [0.2137, 0.105], [2.031, 829.4]],
    [90, (d) => cavity.u(d - 1, d - 1), [0.0756, 0.00456], [16.6, 36000]],
  ]) {
    const [outer, inner] = guesses.map((guess) => centre(u, guess));
    const measured = [outer[0] / inner[0], -outer[1] / inner[1]];
    moffatt((degrees * Math.PI) / 180).forEach((ratio, k) => {
      assertNear(measured[k] / ratio, 1, 0.01);
      assertNear(claimed[k] / ratio, 1, 0.01);
    });
  }
  assertNear(centre((d) => wedge.u(0, d), 0.43)[0], 0.434, 1e-3);
});

test('lesson: hearing the shape of a drum', () => {
  const spectrum = (step, problem) =>
    solveStep('drums', step, { problem })
      .quantities()
      .eigenvalues.map(({ value }) => value);
  const [square, first, second] = [0, 1, 2].map((step) => spectrum(step));
  assertNear(Math.sqrt(square[1] / square[0]), 1.58, 0.005);
  first.forEach((value, k) => assertNear(second[k] / value, 1, 2e-6));
  const { vertices } = lessons.find(({ id }) => id === 'drums').steps[3].problem;
  assert.ok(
    spectrum(3, { vertices: vertices.with(0, [1.8, 1.8]), tolerance: 1e-3 }).every(
      (value, k) => value < 0.995 * first[k],
    ),
  );
});
