// Slow flows and clamped plates whose solution is known, and random polygons with one moving side.
import { errorRatio } from './checks.mjs';
import { seeded, simplePolygon } from './problems.mjs';

const { cos, hypot, log, sin, PI } = Math;
const add = (a, b) => (Array.isArray(a) ? a.map((part, k) => part + b[k]) : a + b);

/** The flow of a point force (Pozrikidis, "Boundary Integral and Singularity Methods", section 2.6). */
function stokeslet([ox, oy], [fx, fy], viscosity, size) {
  const [dx, dy] = [`(x-(${ox}))`, `(y-(${oy}))`];
  const squared = `(${dx}^2+${dy}^2)`;
  const text = (f, d) => `(${-f / 2})*log(${squared}/${size ** 2})+${d}*((${fx})*${dx}+(${fy})*${dy})/${squared}`;
  const local =
    (f) =>
    ([x, y], normal) =>
      f(x - ox, y - oy, hypot(x - ox, y - oy), fx * (x - ox) + fy * (y - oy), normal);
  return {
    texts: [text(fx, dx), text(fy, dy)],
    u: local((x, y, r) => (fx * y - fy * x) * (1 - log(r / size))),
    velocity: local((x, y, r, along) => [x, y].map((d, k) => -[fx, fy][k] * log(r / size) + (d * along) / r ** 2)),
    vorticity: local((x, y, r) => (2 * (fx * y - fy * x)) / r ** 2),
    pressure: local((x, y, r, along) => (2 * viscosity * along) / r ** 2),
  };
}

/** Point forces outside a polygon, and one inside its hole or none. */
function pointForces(draw) {
  const [vertices, viscosity] = [draw.polygon(), draw.logUniform(1e-3, 1e3)];
  const force = () => [draw.between(-1, 1), draw.between(-1, 1)];
  const [outside, inside] = draw.scaled([
    [draw.between(1.7, 3), draw.between(-2, 2)],
    [draw.between(-0.05, 0.05), draw.between(-0.05, 0.05)],
  ]);
  const hole = draw.pick(null, { circle: { center: [0, 0], radius: 0.2 * draw.size } }, { vertices: draw.bar(1.5) });
  if (hole?.vertices) hole.vertices = hole.vertices.map((vertex) => vertex.map((part) => 0.18 * part));
  const held = force();
  const terms = [[outside, force()], ...(hole ? [[inside, held]] : [])].map(([at, f]) =>
    stokeslet(at, f, viscosity, draw.size),
  );
  const total = (name) => (point) => terms.map((term) => term[name](point)).reduce(add);
  const velocity = [0, 1].map((k) => terms.map(({ texts }) => texts[k]).join('+'));
  const onHole = held.map((part) => -4 * PI * viscosity * part);
  const torque = inside[0] * onHole[1] - inside[1] * onHole[0];
  return {
    problem: {
      equation: 'stokes',
      vertices,
      viscosity,
      velocity,
      holes: hole ? [hole] : [],
      tolerance: draw.tolerance,
    },
    points: [0.3, 0.6, 0.9, 0.999].flatMap((share) => vertices.slice(0, 3).map((v) => v.map((part) => share * part))),
    u: (point) => total('u')(point) - total('u')(vertices[0]),
    fields: { velocity: total('velocity'), vorticity: total('vorticity') },
    differences: { pressure: total('pressure') },
    quantities: hole
      ? [
          { name: 'force', of: { loop: 1 }, value: onHole },
          { name: 'torque', of: { loop: 1 }, value: torque },
        ]
      : [],
  };
}

/** Poiseuille's flow between two pressures, at any angle, in a whole channel or in half of one. */
function channel(draw) {
  const [angle, length, viscosity] = [draw.between(0, 7), draw.logUniform(0.3, 20), draw.logUniform(1e-3, 1e3)];
  const turned = ([x, y], by = angle) => [x * cos(by) - y * sin(by), x * sin(by) + y * cos(by)];
  const [top, drop] = [draw.pick(1, 0.5), (8 * viscosity * length) / draw.size];
  const placed = (points) => draw.scaled(points.map((point) => turned(point)));
  const local = (f) => (point) => f(...turned(point, -angle).map((part) => part / draw.size));
  const sides = [{}, { pressure: 0 }, top < 1 ? { slip: true } : {}, { pressure: drop }];
  const vertices = placed([0, 1, 1, 0].map((x, k) => [x * length, k < 2 ? 0 : top]));
  return {
    problem: { equation: 'stokes', vertices, viscosity, sides, tolerance: draw.tolerance },
    points: placed([0.001, 0.2, 0.5].flatMap((x) => [0.01, 0.45].map((y) => [x * length, y]))),
    u: local((x, y) => draw.size * y * y * (2 - (4 * y) / 3)),
    fields: {
      velocity: local((x, y) => turned([4 * y * (1 - y), 0])),
      pressure: local((x) => drop * (1 - x / length)),
    },
    quantities: [
      { name: 'flowRate', value: (2 / 3) * top * draw.size },
      { name: 'force', of: { side: 0 }, value: turned([1, -length].map((part) => 4 * viscosity * length * part)) },
    ],
  };
}

