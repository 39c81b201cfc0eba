// The benchmark: ./run bench. It times the shipped WebAssembly, and compares only figures from the same run.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { gzipSync } from 'node:zlib';

import { build } from 'esbuild';

import { launch } from '../browser/page.mjs';
import { printTable } from '../support/timing.mjs';
import { measurePage } from './dragging.mjs';
import { measure } from './measures.mjs';

async function measureInChromium(browser) {
  const bundle = await build({
    entryPoints: ['tests/bench/measures.mjs'],
    bundle: true,
    write: false,
    globalName: 'bench',
    logLevel: 'error',
  });
  const page = await browser.newPage();
  await page.addScriptTag({ content: bundle.outputFiles[0].text });
  const rows = await page.evaluate(() => window.bench.measure());
  await page.close();
  return rows;
}

function measureQr() {
  const output = execFileSync('node', ['build/wasm/tests/qr_bench.js']);
  const { ours, eigen, gigaflops, kernel, difference } = JSON.parse(output);
  if (!(difference < 1e-10)) throw new Error(`the two QRs differ by ${difference}`);
  return [
    [
      "Least squares, 800 × 300: Eigen's `householderQr` against ours",
      '≥ 1.8×',
      `${(eigen / ours).toFixed(1)}× (${eigen.toFixed(1)} ms, ${ours.toFixed(1)} ms)`,
    ],
    [
      "Our rate, as a share of the bare kernels'",
      '',
      `${Math.round((100 * gigaflops) / kernel)}% (${gigaflops.toFixed(1)} of ${kernel.toFixed(1)} GFLOP/s)`,
    ],
  ];
}

const inNode = await measure();
const qr = measureQr();
const browser = await launch();
const inChromium = await measureInChromium(browser);
const onPage = await measurePage(browser);
console.log(
  `${cpus()[0].model}, ${cpus().length} cores; Node ${process.versions.node}; Chromium ${browser.version()}, software WebGL\n`,
);
await browser.close();
printTable(
  ['Measure', 'Target', 'Node', 'Chromium'],
  [
    ...inNode.map((row, k) => [...row, inChromium[k][2]]),
    ...qr.map((row) => [...row, '']),
    ...onPage.map(([name, target, figure]) => [name, target, '', figure]),
    [
      '`dist/index.html`, gzipped',
      '≤ 900 kB',
      '',
      `${Math.round(gzipSync(readFileSync('dist/index.html')).length / 1000)} kB`,
    ],
  ],
);
