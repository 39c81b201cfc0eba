// Slow flow and plates, with the pointer.
import assert from 'node:assert/strict';
import { createSolver } from '../../dist/lightning.mjs';
import { assertNear } from '../support/checks.mjs';
import { distance, pageTest } from './suite.mjs';

const solver = await createSolver();
const numberIn = (text) => Number(text.replace('−', '-').match(/-?[\d.]+(e-?\d+)?/)[0]);

pageTest("the flow follows a cavity's corner while it is dragged", async (d, page) => {
  await d.press('New', 'Slow flow', 'Pause the flow', 'Vorticity');
  await d.bring('Probe', [0.5, -0.5]);
  const before = numberIn((await d.until(({ probes }) => probes[0].startsWith('ω'))).probes[0]);
  await d.hold([1, -1], [0.7, -0.7]);
  // A rough answer, with a digit or two, may come first.
  const { problem, probes } = await d.until(
    ({ solving, probes: [text] }) => !solving && /\.\d{3}/.test(text) && Math.abs(numberIn(text) - before) > 1e-3,
  );
  assertNear(numberIn(probes[0]), solver.solve(problem).at(0.5, -0.5).vorticity.value, 5e-3);
  await page.mouse.up();
  assert.ok((await d.settle()).converged);
  const { bytes } = await d.download('File', 'CSV');
  assert.match(String(bytes), /^x,y,u,velocityX,velocityY,pressure,vorticity,errorEstimate\r$/m);
  await page.waitForFunction(() => location.hash.slice(1) === localStorage.getItem('lightning-laplace.autosave'));
  const { problem: kept } = await d.settle();
  const again = await d.reload();
  assert.deepEqual([again.problem, again.showing], [kept, 'vorticity']);
});

pageTest('sides become inlets and outlets, a body feels a force, and dye comes back', async (d) => {
  await d.press('New', 'Slow flow', 'Pause the flow');
  await d.bring('Dye', [0, 0.6]);
  const { dye } = await d.until((state) => state.dye && distance(...state.dye) > 0.5);
  await d.press('Reverse the motion');
  const back = await d.until(({ notice }) => /dye is back/.test(notice));
  assert.ok(
    distance(...dye) > 0.5 && distance(back.dye[0], [-0.12, 0.48]) < 0.03 && distance(back.dye[1], [0.12, 0.72]) < 0.03,
    String(back.dye),
  );
  assert.match((await d.press('Dismiss', 'Chip of side 0', 'Make it inlet')).message, /does not balance/);
  await d.keys('Escape', 'Escape');
  await d.press('Chip of side 2', 'Make it outlet');
  await d.keys('Escape', 'Escape');
  await d.bring('Wire', [0, 0]);
  const spun = await d.type('Chip of hole 0', '3');
  assert.deepEqual([spun.converged, spun.problem.holes[0].belt], [true, 3]);
  assertNear(numberIn(new Map(spun.quantities).get('Flow rate')), 2, 1e-4);
});
