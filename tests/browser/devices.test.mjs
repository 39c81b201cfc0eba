import assert from 'node:assert/strict';

import { assertNear } from '../support/checks.mjs';
import { LAPTOP, PHONE, stroke } from './page.mjs';
import { brightness, distance, pageTest } from './suite.mjs';

/** Each finger goes from its first point to its second. */
const swipe = (d, ...fingers) => d.touch(...fingers.map((ends) => stroke(ends)));

pageTest(
  'on a phone, a finger drags, pinches, slides, scrolls and types',
  async (d, page) => {
    for (const label of ['Canvas', 'Gallery', 'Lessons', 'Draw', 'Tolerance', 'Magnifier']) {
      const { x, y, width, height } = await d.widget(label);
      assert.ok(x >= 0 && x + width <= 390 && y + height <= 844 && height >= 30, label);
    }
    const dragged = await swipe(d, [await d.toScreen([1, 1]), await d.toScreen([1.3, 1.4])]);
    assert.ok(dragged.converged && distance(dragged.problem.vertices[2], [1.3, 1.4]) < 0.02);
    const pinched = await swipe(
      d,
      [
        [170, 250],
        [145, 250],
      ],
      [
        [220, 250],
        [245, 250],
      ],
    );
    assertNear(pinched.magnification, Math.log10(2), 0.03);
    assert.deepEqual(pinched.problem, dragged.problem);

    await page.touchscreen.tap(...(await d.locate('Boundary data')));
    assert.equal(await page.evaluate(() => document.activeElement.tagName), 'INPUT');
    await page.keyboard.insertText('x*y'); // as an on-screen keyboard does, with no key events
    assert.equal((await d.keys('Enter')).problem.dirichlet, 'x*y');

    const [from, to] = [await d.locate('Tolerance', 0.4), await d.locate('Tolerance', 0.63)];
    assert.equal((await swipe(d, [from, to])).problem.tolerance, 1e-8);
    const { y } = await d.widget('Magnifier');
    assert.equal((await swipe(d, [from, [from[0], from[1] - 70]])).problem.tolerance, 1e-8);
    assert.ok((await d.widget('Magnifier')).y < y - 40);
  },
  PHONE,
);

pageTest(
  'a field takes dead keys, AltGr characters and the clipboard',
  async (d, page) => {
    const session = await page.context().newCDPSession(page);
    await page.mouse.click(...(await d.locate('Boundary data')));
    await page.keyboard.type('y');
    await session.send('Input.dispatchKeyEvent', { type: 'rawKeyDown', key: 'Dead', code: 'Backquote' });
    await session.send('Input.imeSetComposition', { text: '^', selectionStart: 1, selectionEnd: 1 });
    await session.send('Input.insertText', { text: '^' });
    await page.keyboard.type('3+x');
    await session.send('Input.dispatchKeyEvent', { type: 'keyDown', key: 'AltGraph', code: 'AltRight' });
    await session.send('Input.dispatchKeyEvent', { type: 'keyDown', key: '²', text: '²', code: 'Digit2' });
    await session.send('Input.dispatchKeyEvent', { type: 'keyUp', key: 'AltGraph', code: 'AltRight' });
    await page.evaluate(() => navigator.clipboard.writeText(' − π'));
    const { problem, converged } = await d.keys('Control+v', 'Control+a', 'Control+c', 'Enter');
    assert.deepEqual([problem.dirichlet, converged], ['y^3+x² − π', true]);
    assert.equal(await page.evaluate(() => navigator.clipboard.readText()), 'y^3+x² − π');
  },
  { permissions: ['clipboard-read', 'clipboard-write'] },
);

pageTest('the page is sharp and true at every pixel ratio, zoom and size', async (d, page) => {
  const session = await page.context().newCDPSession(page);
  // Browser zoom is a change of ratio and of size together.
  for (const [width, height, deviceScaleFactor] of [
    [1100, 700, 2],
    [1000, 640, 1.5],
    [1024, 576, 1.25],
    [700, 900, 1],
  ]) {
    await session.send('Emulation.setDeviceMetricsOverride', { width, height, deviceScaleFactor, mobile: false });
    await page.waitForFunction((size) => document.querySelector('canvas').width === size, width * deviceScaleFactor);
    await d.settle();
    const canvas = await d.widget('Canvas');
    for (const [x, y] of [await d.toScreen([0, 0]), await d.toScreen([2, 2])])
      assert.ok(x > 0 && x < canvas.width && y > canvas.y && y < canvas.y + canvas.height);
    assert.ok(distance((await d.drag([1, 1], [1.2, 1.2])).problem.vertices[2], [1.2, 1.2]) < 0.01);
    await d.keys('Control+z');
  }
});

