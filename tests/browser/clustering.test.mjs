// The poles can be seen to cluster: the magnifier, the error view and a pole's own term.
import assert from 'node:assert/strict';

import { L_PROBLEM, SQUARE } from '../support/problems.mjs';
import { LAPTOP, PHONE, PROJECTOR } from './page.mjs';
import { brightness, distance, pageTest } from './suite.mjs';

/** The middle of each separate patch of red in the magnifier. */
async function redDots(d) {
  const [screen, box] = [await d.screen(), await d.widget('Magnifier')];
  const red = new Set();
  for (let y = Math.ceil(box.y); y < box.y + box.height; y++) {
    for (let x = Math.ceil(box.x); x < box.x + box.width; x++) {
      const [r, g, b] = screen([x, y]);
      if (r > 190 && g < 110 && b < 110) red.add(10000 * x + y);
    }
  }
  const dots = [];
  for (const start of red) {
    const patch = [start];
    red.delete(start);
    for (const at of patch)
      patch.push(...[1, -1, 10000, -10000].map((step) => at + step).filter((next) => red.delete(next)));
    dots.push(
      [(at) => Math.floor(at / 10000), (at) => at % 10000].map(
        (part) => patch.reduce((sum, at) => sum + part(at), 0) / patch.length,
      ),
    );
  }
  return dots;
}

for (const [name, options] of Object.entries({ laptop: LAPTOP, projector: PROJECTOR, phone: PHONE })) {
  pageTest(
    `on a ${name}, the first screen magnifies the inner corner, with each pole a separate dot`,
    async (d) => {
      // Its picture follows the solution's.
      await d.until(({ magnified }) => String(magnified) === '1,1');
      assert.ok((await d.widget('Magnifier')).height > 140);
      const counts = [];
      for (const tolerance of [1e-3, 1e-10]) {
        await d.load({ ...L_PROBLEM, tolerance });
        const { poles } = await d.rest();
        counts.push((await redDots(d)).length);
        assert.equal(counts.at(-1), poles.filter(({ corner }) => corner === 2).length);
      }
      assert.ok(counts[1] >= Math.max(12, 2 * counts[0]), String(counts));
    },
    options,
  );
}

pageTest('the magnifier follows the corner that is hovered, dragged or selected', async (d, page) => {
  await page.mouse.move(...(await d.toScreen([2, 0])));
  await d.until(({ magnified }) => distance(magnified, [2, 0]) === 0);
  await d.hold([0, 2], [-0.2, 1.9]);
  await d.until(({ magnified }) => distance(magnified, [-0.2, 1.9]) < 0.01);
  await page.mouse.up();
  await page.mouse.move(5, 400);
  await d.keys(...Array(3).fill('n'));
  await d.until(({ magnified }) => distance(magnified, [2, 1]) === 0);
  await d.load({ circle: { center: [0, 0], radius: 1 }, dirichlet: 'x' });
  assert.equal((await d.state()).magnified, null);
});

pageTest('the poles slide when the tolerance moves', async (d, page) => {
  await d.rest();
  await page.evaluate(() => {
    window.movingFrames = 0;
    const watch = () => (
      (window.movingFrames += Number(window.lightning.state().moving)),
      requestAnimationFrame(watch)
    );
    watch();
  });
  await d.slide('Tolerance', 0.9);
  await d.rest();
  assert.ok((await page.evaluate(() => window.movingFrames)) >= 4);
});

pageTest(
  'the error gathers at the corner without poles, and melts as they arrive',
  async (d) => {
    await d.press('End the tour');
    const bare = await d.press('Error', 'Turn the poles off');
    assert.deepEqual([bare.showing, bare.poles.length, bare.error > 0.01], ['error', 0, true]);
    // The error changes sign, so it is the darkest of several points that counts.
    const shade = async (x, y) => {
      const [screen, [left, top]] = [await d.screen(), await d.toScreen([x, y])];
      return Math.min(...[0, 10, 20, 30, 40].map((step) => brightness(screen([left, top - step]))));
    };
    const [atCorner, farOff] = [await shade(0.96, 1.12), await shade(0.3, 0.3)];
    assert.ok(atCorner + 15 < farOff, `${atCorner} ${farOff}`);
    await d.press('Turn the poles on');
    const usual = await shade(0.96, 1.12);
    await d.slide('Tolerance', 0.995);
    assert.ok(atCorner + 50 < usual && usual + 20 < (await shade(0.96, 1.12)));
    assert.equal((await d.press('Error')).showing, 'u');
  },
  LAPTOP,
);

pageTest(
  'pointing at a pole, on the canvas or in the magnifier, shows its own term',
  async (d, page) => {
    await d.load({ vertices: SQUARE, dirichlet: 'x^2' });
    const pole = (await d.rest()).poles.find(({ corner, distance: away }) => corner === 1 && away > 0.1);
    for (const at of [await d.toScreen([pole.x, pole.y]), (await redDots(d))[0]]) {
      await page.mouse.move(...at);
      await d.until(({ showing }) => showing === "this pole's term");
      await page.mouse.move(5, 400);
      await d.until(({ showing }) => showing === 'u');
    }
  },
  LAPTOP,
);
