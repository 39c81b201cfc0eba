// A first course's exercises, built from a blank page with the pointer alone.
import assert from 'node:assert/strict';
import { createSolver } from '../../dist/lightning.mjs';
import { assertNear } from '../support/checks.mjs';
import { LAPTOP, PHONE, stroke } from './page.mjs';
import { distance, pageTest } from './suite.mjs';

const solver = await createSolver();
const numbersIn = (text) =>
  text
    .replaceAll('−', '-')
    .match(/-?[\d.]+(e-?\d+)?/g)
    .map(Number);
const quantity = ({ quantities }, label) => numbersIn(new Map(quantities).get(label) ?? 'none 0')[0];

async function draw(d, points) {
  const [first, ...rest] = await Promise.all(points.map(d.toScreen));
  await d.page.mouse.move(...first);
  await d.page.mouse.down();
  for (const point of rest) await d.page.mouse.move(...point);
  await d.page.mouse.up();
  return d.settle();
}

pageTest('a charge beside a conductor is pulled toward it, harder as it comes closer', async (d) => {
  await d.press('New', 'Electrostatics');
  await d.bring('Charge', [0.3, 0]);
  await d.bring('Wire', [0, 0]);
  const pull = ({ charges }) => -numbersIn(charges[0])[0];
  const far = await d.settle();
  assert.deepEqual([far.converged, far.problem.holes[0].dirichlet, far.problem.charges[0].charge], [true, 0, 1]);
  assertNear(pull(far), -solver.solve(far.problem).quantities({ charge: 0 }).force.value[0], 1e-3);
  const near = await d.drag([0.3, 0], [0.14, 0]);
  assert.ok(pull(far) > 0 && pull(near) > 2 * pull(far), `${pull(far)} ${pull(near)}`);

  const refused = await d.drag([0.14, 0], [1.1, 0]);
  assert.match(refused.message, /charge 0 at .* must lie inside/);
  await d.keys('Control+z');
  await d.bring('Wire', [-0.5, 0.5]);
  const { tables } = await d.until((state) => state.tables.capacitance);
  assertNear(...[tables.capacitance[0][1], tables.capacitance[1][0]].map((text) => numbersIn(text)[0]), 2e-3);
  assert.equal((await d.bring('Dipole', [0.5, -0.5])).problem.charges[1].dipole.length, 2);
});

pageTest('a microstrip is a layer and a strip, which snap into place', async (d) => {
  await d.press('New', 'Electrostatics');
  await d.bring('Material', [0, -0.7]);
  const { problem } = await d.bring('Plate', [0, -0.68]);
  const top = Math.max(...problem.inclusions[0].vertices.map(([, y]) => y));
  assert.deepEqual(
    problem.inclusions[0].vertices.map(([x]) => Math.abs(x)),
    [1, 1, 1, 1],
  );
  for (const [, y] of problem.slits[0].vertices) assertNear(y, top, 1e-15);
  const state = await d.until((now) => quantity(now, 'Line impedance, ohms') > 0);
  // The field lies partly in the air, and mostly in the layer of permittivity 4.
  const permittivity = quantity(state, 'Effective permittivity');
  assert.ok(state.converged && permittivity > 2.5 && permittivity < 4, `${permittivity}`);
  const wider = await d.drag([1, 0.5], [1.15, 0.5]);
  assert.ok(wider.converged, wider.message);
  assert.equal(
    ...[wider.problem.inclusions[0], wider.problem].map(({ vertices }) => Math.max(...vertices.map(([x]) => x))),
  );
});

pageTest(
  'a wing drawn freehand lifts once the flow leaves its tail',
  async (d, page) => {
    await d.press('New', 'Flow', 'Draw');
    const wing = Array.from({ length: 49 }, (_, k) => {
      const angle = (k * Math.PI) / 24;
      return [1.5 * Math.cos(angle), 0.3 * Math.sin(angle) * Math.sin(angle / 2) ** 2 + 0.1 * Math.sin(angle)];
    });
    const [body] = (await draw(d, wing)).problem.holes;
    assert.ok(body.smooth && body.floating && body.vertices.length < 20, JSON.stringify(body));
    const tail = body.vertices[body.corners[0]];
    assert.ok(body.corners.length === 1 && distance(tail, [1.5, 0]) < 0.1, JSON.stringify(body));
    await d.slide('Angle of attack', 0.66);
    await d.click(tail);
    const lifting = await d.press('The flow leaves here (Kutta)');
    const [ex, ey] = lifting.problem.field;
    assert.ok(lifting.converged, lifting.message);
    // Thickness adds a little to a flat plate's lift.
    assertNear(quantity(lifting, 'Lift coefficient') / (2 * Math.PI * ex), 1.2, 0.25);

    const { x, y, width, height } = await d.widget('Canvas');
    const onRing = (dx, dy) => [x + width / 2 - 0.365 * width * dx, y + height / 2 + 0.365 * width * dy];
    await page.mouse.move(...onRing(-ey, ex));
    await page.mouse.down();
    await page.mouse.move(...onRing(-ey, -ex), { steps: 3 });
    await page.mouse.up();
    assert.ok(quantity(await d.settle(), 'Lift coefficient') < -0.8);

    const picture = async () =>
      (await page.screenshot({ clip: { x: 100, y: 200, width: 300, height: 100 } })).toString('base64');
    assert.notEqual(await picture(), await picture());
    await d.press('Pause the flow');
    assert.equal((await d.rest()).moving, false);
  },
  LAPTOP,
);

pageTest('an outline of many short sides is smoothed, and keeps its real corners', async (d) => {
  const arc = Array.from({ length: 17 }, (_, k) => [Math.cos((k * Math.PI) / 16), Math.sin((k * Math.PI) / 16)]);
  await d.load({ vertices: arc, dirichlet: 'x^2' });
  const { problem, converged } = await d.press('Smooth outline');
  assert.deepEqual([converged, problem.smooth, problem.corners], [true, true, [0, 16]]);
});

pageTest(
  'a finger draws a round shape',
  async (d) => {
    await d.press('Draw');
    const circle = Array.from({ length: 21 }, (_, k) => [1 + 0.9 * Math.cos(0.31 * k), 1 + 0.8 * Math.sin(0.31 * k)]);
    const { problem, converged } = await d.touch(stroke(await Promise.all(circle.map(d.toScreen)), 1));
    assert.deepEqual([converged, problem.smooth, problem.corners], [true, true, undefined]);
  },
  PHONE,
);
