// What the page says and draws at the edges of its use, and on a phone.
import assert from 'node:assert/strict';

import { assertNear } from '../support/checks.mjs';
import { L_PROBLEM, SQUARE } from '../support/problems.mjs';
import { LAPTOP, PHONE, stroke } from './page.mjs';
import { brightness, distance, pageTest } from './suite.mjs';

const range = (count, at) => Array.from({ length: count }, (_, k) => at(k));

pageTest('zero data gives short readings, and an infinite flux is explained', async (d) => {
  await d.load({ vertices: SQUARE, dirichlet: 0 });
  assert.deepEqual(
    (await d.state()).sides[0],
    range(4, () => ['≈ 0']),
  );
  await d.click([0.5, 1]);
  const level = (await d.widget('Bulge')).y;
  assert.deepEqual((await d.type('Side data', '100')).sides[0][2], ['= ∞']);
  assert.ok((await d.widget('Bulge')).y > level + 40, 'a note stands under the reading');
});

pageTest(
  'a constant solution is one colour, and a contour is light or dark all along',
  async (d) => {
    await d.press('Lines');
    await d.type('Boundary data', '0.7');
    await d.press('End the tour');
    let screen = await d.screen();
    const [x, y] = await d.toScreen([0.1, 0.9]);
    assert.equal(
      new Set(range(3000, (k) => String(screen([x + (k % 100), y + 30 + 4 * Math.floor(k / 100)])))).size,
      1,
    );

    // As the data is shifted, a contour passes every level of the colour map.
    for (const shift of range(6, (k) => k / 62)) {
      await d.load({ vertices: SQUARE, dirichlet: `x+${shift}` });
      await d.rest();
      screen = await d.screen();
      const [left, top] = await d.toScreen([-0.9, 0.8]);
      for (const column of range(330, (k) => left + k)) {
        const shades = range(20, (k) => brightness(screen([column, top + 5 * k])));
        assert.ok(Math.max(...shades) - Math.min(...shades) < 25, `column ${column} speckles`);
      }
    }
  },
  LAPTOP,
);

pageTest(
  "the labels of a plot's axis never run together",
  async (d) => {
    const holes = range(24, (k) => ({
      circle: { center: [0.3 * (k % 6) - 0.75, 0.3 * Math.floor(k / 6) - 0.45], radius: 0.04 },
    }));
    await d.load({ vertices: SQUARE, dirichlet: 'x', holes, tolerance: 1e-2 });
    await d.press('End the tour', 'Results');
    const [screen, { y }] = [await d.screen(), await d.widget('Step')];
    const isInk = (x) => range(12, (k) => screen([x, y + 125 + k])).some((colour) => brightness(colour) < 200);
    const words = range(310, (k) => (isInk(950 + k) ? '#' : ' '))
      .join('')
      .split(/ {4,}/);
    assert.ok(words.length > 5 && words.every((word) => word.length < 26), words.join('|'));
  },
  LAPTOP,
);

pageTest('no message asks for a tolerance beyond the slider', async (d) => {
  await d.load({ ...L_PROBLEM, dirichlet: '1e16*x^2' });
  const { converged, message } = await d.state();
  assert.deepEqual([converged, /too large/.test(message), /Ask for a tolerance/.test(message)], [false, true, false]);
});

pageTest('a duct has a flow rate, waves start from quiet walls, and a side can be dragged', async (d) => {
  assert.deepEqual(
    (await d.press('Gallery', 'Flow in a duct')).quantities.map(([name]) => name),
    ['Flow rate'],
  );
  await d.press('Back to my work');
  const origin = await d.toScreen([0, 0]);
  const { vertices } = (await d.drag([2, 0.2], [2.3, 0.3])).problem;
  assert.deepEqual(
    [await d.toScreen([0, 0]), vertices[0][0], vertices[0][1], vertices[1][1]],
    [origin, vertices[1][0], 0, 1],
  );
  assertNear(vertices[0][0], 2.3, 0.01);
  await d.slide('Tolerance', 0.1);
  const { problem } = await d.press('Problem', 'Waves');
  assert.deepEqual([problem.dirichlet, Object.keys(problem.incident)], [0, ['point']]);
});

pageTest(
  'on a phone, icons have labels, there is a legend, a stroke draws, and Help speaks of fingers',
  async (d, page) => {
    const screen = await d.screen();
    const inkIn = ({ x, y, width, height }, test) =>
      range(width * height, (k) => screen([x + (k % width), y + Math.floor(k / width)])).filter(test).length;
    for (const label of ['New', 'Gallery', 'Lessons', 'File', 'Help', 'Draw', 'Wire', 'Probe', 'Fit']) {
      const { x, y, width, height } = await d.widget(label);
      const caption = { x, y: y + height - 17, width: Math.floor(width), height: 12 };
      assert.ok(inkIn(caption, (colour) => brightness(colour) < 130) > 15, label);
    }
    const canvas = await d.widget('Canvas');
    const legend = { x: 32, y: canvas.y + canvas.height - 42, width: 18, height: 14 };
    assert.ok(inkIn(legend, ([red, green]) => red > 190 && green < 90) > 10);

    await page.touchscreen.tap(...(await d.locate('Draw')));
    const corners = [
      [0.1, 0.1],
      [1.8, 0.2],
      [1, 1.3],
    ];
    const path = await Promise.all([...corners, corners[0]].map(d.toScreen));
    const { problem, converged } = await d.touch(stroke(path));
    assert.ok(
      converged && problem.vertices.every((vertex, k) => distance(vertex, corners[k]) < 0.03),
      JSON.stringify(problem),
    );
    assert.deepEqual(await d.toScreen(corners[0]), path[0]);

    await page.touchscreen.tap(...(await d.locate('Help')));
    await d.frames();
    // The table of keys would push the last button off the screen.
    assert.ok((await d.widget('Licence and notices')).y < 560);
  },
  PHONE,
);
