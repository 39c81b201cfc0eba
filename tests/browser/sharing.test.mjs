import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

import { PNG } from 'pngjs';

import { HOSTILE_TITLE, PYTHON, assertNear, scratchFolder } from '../support/checks.mjs';
import { L_PROBLEM, SQUARE } from '../support/problems.mjs';
import { Driver, LAPTOP, PAGE_URL } from './page.mjs';
import { browser, distance, pageTest } from './suite.mjs';

const CLIPBOARD = { permissions: ['clipboard-read', 'clipboard-write'] };
const fixture = (name) => readFileSync(`tests/fixtures/format1/${name}`, 'utf8');
const saved = (page) =>
  page.waitForFunction(() => location.hash.slice(1) === localStorage.getItem('lightning-laplace.autosave'));

async function chooseFile(d, file) {
  const [chooser] = await Promise.all([d.page.waitForEvent('filechooser'), d.press('File', 'Open a file')]);
  await chooser.setFiles(file);
}

pageTest(
  'a link carries the whole state to another browser',
  async (d, page) => {
    await d.drag([1, 1], [1.2, 1.3]);
    await d.press('Probe');
    await d.click([0.5, 0.5]);
    await d.press('Method', 'Paper', 'Lines', 'Zoom out', 'File', 'Copy link');
    const other = await Driver.open(browser, { url: await page.evaluate(() => navigator.clipboard.readText()) });
    const [mine, theirs] = [await d.state(), await other.until(({ probes }) => probes[0])];
    for (const key of ['problem', 'method', 'error', 'probes']) assert.deepEqual(theirs[key], mine[key]);
    assert.ok(distance(await other.toScreen([2, 0]), await d.toScreen([2, 0])) < 1e-6);
    await other.close();
  },
  CLIPBOARD,
);

pageTest("the autosave survives a reload, and editing someone's link", async (d, page) => {
  const mine = (await d.drag([1, 1], [1.2, 1.3])).problem;
  await saved(page);
  await page.reload();
  await d.ready();
  assert.deepEqual(await d.problem(), mine);

  const context = page.context();
  const visit = await Driver.open(browser, { context, url: `${PAGE_URL}#${fixture('link.txt').trim()}` });
  const address = visit.page.url();
  const edited = (await visit.type('Boundary data', 'y')).problem;
  await visit.page.waitForURL((url) => url.href !== address);
  await visit.page.reload();
  await visit.ready();
  assert.deepEqual(await visit.problem(), edited);
  assert.deepEqual(await (await Driver.open(browser, { context })).problem(), mine);
  await visit.page.bringToFront();
  assert.deepEqual((await visit.press('File', 'Back to my work')).problem, mine);
});

pageTest(
  'a file, a link and an autosave of format 1 open whole',
  async (d, page) => {
    const { format, ...expected } = JSON.parse(fixture('problem.json'));
    assert.equal(format, 1);
    await chooseFile(d, 'tests/fixtures/format1/problem.json');
    assert.deepEqual((await d.until(({ problem, converged }) => problem.holes && converged)).problem, expected);
    await saved(page);
    await page.evaluate((items) => Object.assign(localStorage, items), JSON.parse(fixture('autosave.json')));
    for (const url of [PAGE_URL, `${PAGE_URL}#${fixture('link.txt').trim()}`]) {
      const other = await Driver.open(browser, { context: page.context(), url });
      const state = await other.until(({ probes }) => probes[0]);
      assert.deepEqual([state.problem, state.converged], [expected, true]);
      const { view } = JSON.parse(Buffer.from(fixture('link.txt').trim().slice(3), 'base64url'));
      const unit = distance(await other.toScreen([0, 0]), await other.toScreen([1, 0]));
      assertNear(unit * view.span, (await other.widget('Canvas')).height, 3);
    }
  },
  LAPTOP,
);

pageTest(
  'a damaged link gives a message and a working page',
  async (d) => {
    const { notice, converged } = await d.state();
    assert.match(notice, /link is damaged: it has been cut short/);
    assert.ok(converged);
  },
  { url: `${PAGE_URL}#${fixture('link.txt').slice(0, 200)}` },
);

const STORAGE_FAULTS = {
  full: () => {
    Storage.prototype.setItem = () => {
      throw new DOMException('full', 'QuotaExceededError');
    };
  },
  blocked: () => {
    Object.defineProperty(window, 'localStorage', {
      get() {
        throw new DOMException('blocked', 'SecurityError');
      },
    });
  },
};
for (const [name, before] of Object.entries(STORAGE_FAULTS)) {
  pageTest(
    `${name} storage gives a message and a working page`,
    async (d) => {
      assert.ok((await d.drag([1, 1], [1.2, 1.3])).converged);
      await d.until(({ notice }) => /storage is full or blocked/.test(notice));
    },
    { before },
  );
}

