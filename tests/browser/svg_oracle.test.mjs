// The shapes that the reader finds in an SVG drawing are what Chromium paints.
import assert from 'node:assert/strict';
import { test } from 'node:test';

import { createSolver } from '../../dist/lightning.mjs';
import { seeded } from '../support/problems.mjs';
import { solveLevel, svg } from '../support/shapes.mjs';
import { browser } from './suite.mjs';

const PIXELS = 200;
const solver = await createSolver();
const page = await browser.newPage();

/** For each pixel: 1 for ink, 0 for paper, and null near an edge. */
async function paint(drawing) {
  const shades = await page.evaluate(
    async ([text, size]) => {
      const image = new Image();
      image.src = `data:image/svg+xml,${encodeURIComponent(text)}`;
      await image.decode();
      // Painted finely, since Chromium's curves are only good to a part of a pixel.
      const pen = new OffscreenCanvas(5 * size, 5 * size).getContext('2d');
      pen.fillStyle = 'white';
      pen.fillRect(0, 0, 5 * size, 5 * size);
      pen.drawImage(image, 0, 0, 5 * size, 5 * size);
      const { data } = pen.getImageData(0, 0, 5 * size, 5 * size);
      const green = (k, step) => data[4 * ((5 * Math.floor(k / size) + 2) * 5 * size + 5 * (k % size) + 2 + step) + 1];
      const steps = [0, -1, 1, -5 * size, 5 * size];
      return Array.from(
        { length: size * size },
        (_, k) => steps.reduce((sum, step) => sum + green(k, step), 0) / 5,
      ).join();
    },
    [drawing, PIXELS],
  );
  return shades.split(',').map((shade) => (shade === '255' ? 0 : shade === '0' ? 1 : null));
}

async function compare(body) {
  const drawing = svg(body, `viewBox="0 0 20 20" width="${PIXELS}" height="${PIXELS}"`);
  const painted = await paint(drawing);
  const points = Float64Array.from(
    { length: 2 * painted.length },
    (_, k) => (k % 2 ? -Math.floor(k / 2 / PIXELS) - 0.5 : ((k / 2) % PIXELS) + 0.5) * (20 / PIXELS),
  );
  const inside = new Uint8Array(painted.length);
  for (let pick = 0; pick < solver.inspect(drawing).shapes; pick++) {
    const solution = solveLevel(solver, solver.read(drawing, { pick }));
    solution.evaluate(points).forEach((u, k) => (inside[k] += Number.isNaN(u) ? 0 : 1));
    solution.dispose();
  }
  assert.ok(painted.includes(1), body);
  assert.equal(painted.filter((ink, k) => ink !== null && ink !== inside[k]).length, 0, body);
}