/** Sommerfeld's journal bearing, without the approximation of a thin film (Wannier, 1950). */
function bearing(draw) {
  const r = draw.between(0.2, 0.8);
  const e = draw.between(0.1, 0.8) * (1 - r);
  const d1 = (1 - r * r) / (2 * e) - e / 2;
  const [d2, s] = [d1 + e, Math.sqrt(d1 * d1 - r * r)];
  const logarithm = log(((d1 + s) * (d2 - s)) / ((d1 - s) * (d2 + s)));
  const load = (8 * PI * e * r) / ((r * r + 1) * logarithm - 4 * s * e);
  const holes = [{ circle: { center: [e * draw.size, 0], radius: r * draw.size }, belt: 1 }];
  return {
    problem: { equation: 'stokes', circle: { center: [0, 0], radius: draw.size }, holes, tolerance: draw.tolerance },
    quantities: [{ name: 'force', of: { loop: 1 }, value: [0, load], known: 1e-11 * load }],
  };
}

/** A rectangle that sags like sin² sin², and an ellipse under an even load (Timoshenko, section 71). */
function plate(draw) {
  const [a, b] = [draw.size, draw.size * draw.between(0.4, 1)];
  const common = { equation: 'plate', poissonRatio: 0.25, tolerance: draw.tolerance };
  const points = [0.1, 0.4, 0.69].map((share) => [share * a, (0.8 - share) * b]);
  if (draw.random() < 0.5) {
    const [p, q] = [PI / a, PI / b];
    const [cx, cy] = [`cos(${p}*x)`, `cos(${q}*y)`];
    const source = `(${p ** 4}*${cx}+${q ** 4}*${cy}+${(p * p + q * q) ** 2}*${cx}*${cy})/4`;
    const bend = (rate, along, other) => (rate * rate * cos(rate * along) * (1 + cos(other))) / 4;
    return {
      problem: { ...common, vertices: draw.bar(a / b), source },
      points,
      u: ([x, y]) => ((1 + cos(p * x)) * (1 + cos(q * y))) / 4,
      fields: { momentX: ([x, y]) => bend(p, x, q * y) + 0.25 * bend(q, y, p * x) },
    };
  }
  const sides = [1, -1].map((sign) => ({ curve: `${sign}*(${a}*cos(pi*t)+i*${b}*sin(pi*t))` }));
  const source = 8 * (3 / a ** 4 + 3 / b ** 4 + 2 / (a * b) ** 2);
  return {
    problem: { ...common, vertices: [a, -a].map((x) => [x, 0]), sides, source },
    points,
    u: ([x, y]) => (1 - (x / a) ** 2 - (y / b) ** 2) ** 2,
    fields: { momentXY: ([x, y]) => (-0.75 * 8 * x * y) / (a * b) ** 2 },
  };
}

const withQuantities = (make) => (draw) => ({ quantities: [], ...make(draw) });
export const FLOWS = { pointForces, channel, bearing, plate: withQuantities(plate) };

/** A random polygon with one side moving, solved at 1e-6 and judged by a tighter solve and by its own walls. */
export function auditDrivenPolygon(solver, seed) {
  const random = seeded(seed);
  const vertices = simplePolygon(3 + Math.floor(8 * random()), random);
  const problem = { equation: 'stokes', vertices, sides: vertices.map((_, k) => (k === 0 ? { belt: 1 } : {})) };
  const [solution, truth] = [1e-6, 1e-9].map((tolerance) => solver.solve(problem, { tolerance }));
  let ratio = 0;
  vertices.forEach((a, k) => {
    const b = vertices[(k + 1) % vertices.length];
    const span = [0, 1].map((c) => b[c] - a[c]);
    const wall = span.map((part) => (k === 0 ? part / hypot(...span) : 0));
    for (const t of [1e-7, 1e-5, 1e-3, 0.013, 0.11, 0.37, 0.62, 0.93, 0.997, 1 - 1e-6]) {
      const point = a.map((part, c) => part + t * span[c]);
      ratio = Math.max(ratio, errorRatio(solution.field('velocity', ...point), wall, 1e-15 / Math.min(t, 1 - t)));
    }
  });
  for (let k = 0; k < 60; k++) {
    const point = [2 * random() - 1, 2 * random() - 1];
    for (const [name, exact] of Object.entries(truth.at(...point) ?? {}))
      ratio = Math.max(ratio, errorRatio(solution.field(name, ...point), exact.value, exact.error));
  }
  const { converged, error, unknowns } = solution;
  for (const each of [solution, truth]) each.dispose();
  return { seed, converged, error, unknowns, ratio };
}
