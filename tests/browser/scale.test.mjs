// Shapes with thousands of sides, on the page.
import assert from 'node:assert/strict';

import { coast, koch } from '../support/large_problems.mjs';
import { LAPTOP } from './page.mjs';
import { brightness, pageTest } from './suite.mjs';

pageTest(
  "the snowflake's slider changes its level, and a long solve shows a picture and can be stopped",
  async (d, page) => {
    assert.equal((await d.press('Gallery', 'Koch snowflake')).problem.vertices.length, 192);
    assert.equal((await d.slide('Level of the snowflake', 0.27)).problem.vertices.length, 48);

    await page.evaluate(
      (vertices) => void window.lightning.load({ vertices, dirichlet: 'x^2', tolerance: 1e-9 }),
      koch(5),
    );
    const rough = await d.until(({ solving, unknowns }) => solving && unknowns > 2500);
    assert.ok(rough.error < 1 && !rough.converged);
    const stopped = await d.press('Cancel');
    assert.ok(!stopped.solving && stopped.error <= rough.error);
    assert.ok(Math.abs(brightness(await d.colourAt([0, 0])) - brightness(await d.colourAt([1.1, 0]))) > 30);
  },
  LAPTOP,
);

pageTest('a shape of 1,000 sides is dragged, and survives a reload', async (d, page) => {
  const vertices = coast(1000);
  await d.load({ vertices, dirichlet: 'x^2', tolerance: 1e-2 });
  await d.settle();
  const tip = vertices.reduce((a, b) => (b[0] > a[0] ? b : a));
  const { problem, converged } = await d.drag(tip, [tip[0] + 0.05, tip[1]]);
  assert.ok(converged);
  assert.equal(problem.vertices.filter(([x], k) => x !== vertices[k][0]).length, 1);
  await page.waitForFunction(() => location.hash.slice(1) === localStorage.getItem('lightning-laplace.autosave'));
  assert.deepEqual((await d.reload()).problem, problem);
  assert.match((await d.press('File', 'Copy link')).notice, /very long|clipboard/);
});
