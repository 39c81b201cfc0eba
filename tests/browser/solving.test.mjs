import assert from 'node:assert/strict';
import { resolve } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';

import { createSolver } from '../../dist/lightning.mjs';
import { assertNear } from '../support/checks.mjs';
import { L_PROBLEM, SQUARE, starPolygon } from '../support/problems.mjs';
import { LAPTOP, PAGE_URL } from './page.mjs';
import { brightness, browser, distance, pageTest } from './suite.mjs';

pageTest(
  'the L-shape is on screen, with colours, outline and poles in their places',
  async (d) => {
    const { converged, poles, problem } = await d.rest();
    assert.deepEqual([converged, problem.vertices], [true, L_PROBLEM.vertices]);
    const screen = await d.screen();
    const at = async (point) => screen(await d.toScreen(point));
    assert.ok(brightness(await at([0.05, 1])) + 60 < brightness(await at([1.97, 0.5])));
    assert.deepEqual(await at([1.6, 1.2]), await at([-0.3, 0.6]));
    assert.ok(distance(await at([1.5, 0.98]), await at([1.5, 1.02])) > 100);
    const pole = poles.find(({ corner, distance: away }) => corner === 0 && away > 0.08 && away < 0.4);
    const [red, green] = await at([pole.x, pole.y]);
    assert.ok(red > 200 && green < 80);
  },
  LAPTOP,
);

pageTest(
  'dragging a vertex re-solves on the way, and the slider adds poles',
  async (d, page) => {
    const outside = await d.colourAt([1.2, 1.15]);
    const first = await d.state();
    await d.hold([1, 1], [1.4, 1.3]);
    const during = await d.until(({ poles }) => poles.some(({ anchor }) => distance(anchor, [1.4, 1.3]) < 0.01));
    assert.notEqual(during.error, first.error);
    await d.frames();
    assert.ok(distance(await d.colourAt([1.2, 1.15]), outside) > 100);
    await page.mouse.up();
    const loose = await d.settle();
    const tight = await d.slide('Tolerance', 0.995);
    assert.equal(tight.problem.tolerance, 1e-12);
    assert.ok(tight.error <= 1e-12 && tight.poles.length > 1.5 * loose.poles.length);
    assert.equal((await d.slide('Tolerance', 0.005)).problem.tolerance, 1e-1);
  },
  LAPTOP,
);

pageTest('a hard shape is solved loosely during a drag, at steady colours, and fully at rest', async (d, page) => {
  const vertices = starPolygon(24, 1);
  await d.load({ vertices, dirichlet: 'x^2', tolerance: 1e-9 });
  const { colours } = await d.settle();
  const [x, y] = await d.toScreen(vertices[0]);
  await page.mouse.move(x, y);
  await page.mouse.down();
  const seen = [];
  for (let step = 1; step < 25; step++) {
    await page.mouse.move(x + step, y);
    seen.push(await d.state());
  }
  assert.ok(seen.some(({ error, converged }) => error > 1e-7 && !converged));
  for (const state of seen) assert.deepEqual(state.colours, colours);
  await d.until(({ converged, solving }) => converged && !solving);
  await page.mouse.up();
});

pageTest(
  'an invalid shape is marked and explained over the dimmed picture, and recovers',
  async (d, page) => {
    const bright = await d.colourAt([0.3, 0.3]);
    await d.hold([1, 1], [1, -0.2]);
    await page.mouse.up();
    const { message, converged } = await d.settle();
    assert.match(message, /sides \d and 5 cross near/);
    assert.equal(converged, false);
    assert.ok(brightness(await d.colourAt([0.3, 0.3])) > brightness(bright) + 40);
    const [red, green] = await d.colourAt([0.5, 0]);
    assert.ok(red > 150 && green < 100);
    assert.ok((await d.drag([1, -0.2], [1, 1])).converged);
  },
  LAPTOP,
);

pageTest(
  'the formula field solves as it is typed, and keeps a faulty formula',
  async (d) => {
    const faulty = await d.type('Boundary data', 'sin(x');
    assert.deepEqual([faulty.problem.dirichlet, faulty.converged], ['sin(x', false]);
    assert.match(faulty.message, /column 6/);
    assert.ok((await d.type('Boundary data', '2-y')).converged);
    assert.ok(brightness(await d.colourAt([0.5, 0.05])) > brightness(await d.colourAt([0.5, 1.95])) + 60);
  },
  LAPTOP,
);

