// Firefox has software WebGL 2 only with a display, so ./run starts the browser tests under Xvfb.
import assert from 'node:assert/strict';
import { test } from 'node:test';

import { PNG } from 'pngjs';
import puppeteer from 'puppeteer-core';

import { PAGE_URL, findProgram } from './page.mjs';

test('in Firefox the page solves, draws and follows a drag', async () => {
  const browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath: findProgram('FIREFOX', 'firefox-esr', 'firefox'),
    headless: false,
    extraPrefsFirefox: { 'webgl.force-enabled': true },
    defaultViewport: { width: 1100, height: 650 },
  });
  try {
    const page = await browser.newPage();
    await page.goto(PAGE_URL);
    await page.evaluate(() => window.lightning.ready);
    const toScreen = async (point) =>
      (await page.evaluate((p) => window.lightning.toScreen(...p), point)).map(Math.round);
    await page.mouse.move(...(await toScreen([1, 1])));
    await page.mouse.down();
    await page.mouse.move(...(await toScreen([1.4, 1.4])), { steps: 4 });
    await page.mouse.up();
    const isDone = () => {
      const { problem, solving, converged } = window.lightning.state();
      return problem.vertices[2][0] > 1.35 && !solving && converged;
    };
    for (let tries = 0; !(await page.evaluate(isDone)); tries++) {
      assert.ok(tries < 300, 'the drag was not solved');
      await new Promise((done) => setTimeout(done, 100));
    }
    await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
    const { data, width } = PNG.sync.read(Buffer.from(await page.screenshot()));
    const [x, y] = await toScreen([1.15, 1.15]);
    const [red, , blue] = data.subarray(4 * (y * width + x));
    assert.ok(red < 120 && blue > 100, `the new part of the domain has red ${red} and blue ${blue}`);
  } finally {
    await browser.close();
  }
});