const ELL = 'd="M2 2H9V5H5V11H2Z"';
// prettier-ignore
const DRAWINGS = {
  'style sheets': [
    `<style>/* a */ rect{fill:none} #b{fill:black} g > .c, .d{fill:black!important} @media print{#b{display:none}}</style><rect width="19" height="19"/><rect id="b" x="1" y="1" width="4" height="4"/><g><rect class="x c" style="fill:none" x="8" width="4" height="6"/></g>`,
    `<style><![CDATA[:root{--ink:#000} g *{fill:var(--no, white)} [id^=k], path:nth-child(2n+1):not(.z){fill:var(--ink)} circle + rect{display:none}]]></style><g><path ${ELL}/><circle id="k1" cx="12" cy="12" r="5"/><rect width="20" height="20"/><ellipse cx="12" cy="12" rx="3" ry="1"/></g>`,
    `<g visibility="hidden" fill="currentColor" color="hsl(0 0% 100%)"><rect width="9" height="9"/><path visibility="visible" color="#000" ${ELL}/></g><circle style="r:3px;cx:14px;cy:70%"/>`,
    `<switch><rect systemLanguage="xx" width="19" height="19"/><path d="M2&#44;2H9&#x56;5H2z"/><circle r="19"/></switch>`,
  ],
  transforms: [
    `<path transform="translate(9)" style="transform:translate(20%,3px) rotate(0.05turn) scaleY(1.2)" ${ELL}/>`,
    `<path style="transform:rotate(100deg) skewX(10deg);transform-origin:center" ${ELL}/>`,
    `<g style="transform-box:fill-box;transform-origin:left bottom;rotate:30deg;scale:1.2 .8;translate:2px 10%"><path ${ELL}/></g>`,
    `<g transform="matrix(1-.2.3 1 2 3)rotate(20,5,5)"><circle cx="6" cy="6" r="4"/><rect x="6" y="6" width="7" height="5" rx="2" ry="1"/></g>`,
  ],
  'viewports, copies and units': [
    `<svg x="2" y="4" width="12" height="8" viewBox="0 0 8 8" preserveAspectRatio="xMaxYMid"><circle cx="4" cy="4" r="4.5"/></svg>`,
    `<svg width="50%" height="80%" viewBox="1 1 9 9" preserveAspectRatio="xMinYMax slice"><path ${ELL}/></svg>`,
    `<symbol id="s" viewBox="0 0 12 12"><path ${ELL}/></symbol><use xlink:href="#s" x="1" width="8" height="16"/><g id="g"><use href="#s" x="10" y="2" width="9" height="9"/></g><use href="#g" transform="rotate(30)"/>`,
    `<rect x="1mm" y="10%" width="0.1in" height="6pt"/><circle cx="1em" cy="0.4cm" r="15%"/>`,
  ],
  'clips and masks': [
    `<clipPath id="c"><circle cx="8" cy="8" r="6"/><rect x="8" y="8" width="9" height="3"/></clipPath><g clip-path="url(#c)" transform="translate(1 2)"><path d="M0 5H20V13H0Z"/></g>`,
    `<clipPath id="c" clipPathUnits="objectBoundingBox"><path clip-rule="evenodd" d="M0 0H1L.5 1ZM.4 .2H.6V.4H.4Z"/></clipPath><rect x="3" y="4" width="14" height="9" style="clip-path:url('#c')"/>`,
    `<clipPath id="a"><path ${ELL}/></clipPath><clipPath id="b" clip-path="url(#a)"><circle cx="4" cy="4" r="4"/></clipPath><rect width="19" height="19" clip-path="url(#b)"/>`,
    `<mask id="m"><rect width="20" height="12" fill="white"/><circle cx="9" cy="8" r="2"/></mask><circle cx="10" cy="10" r="8" mask="url(#m)"/>`,
  ],
  'fill rules and paths': [
    '<path d="M10 1L16 18L1 7H19L4 18Z"/>',
    '<path fill-rule="evenodd" d="M10 1L16 18L1 7H19L4 18Z"/>',
    '<path d="M2 10C9-9 12 29 18 9S9 1 8 4T3 3a3 2 20 10-1 7"/>',
    '<path d="M3 17C35-5-15-5 17 17"/><polyline points="1,1 5,1 1,5"/>',
  ],
};

for (const [name, bodies] of Object.entries(DRAWINGS)) {
  test(name, async () => {
    for (const body of bodies) await compare(body);
  });
}

test('random black and white shapes, on a grid so that many touch', async () => {
  for (let seed = 1; seed <= Number(process.env.DRAWINGS ?? 25); seed++) {
    const random = seeded(seed);
    const n = (low, high) => low + Math.floor((high - low + 1) * random());
    const at = () => `${n(1, 19)} ${n(1, 19)}`;
    const makers = [
      () => `rect x="${n(1, 9)}" y="${n(1, 9)}" width="${n(2, 9)}" height="${n(2, 9)}" rx="${n(0, 1)}"`,
      () => `circle cx="${n(6, 14)}" cy="${n(6, 14)}" r="${n(1, 5)}"`,
      () => `ellipse cx="${n(6, 14)}" cy="${n(6, 14)}" rx="${n(1, 5)}" ry="${n(1, 5)}"`,
      () => `path d="M${at()}C${at()} ${at()} ${at()}L${at()}Z"`,
    ];
    await compare(
      [0, 1, 2, 3, 4].map((k) => `<${makers[n(0, 3)]()} fill="${k % 2 && n(0, 1) ? 'white' : 'black'}"/>`).join(''),
    );
  }
});
