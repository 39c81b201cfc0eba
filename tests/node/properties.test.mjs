// Seeded random problems.
import assert from 'node:assert/strict';
import { test } from 'node:test';

import { createSolver } from '../../dist/lightning.mjs';
import { assertNear } from '../support/checks.mjs';
import { SHAPES, SQUARE, seeded } from '../support/problems.mjs';
import { sweep } from '../support/sweep.mjs';

const solver = await createSolver();

for (const [tolerance, count] of [
  [1e-6, 42],
  [1e-10, 14],
]) {
  test(`random polygons converge at ${tolerance}, and dense sampling never exceeds the reported error`, () => {
    for (const { seed, converged, measured, error } of sweep(solver, 0, count, tolerance)) {
      assert.ok(converged && measured <= error, `seed ${seed}: reported ${error}, measured ${measured}`);
    }
  });
}

test('a solve that is almost at its tolerance does not blame rounding too soon', () => {
  const [{ converged, measured, error }] = sweep(solver, 63, 1, 1e-10);
  assert.ok(converged && measured <= error, `reported ${error}, measured ${measured}`);
});

const complex = ([x, y]) => `(${x}+${y}*i)`;

/**
 * A random domain whose solution is known: u = Re f, with a source in each hole and a square root along the slit.
 */
function knownProblem(random) {
  const pick = (...choices) => choices[Math.floor(random() * choices.length)];
  const polygon = (count, [x, y], radius) =>
    Array.from({ length: count }, (_, k) => {
      const [r, angle] = [radius * (0.85 + 0.15 * random()), (2 * Math.PI * (k + 0.3 * random())) / count];
      return [x + r * Math.cos(angle), y + r * Math.sin(angle)];
    });
  const centres = [
    [-0.5, 0.1],
    [0.45, 0.4],
  ].slice(0, pick(0, 1, 2));
  const slit = pick(null, [
    [0, -0.6],
    [0.3 + 0.2 * random(), -0.3],
  ]);
  const terms = [['exp(z)', 'exp(z)'], ...centres.map((c) => [`log(z-${complex(c)})`, `1/(z-${complex(c)})`])];
  let exact = (x, y) =>
    centres.reduce((sum, [a, b]) => sum + Math.log(Math.hypot(x - a, y - b)), Math.exp(x) * Math.cos(y));
  const smooth = `re(${terms.map(([f]) => f).join('+')})`;
  if (slit) {
    // This term's real part vanishes on the slit. It is the square root of (z - a)(z - b), turned to lie along it.
    const [a, b] = slit.map(complex);
    const root = `(z-${a})*sqrt((z-${b})/(z-${a}))/(${b}-${a})`;
    terms.push([root, `${root}*(1/(z-${a})+1/(z-${b}))/2`]);
    const before = exact;
    exact = (x, y) => {
      const [[ra, ta], [rb, tb]] = slit.map(([p, q]) => [Math.hypot(x - p, y - q), Math.atan2(y - q, x - p)]);
      const [dx, dy] = [slit[1][0] - slit[0][0], slit[1][1] - slit[0][1]];
      const between = Math.atan2(Math.sin(tb - ta), Math.cos(tb - ta));
      return before(x, y) + (Math.sqrt(ra * rb) / Math.hypot(dx, dy)) * Math.cos(ta + between / 2 - Math.atan2(dy, dx));
    };
  }
  const [u, slope] = [0, 1].map((part) => terms.map((term) => term[part]).join('+'));
  const condition = (normal) => {
    const flux = `re((${slope})*${normal})`;
    return pick({ dirichlet: `re(${u})` }, { neumann: flux }, { robin: { alpha: 2, value: `${flux}+2*re(${u})` } });
  };
  // The loops run anticlockwise, so the normal is to the right on the outer one and to the left on a hole.
  const loop = (vertices, outward) => ({
    vertices,
    sides: vertices.map((from, k) => {
      const [to, bulge] = [vertices[(k + 1) % vertices.length], pick(0, 0, 0.15, -0.08)];
      return {
        bulge,
        ...condition(`${-outward}*i*sign(${complex(to)}-${complex(from)})*exp(i*${4 * Math.atan(bulge)}*(t-0.5))`),
      };
    }),
  });
  const hole = (center) =>
    pick(loop(polygon(pick(3, 4), center, 0.25), -1), {
      circle: { center, radius: 0.2 },
      ...condition(`sign(${complex(center)}-z)`),
    });
  const problem = {
    ...loop(polygon(pick(5, 6), [0, 0], 1.6), 1),
    holes: centres.map(hole),
    slits: slit ? [{ vertices: slit, dirichlet: smooth }] : [],
  };
  problem.sides[0] = { dirichlet: `re(${u})` };
  return { problem, exact };
}