pageTest("the browser's shortcuts are left alone", async (d, page) => {
  await page.evaluate(() => {
    window.taken = [];
    for (const type of ['keydown', 'wheel']) {
      addEventListener(
        type,
        (event) => {
          if (event.defaultPrevented) window.taken.push(event.key ?? type);
          event.preventDefault();
        },
        { passive: false },
      );
    }
  });
  await d.keys(
    'Control+l',
    'Control+r',
    'Control+f',
    'Control+p',
    'Control+Equal',
    'Control+Minus',
    'Meta+d',
    'F5',
    'F12',
    'Alt+ArrowLeft',
    'Control+z',
  );
  await page.mouse.move(400, 300);
  await page.keyboard.down('Control');
  await page.mouse.wheel(0, -100);
  await d.frames();
  assert.deepEqual(await page.evaluate(() => window.taken), ['z']);
});

pageTest('a drag released outside the window ends', async (d, page) => {
  await d.hold([0, 2], [-0.2, 2]);
  await page.mouse.move(-40, 150);
  await page.mouse.up();
  const { vertices } = (await d.settle()).problem;
  assert.ok(vertices[4][0] < -0.9);
  await page.mouse.move(300, 300);
  assert.deepEqual((await d.settle()).problem.vertices, vertices);
});

pageTest(
  'a lost WebGL context comes back with the same picture',
  async (d, page) => {
    const before = await d.colourAt([0.5, 0.5]);
    await page.evaluate(async () => {
      const canvas = document.querySelector('canvas');
      const extension = canvas.getContext('webgl2').getExtension('WEBGL_lose_context');
      const happens = (type) =>
        new Promise((done) => canvas.addEventListener(type, () => setTimeout(done, 50), { once: true }));
      extension.loseContext();
      await happens('webglcontextlost');
      await window.lightning.load(window.lightning.state().problem);
      extension.restoreContext();
      await happens('webglcontextrestored');
    });
    await d.settle();
    assert.deepEqual(await d.colourAt([0.5, 0.5]), before);
    assert.ok(brightness((await d.screen())([28, 20])) < 200);
  },
  LAPTOP,
);

pageTest('a crashed worker is replaced', async (d, page) => {
  await page.workers()[0].evaluate(() => {
    self.onmessage = () => {
      throw new WebAssembly.RuntimeError('unreachable');
    };
  });
  const { converged, notice } = await d.drag([1, 1], [1.2, 1.2]);
  assert.ok(converged);
  assert.match(notice, /restarted/);
  d.errors = d.errors.filter((error) => !error.includes('unreachable'));
});

pageTest(
  'there are light, dark and large-type looks, and the choice is kept',
  async (d, page) => {
    const background = async () => brightness(await d.colourAt([1.7, 1.2]));
    assert.ok((await background()) < 40);
    const { height } = await d.widget('Tolerance');
    await d.press('View', 'Light');
    assert.ok((await background()) > 230);
    await d.press('Projector');
    await page.reload();
    await d.ready();
    assert.ok((await d.widget('Tolerance')).height > 1.3 * height);
  },
  { colorScheme: 'dark', viewport: { width: 1600, height: 900 } },
);

pageTest('the keyboard reaches everything, and the status is announced', async (d, page) => {
  const text = (id) => page.locator(id).textContent();
  assert.match(await text('#status[aria-live]'), /Error ≤ .* everywhere/);
  await d.keys(...Array(5).fill('n'));
  assert.match(await text('#spoken'), /Vertex 2 at \(1, 1\)/);
  assert.ok((await d.keys('Shift+ArrowRight', 'Shift+ArrowUp')).problem.vertices[2].every((c) => c > 1.05));
  assert.equal((await d.keys('i')).problem.vertices.length, 7);
  const tabTo = async (label) => {
    for (let presses = 0; !(await text('#spoken')).startsWith(label); presses++) {
      assert.ok(presses < 30, `Tab does not reach ${label}`);
      await page.keyboard.press('Tab');
    }
  };
  await d.keys('Delete');
  await tabTo('Tolerance');
  assert.equal((await d.keys('ArrowRight')).problem.tolerance, 1e-7);
  await tabTo('Boundary data');
  await d.keys('Enter');
  await page.keyboard.type('y');
  assert.equal((await d.keys('Tab')).problem.dirichlet, 'y');

  await tabTo('More controls');
  await d.keys('Enter', ...Array(12).fill('Shift+Tab'));
  const stops = new Set([await text('#spoken')]);
  for (let presses = 0; await page.evaluate(() => document.activeElement.id === 'canvas'); presses++) {
    assert.ok(presses < 60, 'the focus is trapped');
    await page.keyboard.press('Tab');
    stops.add(await text('#spoken'));
  }
  for (const label of ['Shape', 'View', 'Play the steps', 'Pin this curve'])
    assert.ok(
      [...stops].some((stop) => stop.startsWith(label)),
      label,
    );
  await page.locator('#canvas').focus();
  const drawn = await d.keys('d', 'Space', 'Shift+ArrowRight', 'Space', 'Shift+ArrowUp', 'Space', 'Enter');
  assert.deepEqual([drawn.converged, drawn.problem.vertices.length], [true, 3]);
  await d.keys('?');
  assert.ok(await d.widget('Close'));
  await d.keys('Escape');
  assert.equal(await d.widget('Close'), null);
});
