// Shapes and seeded random problems for the tests and the benchmark.

/** Uniform on [0, 1), by a 32-bit linear congruence with its low bits mixed. */
export function seeded(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return (Math.imul(state ^ (state >>> 15), 0x85ebca6b) >>> 0) / 2 ** 32;
  };
}

const polar = (radius, angle) => [radius * Math.cos(angle), radius * Math.sin(angle)];
const ring = (count, radius) => Array.from({ length: count }, (_, k) => polar(radius(k), (2 * Math.PI * k) / count));
const pairs = (...flat) => flat.flatMap((x, k) => (k % 2 ? [] : [[x, flat[k + 1]]]));

/** The four shapes of the paper's figure 3, at the sizes of the authors' examples. */
export const SHAPES = {
  'L-shape': pairs(2, 0, 2, 1, 1, 1, 1, 2, 0, 2, 0, 0),
  pentagon: ring(5, () => 0.7),
  snowflake: ring(12, (k) => (k % 2 ? 4 / 7 : 6 / 7)),
  drum: pairs(-1, 1, -1, 3, -3, 1, -1, -1, 1, -1, 1, -3, 3, -1, 3, 1).map(([x, y]) => [x / 3.6, y / 3.6]),
};
export const SQUARE = pairs(-1, -1, 1, -1, 1, 1, -1, 1);
export const CAVITY = { equation: 'stokes', vertices: SQUARE, sides: [{}, {}, { velocity: [1, 0] }, {}] };
export const L_PROBLEM = { vertices: SHAPES['L-shape'], dirichlet: 'x^2' };

/** u(0.99, 0.99) for L_PROBLEM: the NA Digest challenge of November 2018, as the authors' code gives it. */
export const CHALLENGE = 1.0267919261073;

/** As in the paper: equal angles, and radii uniform between 1/2 and 1. */
export function starPolygon(corners, seed) {
  const random = seeded(seed);
  return ring(corners, () => 0.5 + 0.5 * random());
}

const turn = (a, b, c) => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
const crosses = (a, b, c, d) => turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0;

function distanceToSide([x, y], [ax, ay], [bx, by]) {
  const t = Math.min(Math.max(((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2), 0), 1);
  return Math.hypot(x - ax - t * (bx - ax), y - ay - t * (by - ay));
}

/** Random points, joined and then untangled, so seldom star-shaped. No gap is below 1% of the size. */
export function simplePolygon(corners, random) {
  const v = Array.from({ length: corners }, () => [2 * random() - 1, 2 * random() - 1]);
  const at = (k) => v[k % corners];
  for (let tangled = true; tangled;) {
    tangled = false;
    for (let i = 0; i < corners; i++) {
      for (let j = i + 2; j < corners; j++) {
        if (!crosses(at(i), at(i + 1), at(j), at(j + 1))) continue;
        v.splice(i + 1, j - i, ...v.slice(i + 1, j + 1).reverse());
        tangled = true;
      }
    }
  }
  const size = Math.max(
    ...[0, 1].map((axis) => Math.max(...v.map((p) => p[axis])) - Math.min(...v.map((p) => p[axis]))),
  );
  const isClear = (p, i) =>
    v.every((a, j) => i === j || i === (j + 1) % corners || distanceToSide(p, a, at(j + 1)) >= size / 100);
  return v.every(isClear) ? v : simplePolygon(corners, random);
}

/** Each formula with the same function in JavaScript. */
export const DATA = [
  ['x^2', (x) => x * x],
  ['x*y+y^3', (x, y) => x * y + y ** 3],
  ['exp(x)*sin(2*y+1)', (x, y) => Math.exp(x) * Math.sin(2 * y + 1)],
  ['cos(6*x)*y', (x, y) => Math.cos(6 * x) * y],
  ['1/(1+9*r^2)', (x, y) => 1 / (1 + 9 * (x * x + y * y))],
  ['abs(x-0.1)', (x) => Math.abs(x - 0.1)],
  ['exp(-200*((x-0.2)^2+y^2))', (x, y) => Math.exp(-200 * ((x - 0.2) ** 2 + y * y))],
];
