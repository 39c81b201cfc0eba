// Shapes with hundreds or thousands of sides.
import { seeded } from './problems.mjs';

const range = (count, make) => Array.from({ length: count }, (_, k) => make(k));
const polar = (radius, angle) => [radius * Math.cos(angle), radius * Math.sin(angle)];
const box = (x0, y0, x1, y1) => [
  [x0, y0],
  [x1, y0],
  [x1, y1],
  [x0, y1],
];

/** With 3 * 4^level sides. */
export function koch(level) {
  if (level === 0) return range(3, (k) => polar(1, Math.PI / 2 + (2 * Math.PI * k) / 3));
  return koch(level - 1).flatMap(([x, y], k, all) => {
    const [dx, dy] = [all[(k + 1) % all.length][0] - x, all[(k + 1) % all.length][1] - y];
    const at = (along, out) => [x + along * dx + out * dy, y + along * dy - out * dx];
    return [at(0, 0), at(1 / 3, 0), at(1 / 2, Math.sqrt(3) / 6), at(2 / 3, 0)];
  });
}

/** A rough star, with detail at every scale. */
export function coast(sides) {
  const random = seeded(sides);
  const waves = range(Math.min(sides / 2, 500), (k) => [k + 2, (0.16 * random()) / (k + 1), 7 * random()]);
  const radius = (angle) =>
    waves.reduce((total, [order, size, phase]) => total + size * Math.cos(order * angle + phase), 1);
  return range(sides, (k) => polar(radius((2 * Math.PI * k) / sides), (2 * Math.PI * k) / sides));
}

export const cage = (wires) => ({
  field: [1, 0],
  holes: range(wires, (k) => ({
    circle: { center: polar(1, (2 * Math.PI * k) / wires), radius: 1 / wires },
    dirichlet: 0,
  })),
});

const lattice = (across, radius, condition) =>
  range(across ** 2, (k) => ({
    circle: { center: [(k % across) + 0.5, Math.floor(k / across) + 0.5], radius },
    ...condition,
  }));

/** Between two electrodes. By symmetry its conductance is that of an endless array. */
export const sieve = (across) => ({
  vertices: box(0, 0, across, across),
  neumann: 0,
  sides: [{}, { dirichlet: 1 }, {}, { dirichlet: 0 }],
  holes: lattice(across, 0.25, { neumann: 0 }),
});

function serpentine(bars, length) {
  const right = range(bars, (k) =>
    k % 2 === 0
      ? [
          [length, 2 * k],
          [length, 2 * k + 3],
        ]
      : [
          [1, 2 * k + 1],
          [1, 2 * k + 2],
        ],
  ).slice(0, -1);
  const left = range(bars, (k) =>
    k % 2 === 0
      ? [
          [length - 1, 2 * k + 1],
          [length - 1, 2 * k + 2],
        ]
      : [
          [0, 2 * k],
          [0, 2 * k + 3],
        ],
  ).slice(0, -1);
  const vertices = [
    [0, 0],
    ...right.flat(),
    [length, 2 * bars - 2],
    [length, 2 * bars - 1],
    ...left.flat().reverse(),
    [0, 1],
  ];
  const ends = { [2 * bars - 1]: { dirichlet: 1 }, [4 * bars - 1]: { dirichlet: 0 } };
  return { vertices, neumann: 0, sides: vertices.map((_, k) => ends[k] ?? {}) };
}

/** Those that took seconds within the limits of release 0.1. */
export const MEDIUM = {
  'Koch 3': { vertices: koch(3), dirichlet: 'x^2' },
  'coast of 256 sides': { vertices: coast(256), dirichlet: 'x^2' },
  'cage of 100 wires': cage(100),
  '100 holes at a value': { vertices: box(0, 0, 10, 10), dirichlet: 1, holes: lattice(10, 0.25, { dirichlet: 0 }) },
  'double slit of bars': {
    wavenumber: 20,
    incident: { angle: 0 },
    holes: [
      [-1.5, -0.4],
      [-0.2, 0.2],
      [0.4, 1.5],
    ].map(([from, to]) => ({ vertices: box(0, from, 0.05, to), dirichlet: 0 })),
  },
  resonator: {
    wavenumber: 5,
    incident: { angle: 0 },
    holes: [
      {
        vertices: [
          [0, 0.1],
          [0, 1],
          [2, 1],
          [2, -1],
          [0, -1],
          [0, -0.1],
          [0.1, -0.1],
          [0.1, -0.9],
          [1.9, -0.9],
          [1.9, 0.9],
          [0.1, 0.9],
          [0.1, 0.1],
        ],
        neumann: 0,
      },
    ],
  },
  serpentine: serpentine(9, 20),
};
