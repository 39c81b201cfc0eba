// Lessons: predict, do, see; their files; and the student's own work beside them.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';

import { HOSTILE_TITLE } from '../support/checks.mjs';
import { Driver, LAPTOP } from './page.mjs';
import { browser, pageTest } from './suite.mjs';

const lessons = JSON.parse(readFileSync('web/content/lessons.json', 'utf8'));
const chooseKind = (side, kind) => (d) => d.press(`Chip of side ${side}`, `Make it ${kind}`);
const pressing = (label) => (d) => d.press(label);
const sliding = (label, share) => (d) => d.slide(label, share);
const dragging = (from, to) => (d) => d.drag(from, to);
const clicking = (point, label) => async (d) => (await d.click(point)) && d.press(label);
const striking = (point) => async (d) => (await d.until(({ shapes }) => shapes > 0)) && d.click(point);
const playing = async (d) => (await d.until(({ stages }) => stages > 0)) && d.press('Play the steps');

/** What a student does at each step, following its text. */
const DEEDS = {
  mean: [dragging([0.5, 0.6], [0.35, 0.4]), dragging([0.65, 0.5], [0.85, 0.5]), dragging([0.5, 0.5], [0.3, 0.4])],
  conditions: [
    (d) => d.bring('Probe', [0.5, 0.5]),
    async (d) => (await chooseKind(0, 'insulated')(d)) && chooseKind(2, 'insulated')(d),
    chooseKind(1, 'cooled by air'),
  ],
  corners: [pressing('Strength'), pressing('Error'), sliding('Tolerance', 0.8)],
  images: [dragging([1, 0], [0.5, 0]), (d) => d.bring('Probe', [0, 1]), dragging([2.2, 0], [1.4, 0])],
  cage: [pressing('Strength'), pressing('Strength'), clicking([1, 0], 'Delete')],
  lift: [
    clicking([1, 0], 'The flow leaves here (Kutta)'),
    sliding('Angle of attack', 0.68),
    sliding('Angle of attack', 0.68),
  ],
  eddies: [sliding('Tolerance', 0.91), (d) => d.bring('Probe', [0, 0.105]), sliding('Corner microscope', 0.18)],
  slits: [pressing('Strength'), sliding('Wavenumber', 0.76), clicking([0, 0.3], 'Delete')],
  drums: [striking([0.3, 0.2]), pressing('Keep this spectrum'), striking([0, 0]), dragging([1, 1], [1.8, 1.8])],
  polynomials: [sliding('Polynomial degree', 0.65), sliding('Corner microscope', 0.6), sliding('Poles a corner', 0.4)],
  newman: [sliding('Polynomial degree', 0.45), playing],
  convergence: [
    playing,
    sliding('Clustering rate', 0.14),
    sliding('Shift off the corners', 0.6),
    pressing('Automatic'),
  ],
  maximum: [sliding('Tolerance', 0.7), pressing('Show sample points'), sliding('Tolerance', 0.7)],
  conditioning: [sliding('Tolerance', 0.81), pressing('Arnoldi')],
  challenge: [sliding('Tolerance', 0.995), dragging([1, 1], [1.45, 1.45])],
  lightning: [dragging([0, 1], [0, 1.3]), sliding('Corner microscope', 0.4), pressing('Strength')],
};

async function drop(d, text) {
  const dataTransfer = await d.page.evaluateHandle((content) => {
    const data = new DataTransfer();
    data.items.add(new File([Array.isArray(content) ? new Uint8Array(content) : content], 'lesson.json'));
    return data;
  }, text);
  await d.page.dispatchEvent('#canvas', 'drop', { dataTransfer });
}

const isSaved = (page) =>
  page.waitForFunction(() => location.hash.slice(1) === localStorage.getItem('lightning-laplace.autosave'));

async function drawTriangle(d) {
  await d.press('Draw');
  return (await d.click([0, 0], [2, 0], [1, 1.5], [0, 0])).problem;
}

pageTest('every step of every lesson waits for its deed, explains only then, and is remembered', async (d, page) => {
  await d.press('Lessons');
  for (const { title } of lessons) assert.ok(await d.widget(title), title);
  for (const { id, title, steps } of lessons) {
    await d.press(title);
    for (const [step, { predict, see }] of steps.entries()) {
      assert.deepEqual((await d.press(predict.answer)).lesson, { title, step, done: false });
      await DEEDS[id][step](d);
      await d.until(({ lesson }) => lesson.done);
      assert.equal(await page.locator('#spoken').textContent(), see);
      await d.press(step + 1 < steps.length ? 'Next' : 'Finish');
    }
  }
  await d.reload();
  await d.press('Lessons');
  await d.keys('Tab', 'Tab');
  assert.match(await page.locator('#spoken').textContent(), /complete/);
});