pageTest(
  'shapes open by dropping and pasting, and a bad one changes nothing',
  async (d, page) => {
    await d.type('Boundary data', 'x*y');
    const drop = async (text) => {
      const dataTransfer = await page.evaluateHandle((content) => {
        const data = new DataTransfer();
        data.items.add(new File([content], 'shape.csv'));
        return data;
      }, text);
      await page.dispatchEvent('#canvas', 'drop', { dataTransfer });
    };
    await drop('x;y\n0;0\n1,5;0\n0;1');
    const dropped = await d.until(({ problem, converged }) => problem.vertices.length === 3 && converged);
    assert.deepEqual([dropped.problem.vertices[1], dropped.problem.dirichlet], [[1.5, 0], 'x*y']);
    await drop('0,0\n1,0\n1,one');
    assert.deepEqual(
      (await d.until(({ notice }) => /Could not open shape.csv: line 3/.test(notice))).problem,
      dropped.problem,
    );
    await page.evaluate(() => navigator.clipboard.writeText('{2 [2+1i -1] 1+2i 2i 0}'));
    await page.keyboard.press('Control+v');
    await d.until(({ problem, converged }) => problem.sides?.[1].bulge < 0 && converged);
  },
  CLIPBOARD,
);

pageTest(
  'every export is real, and keeps a hostile title as text',
  async (d, page) => {
    const problem = { title: HOSTILE_TITLE, vertices: SQUARE, dirichlet: 'x*y', tolerance: 1e-6 };
    await d.load(problem);
    assert.deepEqual(JSON.parse((await d.download('File', 'Save')).bytes), { format: 1, ...problem });

    const png = PNG.sync.read((await d.download('File', 'PNG')).bytes);
    assert.ok(png.width > 800 && new Set(new Uint32Array(Uint8Array.from(png.data).buffer)).size > 200);

    const svg = await page.evaluate(
      (text) => {
        const parsed = new DOMParser().parseFromString(text, 'image/svg+xml');
        const contour = parsed.querySelector('.contour[data-level="0.5"]').getAttribute('d');
        return {
          title: parsed.querySelector('title').textContent,
          foreign: parsed.querySelectorAll('script, image, parsererror').length,
          contour,
        };
      },
      String((await d.download('File', 'SVG')).bytes),
    );
    assert.deepEqual([svg.title, svg.foreign], [HOSTILE_TITLE, 0]);
    const [x, y] = await d.toScreen([Math.SQRT1_2, Math.SQRT1_2]);
    const { y: top } = await d.widget('Canvas');
    assert.ok(svg.contour.split(/[MLZ]/).some((point) => distance(point.split(' ').map(Number), [x, y - top + 1]) < 2));

    const { bytes: table } = await d.download('File', 'CSV');
    const readers = `import csv, io, json, numpy, pandas, sys
text = sys.stdin.read()
rows = list(csv.DictReader(io.StringIO(text)))
array = numpy.genfromtxt(io.StringIO(text), delimiter=",", names=True)
frame = pandas.read_csv(io.StringIO(text))
assert list(rows[0]) == list(array.dtype.names) == list(frame) and len(rows) == len(array) == len(frame)
print(json.dumps([list(frame), array.tolist()]))`;
    const [header, rows] = JSON.parse(execFileSync(PYTHON, ['-c', readers], { input: table, maxBuffer: 1e8 }));
    assert.deepEqual([header, rows.length > 5000], [['x', 'y', 'u', 'errorBound'], true]);
    for (const [a, b, u, bound] of rows) {
      assertNear(u, a * b, 1e-5);
      assert.ok(bound > 0 && bound <= 1e-6);
    }

    for (const [label, name] of [
      ['Python', 'lightning_solution.py'],
      ['MATLAB', 'lightning_solution.m'],
    ]) {
      const file = await d.download('File', label);
      assert.equal(file.name, name);
      assert.match(String(file.bytes), /lightning_solution\(x, y/);
    }
    assert.equal(await page.evaluate(() => window.hacked), undefined);
  },
  LAPTOP,
);

pageTest(
  'the embed code shows the scene in an iframe, without the top bar',
  async (d, page) => {
    await d.load({ ...L_PROBLEM, title: 'Embedded' });
    await d.press('File', 'Copy embed code');
    const host = join(scratchFolder(), 'course.html');
    writeFileSync(host, await page.evaluate(() => navigator.clipboard.readText()));
    await page.goto(pathToFileURL(host).href);
    const shown = await page.frames()[1].evaluate(async () => {
      await window.lightning.ready;
      return [
        window.lightning.state().problem.title,
        window.lightning.widget('Gallery'),
        window.lightning.widget('Tolerance') !== null,
      ];
    });
    assert.deepEqual(shown, ['Embedded', null, true]);
  },
  CLIPBOARD,
);
