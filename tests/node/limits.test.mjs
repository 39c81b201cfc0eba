// Input far beyond real use is refused, in bounded memory.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { test } from 'node:test';

import { createSolver } from '../../dist/lightning.mjs';
import { L_PROBLEM, starPolygon } from '../support/problems.mjs';

const fill = (piece) => piece.repeat(4e6 / piece.length);
const counted = (make, count) => Array.from({ length: count }, (_, k) => make(k)).join('');

test('the reader refuses the largest files of every form', async () => {
  const solver = await createSolver();
  const files = [
    fill('1,2\n3,4\n'),
    fill('1 '),
    fill(','),
    fill('"'),
    fill('\n'),
    fill('#\n'),
    fill('['),
    `[${fill('1i ')}]`,
    `[${fill('(')}]`,
    `[1${fill(' +')}]`,
    `{"a":${fill('[')}`,
    `{"vertices":[${fill('[0,0],')}]}`,
    `{${counted((k) => `"${k}":0,`, 3e5)}}`,
    fill('<g>'),
    fill('<!'),
    `<svg ${fill('a="" ')}/>`,
    `<path d="M0 0${fill('l1 1')}"/>`,
    `<path d="${fill('M0 0h1v1z')}"/>`,
    fill('<circle r="1"/>'),
    `<!DOCTYPE s [<!ENTITY a "${fill('&a;')}">]><svg>&a;</svg>`,
    `POLYGON((${fill('0 0,1 1,')}))`,
    'x'.repeat(5e7),
  ];
  for (const file of files) assert.throws(() => solver.read(file), { name: 'InputError' }, file.slice(0, 20));
  assert.ok(solver.memoryBytes < 200e6, `${solver.memoryBytes} bytes`);
});

test('the solver refuses the largest formulas, and takes the longest that it allows', async () => {
  const solver = await createSolver();
  for (const dirichlet of [
    fill('x+'),
    '('.repeat(1e4),
    'x^'.repeat(5000),
    'sin('.repeat(4000),
    'floor(1e5*x)',
    'sin(1/(x-0.3))',
    '1e200',
  ]) {
    assert.throws(() => solver.solve({ ...L_PROBLEM, dirichlet }), { name: 'InputError' }, dirichlet.slice(0, 20));
  }
  assert.ok(solver.solve({ ...L_PROBLEM, dirichlet: `${'x+'.repeat(9999)}x` }).converged);
  assert.ok(solver.memoryBytes < 100e6);
});

test('a solve that outgrows its memory gives its best fit', () => {
  const problem = { vertices: starPolygon(60, 1), dirichlet: 'x^2', tolerance: 1e-11 };
  const input = `import { createSolver } from './dist/lightning.mjs';
    const { converged, error, message } = (await createSolver()).solve(${JSON.stringify(problem)});
    console.log(JSON.stringify({ converged, error, message }));`;
  const fortyMegabytes = '--wasm-max-mem-pages=640';
  const result = JSON.parse(execFileSync(process.execPath, [fortyMegabytes, '--input-type=module'], { input }));
  assert.equal(result.converged, false);
  assert.ok(result.error < 1e-2);
  assert.match(result.message, /limit on unknowns or memory/);
});
