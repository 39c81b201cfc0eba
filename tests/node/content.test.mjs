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

test('lesson: why polynomials fail at a corner', () => {
  for (const degree of [5, 20, 40, 60]) {
    const { error, worst } = solveStep('polynomials', 0, { experiment: { degree } });
    assert.ok(
      error > 0.01 && Math.hypot(worst.x - 1, worst.y - 1) < 0.02,
      `degree ${degree}: ${error} at ${worst.x}, ${worst.y}`,
    );
  }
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
  const s = solveStep('conditioning', 0);
  assert.ok(s.error < 1e-10 && s.history.at(-1).conditionNumber > 1e14, JSON.stringify(s.history));
  const condition = (polynomial) =>
    solveStep('conditioning', 1, { experiment: { polynomial } }).history[0].conditionNumber;
  assert.ok(
    condition('monomials') > 1e12 && condition('arnoldi') < 100,
    `${condition('monomials')} ${condition('arnoldi')}`,
  );
});

test('lesson: the L-shape challenge', () => {
  assertNear(solveStep('challenge', 0, { tolerance: 1e-12 }).u(0.99, 0.99), 1.0267919261073, 1e-12);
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
