// Each feature, made with the mouse.
import assert from 'node:assert/strict';

import { assertNear } from '../support/checks.mjs';
import { L_PROBLEM, SQUARE } from '../support/problems.mjs';
import { LAPTOP } from './page.mjs';
import { brightness, distance, pageTest } from './suite.mjs';

const GROUNDED = { vertices: SQUARE, dirichlet: 0, tolerance: 1e-4 };

pageTest(
  'a polygon is drawn by clicking; vertices are inserted, typed and deleted; all is undone',
  async (d, page) => {
    const start = await d.problem();
    await d.press('Draw');
    const drawn = await d.click([0, 0], [2, 0], [1, 1.5], [0, 0]);
    assert.deepEqual([drawn.converged, drawn.problem.vertices.length], [true, 3]);
    await page.mouse.dblclick(...(await d.toScreen([0.6, 0])));
    assert.ok(distance((await d.settle()).problem.vertices[1], [0.6, 0]) < 0.01);
    assert.equal((await d.type('Vertex y', '-1/4')).problem.vertices[1][1], -0.25);
    await page.mouse.click(...(await d.toScreen([2, 0])), { button: 'right' });
    const edited = (await d.settle()).problem;
    assert.equal(edited.vertices.length, 3);
    assert.deepEqual((await d.keys(...Array(4).fill('Control+z'))).problem, start);
    assert.deepEqual((await d.press('Redo', 'Redo', 'Redo', 'Redo')).problem, edited);
  },
  LAPTOP,
);

pageTest(
  'the view pans, zooms and fits, and a vertex snaps to the grid',
  async (d, page) => {
    const [home, unit] = [await d.toScreen([0, 0]), distance(await d.toScreen([0, 0]), await d.toScreen([1, 0]))];
    await d.drag([1.6, 1.6], [1.8, 1.6]);
    assertNear((await d.toScreen([0, 0]))[0], home[0] + 0.2 * unit, 1);
    await page.mouse.wheel(0, -200);
    await d.until(({ magnification }) => magnification > 0.2);
    await d.press('Fit', 'Shape', 'Snap to grid');
    assert.deepEqual(await d.toScreen([0, 0]), home);
    assert.deepEqual((await d.drag([1, 1], [1.22, 1.37])).problem.vertices[2], [1.2, 1.4]);
  },
  LAPTOP,
);

pageTest(
  'sides take conditions, each drawn in its own pattern, and bend by their middles',
  async (d) => {
    await d.load(GROUNDED);
    const pattern = async () => {
      const [screen, [x, y]] = [await d.screen(), await d.toScreen([-0.6, -1])];
      return Array.from({ length: 40 }, (_, k) => (brightness(screen([x + k, y + 0.7])) < 120 ? '#' : '.')).join('');
    };
    await d.click([0.4, 1]);
    const jump = await d.type('Side data', '1');
    assert.deepEqual([jump.converged, jump.errorKind], [true, 'max']);
    const patterns = [await pattern()];
    for (const [label, kind] of Object.entries({ Slope: 'neumann', Mixed: 'robin' })) {
      await d.click([0.4, -1]);
      const { converged, errorKind, problem } = await d.press(label, 'Deselect');
      assert.deepEqual([converged, errorKind, Object.keys(problem.sides[0])], [true, 'max', [kind]]);
      patterns.push(await pattern());
    }
    assert.equal(new Set(patterns).size, 3, patterns.join('\n'));
    assertNear((await d.drag([1, 0], [1.2, 0])).problem.sides[1].bulge, 0.2, 0.01);
    await d.click([-1, 0.5]);
    const curved = await d.type('Curve', '-1+0.8*t*(1-t)+i*(1-2*t)');
    assert.ok(curved.converged && curved.problem.sides[3].curve, curved.message);
    assert.equal(
      (await d.press('Deselect', 'Problem', 'Weight the error by distance to a corner')).problem.errorNorm,
      'weighted',
    );
  },
  LAPTOP,
);

pageTest(
  'holes and slits are drawn, dragged and deleted',
  async (d) => {
    await d.load(GROUNDED);
    await d.press('Shape', 'Any hole');
    await d.click([-0.7, 0.1], [-0.1, 0.1], [-0.4, 0.7], [-0.7, 0.1]);
    const charged = await d.type('Loop data', '1');
    assert.deepEqual(
      [charged.converged, charged.quantities.map(([name]) => name)],
      [true, ['Capacitance', 'Resistance']],
    );
    assert.deepEqual(
      await d
        .colourAt([-0.45, 0.16])
        .then(brightness)
        .then((value) => value > 230),
      true,
    );
    assert.ok(distance((await d.drag([-0.4, 0.3], [-0.4, 0.4])).problem.holes[0].vertices[0], [-0.7, 0.2]) < 0.01);

    await d.press('Round hole');
    await d.click([0.5, 0.5]);
    assert.ok((await d.press('Floating conductor')).converged);
    assert.match((await d.drag([0.5, 0.5], [1.5, 0.5])).message, /hole 1 lies outside the domain/);
    assert.equal((await d.press('Delete')).problem.holes.length, 1);

    await d.press('Slit');
    await d.click([0, -0.3], [0.5, -0.5]);
    await d.press('Done', 'Slit');
    const moored = await d.click([-0.3, -0.5], [-0.99, -0.6]);
    assert.deepEqual(
      [moored.converged, moored.problem.slits.length, moored.problem.slits[1].vertices[1][0]],
      [true, 2, -1],
    );
  },
  LAPTOP,
);

