// The reader's notes on the page, and the choices that they offer.
import assert from 'node:assert/strict';

import { coast } from '../support/large_problems.mjs';
import { pageTest } from './suite.mjs';

async function choose(d, name, text, note) {
  const [chooser] = await Promise.all([d.page.waitForEvent('filechooser'), d.press('File', 'Open a file')]);
  await chooser.setFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(text) });
  await d.until(({ notice }) => note.test(notice));
  return d.settle();
}

async function accept(d, label, note) {
  await d.press(label);
  await d.until(({ notice }) => note.test(notice));
  return d.settle();
}

pageTest('another island is picked and projected', async (d) => {
  const islands = 'SRID=4326;MULTIPOLYGON(((5 60,6 60,5 61,5 60)),((7 60,9 60,9 61,7 61,7 60)))';
  assert.equal((await choose(d, 'islands.wkt', islands, /2 separate shapes/)).problem.vertices.length, 4);
  assert.deepEqual((await accept(d, 'Next shape', /number 2/)).problem.vertices[0], [5, 60]);
  const { problem, converged } = await accept(d, 'Project', /kilometres/);
  assert.ok(converged && Math.abs(problem.vertices[2][1] - problem.vertices[0][1] - 111.2) < 0.1);
});

pageTest('an aerofoil opens as a wing in a stream', async (d) => {
  const ordinates = Array.from({ length: 61 }, (_, k) => {
    const x = (1 + Math.cos((k * Math.PI) / 30)) / 2;
    const y = 0.6 * (0.2969 * Math.sqrt(x) - 0.126 * x - 0.3516 * x ** 2 + 0.2843 * x ** 3 - 0.1015 * x ** 4);
    return `${x.toFixed(5)} ${(k < 30 ? y : -y).toFixed(5)}`;
  });
  const { problem, converged } = await choose(d, 'n0012.dat', `NACA 0012\n${ordinates.join('\n')}`, /Selig/);
  assert.deepEqual([converged, problem.physics, problem.holes[0].kutta], [true, 'flow', 0]);
  await d.press('Solve inside it');
  await d.until(({ problem: inside }) => inside.vertices?.length === 61);
});

pageTest('an outline beyond the limit is simplified on request', async (d) => {
  await choose(d, 'coast.csv', coast(8000).join('\n'), /8000 sides/);
  const { problem, converged } = await accept(d, 'Simplify', /Simplified/);
  assert.deepEqual([problem.vertices.length, converged], [400, true]);
});
