// The page under the policies of course systems, with a faulty graphics driver, and on other keyboards.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { after, test } from 'node:test';

import { L_PROBLEM } from '../support/problems.mjs';
import { Driver, PAGE_URL } from './page.mjs';
import { browser, pageTest } from './suite.mjs';

const POLICIES = {
  '/course': "script-src 'self' 'unsafe-eval' 'unsafe-inline'",
  '/strict': "script-src 'self' 'unsafe-inline'",
};
const server = createServer(({ url }, response) => {
  response.writeHead(200, { 'Content-Type': 'text/html', 'Content-Security-Policy': POLICIES[url] ?? '' });
  response.end(readFileSync('dist/index.html'));
}).listen(0, '127.0.0.1');
await once(server, 'listening');
after(() => server.close());
const address = (path) => `http://127.0.0.1:${server.address().port}${path}`;

async function splashAt(url, before = () => undefined) {
  const page = await browser.newPage();
  await page.addInitScript(before);
  await page.goto(url);
  await page.evaluate(() => window.lightning.ready.catch(() => undefined));
  const text = await page.innerText('#splash-text');
  await page.close();
  return text;
}

test('with no workers, the L-shape is solved and dragged, and a long solve can be stopped', async () => {
  const d = await Driver.open(browser, { url: address('/course') });
  await d.load({ ...L_PROBLEM, tolerance: 1e-10 });
  const { converged, error } = await d.settle();
  assert.ok(converged && error <= 1e-10);
  assert.equal(d.page.workers().length, 0);
  const dragged = await d.drag([1, 1], [1.25, 1.25]);
  assert.ok(dragged.converged && dragged.problem.vertices[2][0] > 1.2);
  await d.page.evaluate(
    (vertices) => void window.lightning.load({ equation: 'drum', vertices, modes: 100, tolerance: 1e-10 }),
    L_PROBLEM.vertices,
  );
  await d.until(({ solving, eigenvalues }) => solving && eigenvalues.length > 0);
  await d.page.waitForFunction(() => window.lightning.widget('Cancel'));
  const stopped = await d.press('Cancel');
  assert.equal(stopped.converged, false);
  assert.match(stopped.message, /Stopped early, with \d+ of 100 modes/);
  d.errors = d.errors.filter((text) => !/Content.Security.Policy/.test(text));
  await d.close();
});

test('a policy that forbids WebAssembly is named', async () => {
  assert.match(await splashAt(address('/strict')), /policy forbids WebAssembly/);
});

test('a shader that does not compile is named, with what the driver said', async () => {
  const text = await splashAt(PAGE_URL, () => {
    const { shaderSource } = WebGL2RenderingContext.prototype;
    WebGL2RenderingContext.prototype.shaderSource = function (shader, source) {
      shaderSource.call(this, shader, source.replace('void main', 'nonsense main'));
    };
  });
  assert.match(text, /could not compile.*shaders.*nonsense/s);
});

pageTest('Ctrl+Z and Ctrl+Y work on Cyrillic and Greek keyboards', async (d, page) => {
  const session = await page.context().newCDPSession(page);
  const press = async (key, code) => {
    for (const type of ['rawKeyDown', 'keyUp'])
      await session.send('Input.dispatchKeyEvent', { type, key, code, modifiers: 2 });
    return (await d.settle()).problem.vertices;
  };
  await d.load(L_PROBLEM);
  const moved = (await d.drag([1, 1], [1.25, 1.25])).problem.vertices;
  for (const [undo, redo] of ['ян', 'ζυ']) {
    assert.deepEqual(await press(undo, 'KeyZ'), L_PROBLEM.vertices);
    assert.deepEqual(await press(redo, 'KeyY'), moved);
  }
});
