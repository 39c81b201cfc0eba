// A drum is drawn, struck and heard.
import assert from 'node:assert/strict';
import { createSolver } from '../../dist/lightning.mjs';
import { assertNear } from '../support/checks.mjs';
import { SQUARE } from '../support/problems.mjs';
import { distance, pageTest } from './suite.mjs';

const solver = await createSolver();

/** The page's sound goes to a buffer, not to a loudspeaker. */
function renderOffline() {
  window.contexts = [];
  window.AudioContext = class extends OfflineAudioContext {
    constructor() {
      super(1, 16000, 16000);
      window.contexts.push(this);
    }
    resume = () => Promise.resolve();
  };
}

/** The frequency and the height of each peak of a second of sound, in steps of 1 Hz. */
function peaksOf(samples) {
  const heights = Array.from({ length: 1500 }, (_, hertz) => {
    let [real, imag] = [0, 0];
    samples.forEach((sample, k) => {
      const faded = sample * Math.sin((Math.PI * k) / samples.length) ** 2;
      real += faded * Math.cos((2 * Math.PI * hertz * k) / samples.length);
      imag += faded * Math.sin((2 * Math.PI * hertz * k) / samples.length);
    });
    return Math.hypot(real, imag);
  });
  const least = Math.max(...heights) / 40;
  return heights.flatMap((height, k) =>
    height > Math.max(least, heights[k - 1], heights[k + 1]) ? { hertz: k, height } : [],
  );
}

pageTest(
  'a drawn drum is silent until it is struck, and then rings with its own modes',
  async (d, page) => {
    await d.press('New', 'Drum', 'Pause the wave', 'Draw');
    await d.click([-1, -0.9], [1, -0.7], [0.2, 0.9], [-1, -0.9]);
    const { problem, eigenvalues } = await d.until(({ shapes, solving }) => !solving && shapes === 10);
    await d.press('Mute');
    const still = await d.colourAt([0.1, -0.2]);
    await d.click([0.3, -0.3]);
    await d.until(({ ringing }) => ringing);
    assert.ok(distance(await d.colourAt([0.1, -0.2]), still) > 0);
    assert.equal(await page.evaluate(() => window.contexts.length), 0);

    await d.press('Mute');
    await d.click([0.25, 0.1]);
    const peaks = peaksOf(
      await page.evaluate(async () => [...(await window.contexts[0].startRendering()).getChannelData(0)]),
    );
    const pitches = eigenvalues.map((eigenvalue) => 99 * Math.sqrt(eigenvalue));
    for (const { hertz } of peaks)
      assert.ok(
        pitches.some((pitch) => Math.abs(pitch - hertz) < 1),
        `${hertz} is not among ${pitches}`,
      );
    const excited = solver
      .solve(problem)
      .at(0.25, 0.1)
      .modes.map(({ value }, k) => Math.abs(value) / pitches[k]);
    for (const [k, size] of excited.entries()) {
      const share = size / excited[0];
      const peak = peaks.find(({ hertz }) => Math.abs(pitches[k] - hertz) < 1);
      // Higher modes also fade sooner.
      if (share > 0.1) assertNear(peak.height / peaks[0].height / share, 0.85, 0.35, `mode ${k + 1}`);
    }
  },
  { before: renderOffline },
);

pageTest('the chosen mode follows a drag, and a free side lowers every pitch', async (d, page) => {
  await d.press('New', 'Drum', 'Pause the wave', 'Mode 4', 'Keep this spectrum');
  const before = await d.until(({ mode }) => mode === 3);
  assertNear(before.eigenvalues[3], 2 * Math.PI ** 2, 1e-4);
  await d.hold([1, 1], [1.15, 1.1]);
  await d.until(({ eigenvalues, mode }) => mode === 3 && eigenvalues[3] < 0.97 * before.eigenvalues[3]);
  await page.mouse.up();
  const fixed = await d.settle();
  const free = await d.press('Chip of side 0', 'Make it free');
  assert.ok(free.converged && free.eigenvalues.every((value, k) => value < fixed.eigenvalues[k]));
});

pageTest('a room near a resonance offers to show that mode', async (d) => {
  await d.load({
    vertices: SQUARE,
    dirichlet: 0,
    wavenumber: 4.4429,
    incident: { point: [0.3, 0.4] },
    tolerance: 1e-2,
  });
  await d.press('Show that mode');
  assert.equal((await d.until(({ mode }) => mode === 3)).problem.equation, 'drum');
});