pageTest('the value under the cursor has the digits that the bound supports', async (d, page) => {
  const reference = (await createSolver()).solve(L_PROBLEM, { tolerance: 1e-12 });
  for (const tolerance of [1e-3, 1e-10]) {
    await d.load({ ...L_PROBLEM, tolerance });
    await page.mouse.move(0, 0);
    await d.until(({ readout }) => !readout);
    await page.mouse.move(...(await d.toScreen([0.99, 0.99])));
    const { readout, error, cursor } = await d.until((state) => state.readout);
    const [, value, decimals] = /^u = (\d\.(\d+))$/.exec(readout);
    assert.equal(decimals.length, Math.floor(-Math.log10(2 * error)));
    assertNear(Number(value), reference.u(...cursor), 10 ** -decimals.length);
  }
});

pageTest('load rejects invalid input and leaves the work alone', async (d) => {
  const before = await d.problem();
  await assert.rejects(
    d.load({
      vertices: [
        [0, 0],
        [1, 1],
        [1, 0],
        [0, 1],
      ],
      dirichlet: 0,
    }),
    /sides 0 and 2 cross/,
  );
  await assert.rejects(d.load({ vertices: SQUARE, dirichlet: 0, tolerence: 1 }), /did you mean "tolerance"/);
  assert.deepEqual(await d.problem(), before);
  assert.equal(await d.widget('No such control'), null);
});

pageTest(
  'both methods solve the same shape, and a shortfall is pointed at',
  async (d) => {
    const auto = await d.state();
    const paper = await d.press('Method', 'Paper');
    assert.ok(paper.converged && paper.poles.length > auto.poles.length);
    assert.deepEqual(
      [auto, paper].map(({ poles }) => poles.some(({ kind }) => kind === 'root')),
      [true, false],
    );
    const before = await d.screen();
    assert.match((await d.press('No poles')).message, /largest at vertex 2/);
    const [x, y] = await d.toScreen([1, 1]);
    assert.ok(distance((await d.screen())([x + 13, y + 3]), before([x + 13, y + 3])) > 60);
  },
  LAPTOP,
);

pageTest('a long solve can be cancelled, and a new problem overtakes one', async (d, page) => {
  const heavy = { vertices: starPolygon(200, 1), dirichlet: 'x^2', tolerance: 1e-10 };
  const begin = async () => {
    await page.evaluate((problem) => void window.lightning.load(problem), heavy);
    await page.waitForFunction(() => window.lightning.widget('Cancel'));
  };
  await begin();
  const stopped = await d.press('Cancel');
  assert.equal(stopped.converged, false);
  assert.match(stopped.message, /Stopped/);
  await begin();
  await d.load(L_PROBLEM);
  assert.ok((await d.state()).converged);
});

pageTest('an idle page draws nothing', async (d, page) => {
  await d.slide('Tolerance', 0.8);
  await d.until(({ stages }) => stages >= 0);
  await d.rest();
  const frames = await page.evaluate(async () => {
    let count = 0;
    const request = window.requestAnimationFrame;
    window.requestAnimationFrame = (callback) => (count++, request(callback));
    await new Promise((done) => setTimeout(done, 600));
    return count;
  });
  assert.equal(frames, 0);
});

test('the page asks the network for nothing, and says what it lacks', async () => {
  const cases = [
    [PAGE_URL, () => delete window.WebAssembly, /needs WebAssembly/],
    [PAGE_URL, () => (HTMLCanvasElement.prototype.getContext = () => null), /needs WebGL 2/],
    [pathToFileURL(resolve('index.html')).href, () => null, /\.\/run build/],
    [PAGE_URL, () => null, null],
  ];
  for (const [url, before, words] of cases) {
    const page = await browser.newPage();
    const requests = [];
    page.on('request', (request) => /^(blob|data):/.test(request.url()) || requests.push(request.url()));
    await page.addInitScript(before);
    await page.goto(url);
    if (words) await page.getByText(words).first().waitFor();
    else await page.evaluate(() => window.lightning.ready);
    assert.deepEqual(requests, [url]);
    await page.close();
  }
});
