// Opens dist/index.html in Chromium, and drives it as a user would.
import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

import { chromium } from 'playwright-core';
import { PNG } from 'pngjs';

export const PAGE_URL = pathToFileURL(resolve('dist/index.html')).href;
export const LAPTOP = { viewport: { width: 1280, height: 720 } };
/** A quarter of the pixels, which software WebGL paints sooner. For tests that read none of them. */
export const COARSE = { ...LAPTOP, deviceScaleFactor: 0.5 };
export const PROJECTOR = { viewport: { width: 1024, height: 768 } };
export const PHONE = { viewport: { width: 390, height: 844 }, deviceScaleFactor: 2, hasTouch: true, isMobile: true };

/** Points along a polyline, in even steps on each leg. */
export function stroke(corners, steps = 8) {
  const leg = ([ax, ay], [bx, by]) =>
    Array.from({ length: steps }, (_, k) => [ax + ((bx - ax) * (k + 1)) / steps, ay + ((by - ay) * (k + 1)) / steps]);
  return [corners[0], ...corners.slice(1).flatMap((corner, k) => leg(corners[k], corner))];
}

export function findProgram(variable, ...names) {
  const paths = names.flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)));
  const found = process.env[variable] ?? paths.find(existsSync);
  assert.ok(found, `install ${names[0]}, or set ${variable} to its path`);
  return found;
}

/**
 * The headless shell opens a page in half the time of the whole browser. With a display, WebGL runs on the system's
 * driver: even Mesa's software one is twice as fast as Chromium's own.
 */
export function launch(...args) {
  const driver = process.env.DISPLAY ? ['--use-angle=gl', '--ignore-gpu-blocklist'] : ['--use-angle=swiftshader'];
  return chromium.launch({
    executablePath: findProgram('CHROMIUM', 'chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome'),
    args: [...driver, '--enable-unsafe-swiftshader', ...args],
  });
}

export class Driver {
  errors = [];

  constructor(page) {
    this.page = page;
    page.setDefaultTimeout(30_000);
    page.on('pageerror', (error) => this.errors.push(error.message));
    page.on('console', (message) => message.type() === 'error' && this.errors.push(message.text()));
  }

  static async open(browser, { url = PAGE_URL, before, context, ...options } = {}) {
    const driver = new Driver(await (context ?? (await browser.newContext({ ...LAPTOP, ...options }))).newPage());
    if (before) await driver.page.addInitScript(before);
    await driver.page.goto(url);
    await driver.ready();
    return driver;
  }

  ready = () => this.page.evaluate(() => window.lightning.ready);
  state = () => this.page.evaluate(() => window.lightning.state());
  problem = async () => (await this.state()).problem;
  load = (problem) => this.page.evaluate((p) => window.lightning.load(p), problem);
  toScreen = (point) => this.page.evaluate((p) => window.lightning.toScreen(...p), point);
  widget = (label) => this.page.evaluate((l) => window.lightning.widget(l), label);
  frames = () =>
    this.page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));

  /** Waits until a test of the state holds, and returns that state. */
  async until(test) {
    for (const deadline = Date.now() + 30_000; ; await this.page.waitForTimeout(30)) {
      const state = await this.state();
      if (test(state)) return state;
      assert.ok(
        Date.now() < deadline,
        `timed out on ${test}; the state is ${JSON.stringify({ ...state, poles: undefined })}`,
      );
    }
  }

  /** The state once the solution is on screen. A lesson notices it in that frame, and not when it arrives. */
  async settle() {
    await this.frames();
    const solved = await this.until(({ solving }) => !solving);
    await this.frames();
    const shown = await this.state();
    return shown.solving ? solved : shown;
  }

  /** The point a share of the way along a control, which is first unfolded and scrolled into view. */
  async locate(label, share = 0.5) {
    const { width, height } = this.page.viewportSize();
    for (let attempt = 0; attempt < 40; attempt++) {
      const box = await this.widget(label);
      if (box?.height > 18) return [box.x + share * box.width, box.y + box.height / 2];
      const fold = attempt > 4 && (await this.widget('More controls'));
      if (fold?.height > 18) await this.page.mouse.click(fold.x + fold.width / 2, fold.y + fold.height / 2);
      await this.page.mouse.move(width * ((await this.widget('Close')) ? 0.5 : 0.85), height * 0.85);
      await this.page.mouse.wheel(0, attempt === 0 || fold ? -5000 : 200);
      await this.frames();
    }
    return assert.fail(`there is no control labelled "${label}"`);
  }

  async press(...labels) {
    for (const label of labels) {
      await this.page.mouse.click(...(await this.locate(label)));
      await this.frames();
    }
    return this.settle();
  }

  async slide(label, share) {
    await this.page.mouse.click(...(await this.locate(label, share)));
    return this.settle();
  }

  /** Drags a thing from the tray to a point. */
  async bring(label, point) {
    await this.page.mouse.move(...(await this.locate(label)));
    await this.page.mouse.down();
    await this.page.mouse.move(...(await this.toScreen(point)), { steps: 4 });
    await this.page.mouse.up();
    return this.settle();
  }

  /** Until nothing glides any more. */
  async rest() {
    await this.settle();
    const state = await this.until(({ moving }) => !moving);
    await this.frames();
    return state;
  }

  /** Real touches: each finger follows its own list of points. */
  async touch(...fingers) {
    const session = await this.page.context().newCDPSession(this.page);
    for (let step = 0; step < fingers[0].length; step++) {
      const touchPoints = fingers.map((path, id) => ({ id, x: path[step][0], y: path[step][1] }));
      await session.send('Input.dispatchTouchEvent', { type: step === 0 ? 'touchStart' : 'touchMove', touchPoints });
      await this.frames();
    }
    await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    return this.settle();
  }

  async reload() {
    await this.page.reload();
    await this.ready();
    return this.settle();
  }

  async type(label, text) {
    await this.page.mouse.click(...(await this.locate(label)));
    await this.page.keyboard.type(text);
    await this.page.keyboard.press('Enter');
    return this.settle();
  }

  async click(...points) {
    for (const point of points) await this.page.mouse.click(...(await this.toScreen(point)));
    return this.settle();
  }

  async hold(from, to) {
    await this.page.mouse.move(...(await this.toScreen(from)));
    await this.page.mouse.down();
    await this.page.mouse.move(...(await this.toScreen(to)), { steps: 4 });
  }

  async drag(from, to) {
    await this.hold(from, to);
    await this.page.mouse.up();
    return this.settle();
  }

  async keys(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
    return this.settle();
  }

  /** Presses controls, and returns the name and bytes of the file that the last one saves. */
  async download(...labels) {
    const [file] = await Promise.all([this.page.waitForEvent('download'), this.press(...labels)]);
    return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
  }

  /** A function from a point of the window, in CSS pixels, to its red, green and blue. */
  async screen() {
    const { data, width } = PNG.sync.read(await this.page.screenshot());
    const ratio = width / this.page.viewportSize().width;
    assert.ok(ratio >= 1, 'a test that reads pixels needs all of them: give it LAPTOP');
    return ([x, y]) => [...data.subarray(4 * (Math.floor(y * ratio) * width + Math.floor(x * ratio))).subarray(0, 3)];
  }

  async colourAt(point) {
    return (await this.screen())(await this.toScreen(point));
  }

  async close() {
    await this.page.context().close();
    assert.deepEqual(this.errors, []);
  }
}