pageTest("a lesson leaves the student's shape and settings alone, also through a reload", async (d, page) => {
  const mine = await drawTriangle(d);
  await d.press('Lessons', 'Why polynomials fail at a corner');
  const back = await d.press('Leave lesson');
  assert.deepEqual([back.problem, back.method, back.converged], [mine, 'auto', true]);
  await isSaved(page);
  assert.deepEqual((await d.reload()).problem, mine);
  assert.ok((await d.slide('Tolerance', 0.9)).error < 1e-10);
  const tighter = await d.problem();

  await d.press('Lessons', 'Why polynomials fail at a corner');
  await page.waitForFunction(() => history.state.own === false);
  assert.equal((await d.reload()).lesson.step, 0);
  await d.press('Leave lesson');
  assert.deepEqual((await d.until(({ own }) => own)).problem, tighter);
  assert.equal((await d.settle()).method, 'auto');
});

pageTest("a preset leaves the student's work alone, and work that is replaced goes to the shelf", async (d, page) => {
  const mine = await drawTriangle(d);
  await d.press('Gallery', 'Hot side');
  const edited = (await d.drag([1, 1], [1.1, 1.05])).problem;
  assert.deepEqual((await d.keys('Control+z', 'Control+z')).problem, mine);
  await d.press('Gallery', 'Hot side');
  await d.drag([1, 1], [1.1, 1.05]);
  await page.waitForFunction(() => history.state.own === false && localStorage.getItem('lightning-laplace.shelf'));
  const other = await Driver.open(browser, { context: page.context() });
  assert.deepEqual(await other.problem(), mine);
  assert.deepEqual((await other.press('File', 'Earlier work 1')).problem, edited);
  await other.press('Make it my work');
  await isSaved(other.page);
  assert.deepEqual((await other.reload()).problem, edited);
  assert.deepEqual((await other.press('File', 'Earlier work 1')).problem, mine);
});

pageTest(
  'a pinned curve goes with its lesson',
  async (d, page) => {
    await d.press('End the tour', 'Results');
    const plot = async () => {
      await d.until(({ stages }) => stages > 0);
      await page.mouse.move(5, 400);
      await d.rest();
      const { x, y } = await d.widget('Step');
      return page.screenshot({ clip: { x: x - 80, y: y - 130, width: 340, height: 160 } });
    };
    const before = await plot();
    await d.press('Lessons', 'Root-exponential convergence', 'Pin this curve', 'Leave lesson');
    assert.deepEqual(await plot(), before);
  },
  LAPTOP,
);

pageTest(
  "a lecturer's lesson opens from a file, travels in a link, and stays text",
  async (d, page) => {
    const source = /```json\n(\{[^`]*"steps"[^`]*)```/.exec(readFileSync('docs/teaching.md', 'utf8'))[1];
    const lesson = { ...JSON.parse(source), title: HOSTILE_TITLE };
    lesson.steps[0].see = HOSTILE_TITLE;
    const mine = await d.problem();
    await drop(d, JSON.stringify({ ...lesson, steps: [{ ...lesson.steps[0], until: { warmth: { atLeast: 1 } } }] }));
    const refused = await d.until(({ notice }) =>
      /lesson.json: step 1: until: there is no measure "warmth"/.test(notice),
    );
    assert.deepEqual(refused.problem, mine);

    await drop(d, [...Buffer.from(JSON.stringify({ ...lesson, title: '20 °C' }), 'latin1')]);
    await d.until(({ notice }) => /line 1 has a character that is not UTF-8/.test(notice));

    await drop(d, JSON.stringify(lesson));
    await d.until((state) => state.lesson);
    await d.press('File', 'Copy link');
    const student = await Driver.open(browser, { url: await page.evaluate(() => navigator.clipboard.readText()) });
    assert.deepEqual((await student.press(lesson.steps[0].predict.answer)).lesson, {
      title: HOSTILE_TITLE,
      step: 0,
      done: false,
    });
    await student.drag([2, 0.25], [2.5, 0.25]);
    await student.until((state) => state.lesson.done);
    assert.equal(await student.page.locator('#spoken').textContent(), HOSTILE_TITLE);
    assert.equal(await student.page.evaluate(() => window.hacked), undefined);
    await student.close();
  },
  { permissions: ['clipboard-read', 'clipboard-write'] },
);
