import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';

import { assertNear } from '../support/checks.mjs';
import { LAPTOP } from './page.mjs';
import { distance, pageTest } from './suite.mjs';

const content = (name) => JSON.parse(readFileSync(`web/content/${name}.json`, 'utf8'));

pageTest(
  'the microscope goes twelve decades down, rescales, and warns beyond the bound',
  async (d) => {
    await d.press('View');
    const deep = await d.slide('Corner microscope', 0.995);
    assertNear(deep.magnification, 12, 0.01);
    const { colours } = await d.until(({ fineView }) => fineView);
    assert.ok(colours[1] - colours[0] < 1e-7);
    const { x, y, width, height } = await d.widget('Canvas');
    assert.ok(distance(await d.toScreen([1, 1]), [x + width / 2, y + height / 2]) < 2);
    await d.slide('Tolerance', 0.995);
    await d.until(({ fineView }) => !fineView);
    await d.frames();
    const screen = await d.screen();
    const near = (dx, dy) => screen([x + width / 2 + dx, y + height / 2 + dy]);
    assert.ok(distance(near(-200, 200), near(200, 20)) > 60 && distance(near(200, 20), near(200, -100)) > 60);
    await d.press('Fit', 'Corner', 'Dive into a corner');
    await d.until(({ magnification }) => magnification > 1);
  },
  LAPTOP,
);

pageTest(
  'the steps play and scrub, the tolerance sweeps, and a curve can be pinned',
  async (d, page) => {
    await d.press('End the tour', 'Results');
    const final = await d.until(({ stages }) => stages > 2);
    await d.slide('Step', 0.01);
    const first = await d.until(({ stage }) => stage === 0);
    assert.ok(first.error > 100 * final.error && first.poles.length < final.poles.length && !first.converged);
    await d.press('Play the steps');
    await d.until(({ stage }) => stage === 2);
    assert.equal((await d.until(({ stage }) => stage === -1)).error, final.error);

    const { x, y } = await d.widget('Step');
    const plot = () => page.screenshot({ clip: { x, y: y - 130, width: 300, height: 100 } });
    await d.press('Pin this curve');
    await d.slide('Tolerance', 0.2);
    await d.until(({ stages }) => stages >= 0);
    await d.frames();
    const pinned = await plot();
    await d.press('Pin this curve');
    assert.notDeepEqual(await plot(), pinned);
    await page.mouse.click(...(await d.locate('Sweep the tolerance')));
    await d.until(({ problem }) => problem.tolerance === 1e-1);
    await d.until(({ problem, converged }) => problem.tolerance === 1e-12 && converged);
  },
  LAPTOP,
);

pageTest(
  "the experiments change the paper's method, and the samples can be seen",
  async (d) => {
    await d.slide('Tolerance', 0.2);
    let last = await d.press('Method', 'Paper');
    const bare = await d.screen();
    await d.press('Show sample points');
    const [x, y] = await d.toScreen([0.3, 0]);
    const dotted = await d.screen();
    assert.ok(Array.from({ length: 300 }, (_, k) => [x + k, y]).some((p) => distance(bare(p), dotted(p)) > 200));
    const changes = [
      ['Clustering rate', 0.3],
      ['Uniform'],
      ['Poles a corner', 0.2],
      ['Polynomial degree', 0.1],
      ['Arnoldi'],
      ['Tilt', 0.7],
      ['Shift off the corners', 0.3],
    ];
    for (const [label, share] of changes) {
      const next = await d.slide(label, share);
      assert.notEqual(next.error, last.error, label);
      last = next;
    }
    assert.ok((await d.press('As published')).converged);
  },
  LAPTOP,
);

pageTest(
  'the gallery has pictures, and opens its presets',
  async (d, page) => {
    await d.press('Gallery');
    const { x, y, width } = await d.widget('Heater in layers');
    for (let tries = 0; distance((await d.screen())([x + width / 2, y + 60]), [241, 243, 247]) < 50; tries++) {
      assert.ok(tries < 100, 'no picture appeared');
      await page.waitForTimeout(100);
    }
    const { problem, converged } = await d.press('Snowflake');
    assert.deepEqual(
      [problem, converged],
      [content('gallery').find((entry) => entry.problem.title === 'Snowflake').problem, true],
    );
    assert.equal((await d.press('Shape', 'Random polygon', 'Random data')).problem.sides.length, 8);
  },
  LAPTOP,
);

pageTest('a probe stays pinned and follows the solution', async (d) => {
  await d.keys('g'); // snaps the click to the exact point
  await d.press('Probe');
  await d.click([0.5, 0.5]);
  await d.type('Boundary data', 'x*y');
  await d.until(({ probes }) => probes[0].startsWith('u = 0.25000'));
});
