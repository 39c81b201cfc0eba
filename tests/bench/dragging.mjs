// The page's measures: how soon a drag shows, and what the page costs at rest.
import { Driver } from '../browser/page.mjs';
import { median, quantile } from '../support/timing.mjs';

/** Times each solve of a drag, each move of the pointer to the frame that shows its solution, and each task. */
function instrument() {
  const log = (window.log = { arrived: [], drawn: [], tasks: [], frames: 0 });
  let [moved, asked, answered] = [0, new Map(), null];
  const timedTask = (handler) =>
    function (...args) {
      const began = performance.now();
      handler.apply(this, args);
      log.tasks.push(performance.now() - began);
    };
  addEventListener('pointermove', (event) => (moved = event.timeStamp), true);
  const listen = HTMLCanvasElement.prototype.addEventListener;
  HTMLCanvasElement.prototype.addEventListener = function (type, handler, options) {
    listen.call(this, type, timedTask(handler), options);
  };
  const request = requestAnimationFrame;
  window.requestAnimationFrame = (callback) =>
    request((time) => {
      timedTask(callback)(time);
      log.frames++;
      if (answered !== null) log.drawn.push(performance.now() - answered);
      answered = null;
    });
  window.Worker = class extends Worker {
    postMessage(message) {
      if (message.job?.quick) asked.set(message.job.id, [moved, performance.now()]);
      super.postMessage(message);
    }
    set onmessage(handler) {
      super.onmessage = timedTask((event) => {
        if (event.data.type === 'frame' && asked.has(event.data.id)) {
          answered = asked.get(event.data.id)[0];
          log.arrived.push(performance.now() - asked.get(event.data.id)[1]);
        }
        handler(event);
      });
    }
  };
}

export async function measurePage(browser) {
  const driver = await Driver.open(browser, { before: instrument });
  const { page } = driver;
  const [x, y] = await driver.toScreen([1, 1]);
  await page.mouse.move(x, y);
  await page.mouse.down();
  const circle = async () => {
    for (let step = 1; step <= 120; step++)
      await page.mouse.move(x + 50 * Math.sin(step / 15), y + 50 * Math.sin(step / 20));
  };
  await circle();
  await page.evaluate(() => Object.assign(window.log, { arrived: [], drawn: [], tasks: [] }));
  await circle();
  const { arrived, drawn, tasks } = await page.evaluate(() => window.log);
  await page.mouse.up();
  await driver.until(({ solving, stages }) => !solving && stages >= 0);
  await page.waitForTimeout(1000);
  const frames = await page.evaluate(() => window.log.frames);
  await page.waitForTimeout(2000);
  const idle = (await page.evaluate(() => window.log.frames)) - frames;
  await driver.load({ equation: 'drum', vertices: (await driver.problem()).vertices });
  await driver.press('Pause the wave', 'Mode 6');
  const from = await driver.toScreen((await driver.problem()).vertices[2]);
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.evaluate(() => (window.log.arrived = []));
  const began = performance.now();
  for (let step = 1; step <= 120; step++)
    await page.mouse.move(from[0] + 40 * Math.sin(step / 15), from[1] + 40 * Math.sin(step / 20));
  const rate = (1000 * (await page.evaluate(() => window.log.arrived.length))) / (performance.now() - began);
  await driver.close();
  const spread = (times) => `${median(times).toFixed(1)} ms, ${quantile(times, 0.95).toFixed(1)} ms`;
  return [
    ["Dragging the L-shape: request to the picture's arrival (median, 95%)", '', spread(arrived)],
    ['Pointer to the frame that draws it (median, 95%)', '', spread(drawn)],
    ['Longest main-thread task in that drag', '< 16 ms', `${quantile(tasks, 1).toFixed(1)} ms`],
    ['Frames in two idle seconds', '0', idle],
    ["Pictures a second of the L-shape's sixth mode, during a drag", '≥ 10', rate.toFixed(0)],
  ];
}
