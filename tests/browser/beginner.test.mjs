// The first minute, the physics modes, the tray and the views.
import assert from 'node:assert/strict';

import { assertNear } from '../support/checks.mjs';
import { L_PROBLEM, SQUARE } from '../support/problems.mjs';
import { LAPTOP, PAGE_URL } from './page.mjs';
import { brightness, distance, pageTest } from './suite.mjs';

pageTest('the first screen states the problem, and its story follows what the user does', async (d, page) => {
  const first = await d.state();
  assert.match(
    first.statement.join(' '),
    /average of its neighbours.*∂²u\/∂x² \+ ∂²u\/∂y² = 0, with u = x² on the edge/,
  );
  assert.deepEqual([first.story.step, await d.widget('Method')], [0, null]);
  assert.equal((await d.drag([1, 1], [1.1, 1.2])).story.step, 1);
  const heated = await d.type('Chip of side 5', '5');
  assert.deepEqual([heated.story.step, heated.problem.sides[5]], [2, { dirichlet: 5 }]);
  assert.match(heated.statement[1], /as labelled/);
  await d.press('Deselect');
  await d.slide('Tolerance', 0.8);
  await page.waitForURL(/#v1/);
  const { story, poles } = await d.reload();
  assert.equal(story.step, 3);
  const pole = poles.find(({ corner, distance: away }) => corner === 2 && away > 0.3);
  await page.mouse.move(...(await d.toScreen([pole.x, pole.y])));
  await d.until((state) => state.story.done);
  await d.press('End the tour');
  assert.equal((await d.reload()).story, null);
});

pageTest(
  'a physics mode changes words, colours and the picture, and never a number',
  async (d) => {
    await d.load({ vertices: SQUARE, neumann: 0, sides: [{}, { dirichlet: 1 }, {}, { dirichlet: 0 }] });
    const [plain, colours] = [await d.state(), [await d.colourAt([0.63, 0.5])]];
    for (const [label, physics, quantity, showing] of [
      ['Heat', 'heat', 'Thermal resistance', '°C'],
      ['Electrostatics', 'electrostatics', 'Capacitance', 'volts'],
      ['Current', 'current', 'Resistance', 'volts'],
      ['Membrane', 'membrane', 'Stiffness', 'height, cm'],
    ]) {
      const state = await d.press(label);
      assert.deepEqual(
        [state.problem, state.error, state.showing],
        [{ ...plain.problem, physics }, plain.error, showing],
      );
      assert.match(new Map(state.quantities).get(quantity), /^= 1\.0000/);
      colours.push(await d.colourAt([0.63, 0.5]));
    }
    assert.equal(new Set(colours.map(String)).size, 5);
  },
  LAPTOP,
);

pageTest('a chip is edited in place, with units and everyday words', async (d) => {
  await d.load({ vertices: SQUARE, dirichlet: 0, physics: 'heat' });
  const side = async (text) => (await d.type('Chip of side 1', text)).problem.sides[1];
  assert.deepEqual(await side('100 degrees'), { dirichlet: 100 });
  assert.deepEqual(await side('212 °F'), { dirichlet: 100 });
  assert.deepEqual(await side('insulated'), { neumann: 0 });
  assert.deepEqual(await side('40'), { dirichlet: 40 });
  await d.press('Make it cooled by air');
  await side('20 °C');
  assert.deepEqual((await d.type('Side alpha', '0.5')).problem.sides[1], { robin: { alpha: 0.5, value: 10 } });
  await d.press('Deselect', 'Electrostatics');
  assert.equal((await d.type('Boundary data', '5 kV')).problem.dirichlet, 5000);
  assert.match((await d.type('Boundary data', '5 apples')).message, /apples/);
});

pageTest('a cage of twelve wires takes four actions, and things arrive at a size that fits', async (d) => {
  const blank = await d.press('New');
  assert.deepEqual([blank.problem.dirichlet, blank.problem.title], [0, undefined]);
  await d.bring('Wire', [0.5, 0]);
  const cage = await d.press('Repeat in a ring');
  assert.deepEqual([cage.converged, cage.problem.holes.length], [true, 12]);
  for (const { circle } of cage.problem.holes) assertNear(Math.hypot(...circle.center), 0.5, 0.01);
  assert.equal((await d.type('Title', 'My cage')).problem.title, 'My cage');

  await d.load({ vertices: SQUARE.map((p) => p.map((c) => c / 1000)), dirichlet: 'x', tolerance: 1e-7 });
  for (const [label, x, y] of [
    ['Hole', -5, 5],
    ['Plate', 5, 9],
    ['Material', 0, -5],
    ['Probe', 7, 0],
  ]) {
    assert.ok((await d.bring(label, [x * 1e-4, y * 1e-4])).converged, label);
  }
  await d.click([-5e-4, 5e-4]);
  const { problem, converged, probes } = await d.press('Duplicate');
  assert.deepEqual(
    [converged, problem.holes.length, problem.slits.length, problem.inclusions.length, probes.length],
    [true, 2, 1, 1, 1],
  );
  const refused = await d.bring('Wire', [-1.4e-3, -5e-4]);
  assert.deepEqual([refused.problem, /no room/.test(refused.notice)], [problem, true]);

  await d.press('New');
  await d.bring('Plate', [0, 0.2]);
  await d.slide('How many', 0.1);
  const row = await d.press('Repeat in a row');
  assert.deepEqual([row.converged, row.problem.slits.length], [true, 4]);
});

pageTest(
  'the surface turns, the cut and the circle move, and a map has its disk',
  async (d, page) => {
    const picture = () => page.screenshot({ clip: { x: 150, y: 200, width: 600, height: 420 } });
    const flat = await picture();
    await d.press('3D');
    const raised = await picture();
    const turned = await d.drag([1, 1], [1.6, 1.2]);
    assert.deepEqual(turned.problem.vertices, L_PROBLEM.vertices);
    assert.equal(new Set([flat, raised, await picture()].map((png) => png.toString('base64'))).size, 3);

    await d.press('End the tour', 'Cut');
    const plot = () => page.screenshot({ clip: { x: 960, y: 190, width: 300, height: 100 } });
    const before = await plot();
    await d.drag([1.9, 0.8], [0.5, 1.8]);
    assert.notDeepEqual(await plot(), before);
    const { mean } = await d.press('Cut', 'Average');
    assertNear(Number(mean[0].slice(2)), Number(mean[1].slice(2)), 2e-5);

    await d.load({ vertices: SQUARE, conformal: { center: [0, 0] } });
    const [screen, { x, y, width }] = [await d.screen(), await d.widget('Magnifier')];
    const column = Array.from({ length: 200 }, (_, k) => screen([x + width / 2 + 4, y - 40 - k]));
    const centre = await d.colourAt([0.07, 0.01]);
    assert.ok(
      column.some((colour) => distance(colour, centre) < 40) && column.some((colour) => brightness(colour) < 80),
    );
  },
  LAPTOP,
);

pageTest(
  'lecture mode has large type and no panels',
  async (d) => {
    const [canvas, slider] = [await d.widget('Canvas'), await d.widget('Tolerance')];
    assert.deepEqual([canvas.width > 1270, await d.widget('Gallery')], [true, null]);
    assert.ok(distance((await d.drag([1, 1], [1.2, 1.2])).problem.vertices[2], [1.2, 1.2]) < 0.02);
    assert.ok(brightness(await d.colourAt([0.3, 0.3])) < 120 && (await d.widget('Magnifier')));
    await d.press('Leave lecture');
    assert.ok(slider.height > 1.3 * (await d.widget('Tolerance')).height);
    await d.keys('l');
    assert.equal(await d.widget('Gallery'), null);
  },
  { url: `${PAGE_URL}?lecture` },
);
