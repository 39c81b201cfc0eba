// The exported functions run in Python and in Octave, and give the solver's values.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';

import { createSolver } from '../../dist/lightning.mjs';
import { HOSTILE_TITLE, PYTHON, assertNear, scratchFolder } from '../support/checks.mjs';
import { CAVITY, L_PROBLEM, SQUARE } from '../support/problems.mjs';

const solver = await createSolver();
const cwd = scratchFolder();
const disk = (x, y) => ({ circle: { center: [x, y], radius: 0.15 } });
const POINTS = [
  [0.9, 0.8],
  [0.05, 0.95],
  [1, 1],
];

const CASES = {
  'poles and a hostile title': [{ ...L_PROBLEM, title: HOSTILE_TITLE, tolerance: 1e-10 }],
  monomials: [L_PROBLEM, { method: 'paper', tolerance: 1e-3 }],
  'holes, slits and jumps': [
    {
      vertices: SQUARE,
      dirichlet: 0,
      holes: [{ ...disk(0.4, 0), floating: true }],
      slits: [
        {
          vertices: [
            [-1, 0],
            [-0.3, 0.2],
          ],
          dirichlet: 1,
        },
        {
          vertices: [
            [0, -0.5],
            [0.5, -0.6],
          ],
          sides: [{ bulge: 0.3 }],
          dirichlet: 2,
        },
      ],
    },
  ],
  'a source': [{ ...L_PROBLEM, source: 'sin(x*y)' }],
  'a narrow source': [{ ...L_PROBLEM, source: '30*exp(-30*((x-0.5)^2+y^2))', tolerance: 1e-4 }],
  'a field outside conductors': [
    {
      holes: [
        { ...disk(0, 0), dirichlet: 1 },
        { ...disk(0.5, 0), dirichlet: 0 },
      ],
      inclusions: [{ ...disk(0, -1), conductivity: 3 }],
      field: [1, 2],
    },
  ],
  'a scattered wave': [
    {
      holes: [
        {
          vertices: [
            [0, 0],
            [0.5, 0],
            [0, 0.5],
          ],
          dirichlet: 0,
        },
      ],
      wavenumber: 4,
      incident: { angle: 1 },
      tolerance: 1e-3,
    },
  ],
  'a wave inside': [
    { vertices: SQUARE, neumann: 0, wavenumber: 2.7, incident: { point: [0.1, 0.2] }, tolerance: 1e-3 },
  ],
  'charges, layers and a source that jumps': [
    {
      vertices: SQUARE,
      dirichlet: 0,
      source: 'x>0.5',
      charges: [{ at: [0.2, 0.3], charge: 1, dipole: [0.1, 0.2] }],
      inclusions: [
        {
          vertices: [
            [-1, 0.85],
            [1, 0.85],
            [1, 1],
            [-1, 1],
          ],
          conductivity: 4,
        },
      ],
    },
  ],
  'a peaked source': [{ vertices: SQUARE, dirichlet: 0, source: '1e4*exp(-1e4*r^2)+r' }],
  'a lifting plate': [
    {
      slits: [
        {
          vertices: [
            [0, 0],
            [1, 0],
          ],
          floating: true,
          kutta: 1,
        },
      ],
      field: [0.2, -1],
    },
  ],
  'a screen and glass': [
    {
      slits: [
        {
          vertices: [
            [0, -1],
            [0, 0],
          ],
          neumann: 0,
        },
      ],
      inclusions: [{ ...disk(0.9, 0.75), index: 1.5 }],
      wavenumber: 4,
      incident: { angle: 1 },
      tolerance: 1e-4,
    },
  ],
  'a slow flow past a body and a fin': [
    {
      ...CAVITY,
      holes: [{ ...disk(0.4, 0), belt: 1 }],
      slits: [
        {
          vertices: [
            [-1, 0],
            [-0.5, 0.1],
          ],
        },
        {
          vertices: [
            [0, -0.5],
            [0.4, -0.6],
          ],
        },
      ],
      tolerance: 1e-4,
    },
  ],
  'a plate': [{ equation: 'plate', vertices: SQUARE, holes: [disk(0.4, 0)], source: '1+x' }],
  'a drum': [{ equation: 'drum', vertices: L_PROBLEM.vertices, holes: [disk(0.4, 0.4)], modes: 1, tolerance: 1e-4 }],
  "a Green's function": [{ vertices: SQUARE, conformal: { center: [0.2, 0.1] } }],
};

for (const [name, [problem, options]] of Object.entries(CASES)) {
  test(`exported code with ${name}`, () => {
    const s = solver.solve(problem, options);
    const [xs, ys] = [0, 1].map((axis) => JSON.stringify(POINTS.map((point) => point[axis])));
    writeFileSync(join(cwd, 'lightning_solution.py'), s.toCode('python'));
    writeFileSync(join(cwd, 'lightning_solution.m'), s.toCode('matlab'));
    const python = `from lightning_solution import *\nfor u in lightning_solution(${xs}, ${ys}): print(float(u.real), float(u.imag))`;
    const octave = `u = lightning_solution(${xs}, ${ys}); printf("%.17g %.17g\\n", [real(u); imag(u)])`;
    for (const output of [
      execFileSync(PYTHON, ['-B', '-c', python], { cwd }),
      execFileSync('octave-cli', ['--no-history', '--norc', '--eval', octave], { cwd }),
    ]) {
      const lines = String(output).trim().split('\n');
      POINTS.forEach((point, k) => {
        const [real, imag] = lines[k].split(' ').map(Number);
        assertNear(real, s.u(...point), s.error / 10);
        assertNear(imag, s.imag(...point), s.error / 10);
      });
    }
  });
}