pageTest(
  'field lines and the strength of the field can be shown',
  async (d) => {
    const whites = async () => {
      const [screen, [x, y]] = [await d.screen(), await d.toScreen([1.8, 0.95])];
      return Array.from({ length: 160 }, (_, k) => screen([x, y + k])[2]).filter((blue) => blue > 170).length;
    };
    assert.equal(await whites(), 0);
    await d.press('Lines');
    assert.ok((await whites()) > 5);
    await d.load({
      vertices: L_PROBLEM.vertices,
      neumann: 0,
      sides: [{ dirichlet: 1 }, {}, {}, { dirichlet: 0 }, {}, {}],
    });
    await d.press('View', 'Contours', 'Vertex numbers', 'Strength');
    await d.until(({ colours }) => colours[0] < 0);
    await d.frames();
    assert.ok(brightness(await d.colourAt([0.97, 0.97])) > brightness(await d.colourAt([0.8, 0.8])) + 10);
  },
  LAPTOP,
);

pageTest("Poisson's equation gives the torsion constant", async (d) => {
  await d.load({ vertices: SQUARE.map((p) => p.map((c) => c / 2)), dirichlet: 0, tolerance: 1e-10 });
  assert.equal(await d.widget('Source'), null);
  await d.press('Problem', 'Poisson');
  assert.match(new Map((await d.type('Source', '-2')).quantities).get('Torsion constant'), /^= 0\.140577/);
  assert.ok((await d.drag([0.5, 0.5], [0.6, 0.55])).converged);
});

pageTest(
  'an inclusion is drawn and given a conductivity',
  async (d) => {
    await d.load({ ...GROUNDED, dirichlet: 'x' });
    await d.press('Shape', 'Inclusion');
    await d.click([-0.6, -0.4], [0.6, -0.4], [0, 0.6], [-0.6, -0.4]);
    const { converged, problem } = await d.slide('Conductivity', 0.995);
    assert.deepEqual([converged, problem.inclusions[0].conductivity], [true, 1e4]);
    assert.ok(distance(await d.colourAt([-0.25, -0.25]), await d.colourAt([0.25, -0.25])) < 100);
  },
  LAPTOP,
);

pageTest(
  'a shape becomes a conductor in a field, then an obstacle to a moving wave',
  async (d, page) => {
    await d.load({ ...GROUNDED, tolerance: 1e-3 });
    const rod = await d.press('Problem', 'Outside', 'Applied field');
    assert.deepEqual([rod.converged, rod.problem.field, rod.problem.vertices], [true, [0, 1], undefined]);
    assert.equal(await d.widget('Wavenumber'), null);
    await d.press('Waves');
    const wave = await d.type('Exact wavenumber', '3');
    assert.deepEqual([wave.converged, wave.problem.field, wave.problem.incident], [true, undefined, { angle: 0 }]);

    const row = async () => {
      const [screen, [x, y]] = [await d.screen(), await d.toScreen([-2, 1.5])];
      return [0, 30, 60, 90].flatMap((step) => screen([x + step, y]));
    };
    const first = await row();
    await page.waitForTimeout(400);
    assert.ok(distance(await row(), first) > 20);
    assert.equal((await d.state()).error, wave.error);
    await d.press('Pause the wave');
    assert.deepEqual(await row(), await row());

    const { x, y, width, height } = await d.widget('Canvas');
    await page.mouse.move(x + 0.12 * width, y + height / 2);
    await page.mouse.down();
    await page.mouse.move(x + width / 2, y + 0.9 * height, { steps: 3 });
    await page.mouse.up();
    assertNear((await d.settle()).problem.incident.angle, Math.PI / 2, 0.02);
    const { point } = (await d.press('Point source', 'Fit')).problem.incident;
    assert.ok(distance((await d.drag(point, [-1.6, 0.3])).problem.incident.point, [-1.6, 0.3]) < 0.02);
  },
  LAPTOP,
);

pageTest(
  "the conformal map's centre can be dragged",
  async (d) => {
    await d.load({ ...GROUNDED, tolerance: 1e-9 });
    const { problem, quantities } = await d.press('Problem', 'Map');
    assert.deepEqual([problem.conformal.center, await d.widget('Boundary data')], [[0, 0], null]);
    assert.match(quantities[0][1], /^= 1\.078705/);
    assert.ok((await d.drag([0, 0], [0.6, 0.4])).converged);
    const screen = await d.screen();
    const green = async (point) => {
      const [x, y] = await d.toScreen(point);
      return Array.from({ length: 20 }, (_, k) => screen([x + 25 * Math.cos(k), y + 25 * Math.sin(k)])[1]).sort(
        (a, b) => a - b,
      )[10];
    };
    assert.ok((await green([0.6, 0.4])) > (await green([0, 0])) + 40);
  },
  LAPTOP,
);