test('known harmonic functions are recovered on random mixes of conditions, arcs, holes and slits', () => {
  for (let seed = 0; seed < 24; seed++) {
    const random = seeded(seed);
    const { problem, exact } = knownProblem(random);
    const s = solver.solve(problem, { tolerance: 1e-7 });
    assert.ok(s.converged, `seed ${seed}: ${s.message}`);
    let inside = 0;
    for (let k = 0; k < 60; k++) {
      const [x, y] = [3 * random() - 1.5, 3 * random() - 1.5];
      if (!Number.isNaN(s.u(x, y)) && ++inside) assertNear(s.u(x, y), exact(x, y), 10 * s.error, `for seed ${seed}`);
    }
    assert.ok(inside > 10);
    s.dispose();
  }
});

test('known functions with jumps are recovered within the bound, beside holes and on arcs', () => {
  for (let seed = 0; seed < 12; seed++) {
    const random = seeded(seed);
    // The angle about a point of the bottom side, or about its end.
    const at = seed % 3 === 0 ? -1 : random() - 0.5;
    const s = solver.solve({
      vertices: [
        [-1, 0],
        [1, 0],
        [0.5 + random(), 1.5],
        [-1, 1 + random()],
      ],
      sides: [{}, { bulge: 0.4 * random() }, { bulge: 0.2 * random() }, { bulge: 0.3 * random() }],
      holes: seed % 2 ? [{ circle: { center: [0, 0.6], radius: 0.1 + 0.3 * random() } }] : [],
      dirichlet: `atan2(y,x-(${at}))`,
      tolerance: 1e-8,
    });
    assert.deepEqual([s.converged, s.errorKind], [true, 'max'], `seed ${seed}`);
    for (const r of [1e-6, 1e-3, 0.1])
      assertNear(s.u(at + r, r), Math.atan2(r, at + r - at), s.error + 1e-15 / r, `for seed ${seed}`);
  }
});

// The bound is worth nothing if a singularity of the basis strays through a thin hole into the domain.
test('the bound holds all round holes as thin as needles', () => {
  const dirichlet = 'exp(x)*cos(y)';
  for (let seed = 0; seed < 12; seed++) {
    const random = seeded(seed);
    const [angle, width] = [7 * random(), 0.1 * 0.01 ** random()];
    const place = (along, across) => [
      along * Math.cos(angle) - across * Math.sin(angle),
      along * Math.sin(angle) + across * Math.cos(angle),
    ];
    const vertices = [place(-0.5, 0), place(0.5, 0), place(0.8 * random() - 0.4, width)];
    const s = solver.solve({ vertices: SQUARE, dirichlet, holes: [{ vertices, dirichlet }], tolerance: 1e-7 });
    assert.ok(s.converged && s.unknowns < 1000, `seed ${seed}: ${s.unknowns} unknowns`);
    for (let k = 0; k < 200; k++) {
      const [x, y] = [2 * random() - 1, 2 * random() - 1];
      if (!Number.isNaN(s.u(x, y))) assertNear(s.u(x, y), Math.exp(x) * Math.cos(y), s.error, `for seed ${seed}`);
    }
    s.dispose();
  }
});

test('points within rounding of a curved slit get its data', () => {
  const slit = {
    vertices: [
      [0.5, 0],
      [-0.5, 0],
    ],
    sides: [{ bulge: 1 }],
    dirichlet: 1,
  };
  const s = solver.solve({ vertices: SQUARE, dirichlet: 0, slits: [slit] });
  const random = seeded(0);
  for (let k = 0; k < 500; k++) {
    const angle = 0.01 + 3.1 * random();
    assertNear(s.u(0.5 * Math.cos(angle), 0.5 * Math.sin(angle)), 1, s.error);
  }
});

test("the paper's four shapes need under half the 1,716 unknowns of the authors' code at 1e-8", () => {
  const unknowns = Object.values(SHAPES).map(
    (vertices) => solver.solve({ vertices, dirichlet: 'x^2', tolerance: 1e-8 }).unknowns,
  );
  assert.ok(unknowns.reduce((sum, each) => sum + each) < 1716 / 2, `${unknowns}`);
});
