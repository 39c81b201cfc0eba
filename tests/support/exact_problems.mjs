// Seeded problems whose solution is known, with the true value of each reading.
import { FORMS, place } from './exact_terms.mjs';
import { FLOWS } from './flow_problems.mjs';
import { seeded, SHAPES, starPolygon } from './problems.mjs';
import { TEXTBOOK } from './textbook_problems.mjs';

/** By halves, which keeps the rounding of a long sum small. */
function sum(list, f, from = 0, to = list.length) {
  if (to - from < 2) return to > from ? f(list[from]) : 0;
  return sum(list, f, from, (from + to) >> 1) + sum(list, f, (from + to) >> 1, to);
}
const dot = (a, b) => a[0] * b[0] + a[1] * b[1];

/** The tanh-sinh rule on [0, 1], which is exact to rounding for what is bounded at the ends. */
const RULE = Array.from({ length: 409 }, (_, k) => {
  const [t, h] = [(k - 204) / 64, 1 / 64];
  const s = (Math.PI / 2) * Math.sinh(t);
  return [1 / (1 + Math.exp(-2 * s)), (h * Math.PI * Math.cosh(t)) / (4 * Math.cosh(s) ** 2)];
});

function straightSide(a, b) {
  const length = Math.hypot(b[0] - a[0], b[1] - a[1]);
  const normal = [(b[1] - a[1]) / length, (a[0] - b[0]) / length];
  const at = (t) => [a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1])];
  const integral = (f) => length * sum(RULE, ([t, weight]) => weight * f(at(t), normal));
  return { a, b, length, integral, normalText: normal.map((part) => `(${part})`) };
}

function circularHole([cx, cy], radius) {
  const normals = Array.from({ length: 256 }, (_, k) => [Math.cos((k * Math.PI) / 128), Math.sin((k * Math.PI) / 128)]);
  const length = 2 * Math.PI * radius;
  const integral = (f) => (length / 256) * sum(normals, (n) => f([cx - radius * n[0], cy - radius * n[1]], n));
  return { length, integral, normalText: [`((${cx})-x)/${radius}`, `((${cy})-y)/${radius}`] };
}

/** One seed's random choices. Shapes are anticlockwise, and star-shaped about the origin. */
class Draw {
  constructor(seed) {
    this.random = seeded(seed);
    this.size = this.logUniform(1e-3, 1e3);
    this.tolerance = this.pick(1e-3, 1e-4, 1e-6, 1e-6, 1e-8, 1e-10);
  }
  between = (low, high) => low + (high - low) * this.random();
  logUniform = (low, high) => low * (high / low) ** this.random();
  pick = (...choices) => choices[Math.floor(this.random() * choices.length)];
  scaled = (points) => points.map(([x, y]) => [x * this.size, y * this.size]);
  kind = () => this.pick('dirichlet', 'neumann', 'neumann', 'robin');

  polygon() {
    const ell = SHAPES['L-shape'].map(([x, y]) => [x - 0.5, y - 0.5]);
    return this.scaled(this.random() < 0.2 ? ell : starPolygon(this.pick(4, 5, 6, 8), 1e6 * this.random()));
  }

  bar(aspect) {
    return this.scaled([-1, 1, 1, -1].map((x, k) => [x, (k < 2 ? -1 : 1) / aspect]));
  }

  term(form, where = {}) {
    const [angle, amplitude] = [this.between(0, 7), this.between(0.3, 1) * this.pick(-1, 1)];
    return place(form, { origin: [0, 0], angle, size: this.size, amplitude, ...where });
  }

  smoothTerms() {
    const outside = this.scaled([[this.between(1.7, 3), this.between(-2, 2)]])[0];
    return [this.term(FORMS.decay()), this.term(FORMS.saddle()), this.term(FORMS.charge(), { origin: outside })];
  }

  /** The leading singularity at the widest corner, which meets the conditions on both its sides with data 0. */
  cornerTerm(vertices, kinds) {
    const n = vertices.length;
    const corners = vertices.map((origin, k) => {
      const [out, back] = [1, n - 1].map((step) => vertices[(k + step) % n].map((part, i) => part - origin[i]));
      const opening = Math.PI - Math.atan2(out[0] * back[1] - out[1] * back[0], -dot(out, back));
      return { origin, k, opening, angle: Math.atan2(out[1], out[0]) + opening / 2 };
    });
    const { origin, k, opening, angle } = corners.reduce((a, b) => (b.opening > a.opening ? b : a));
    const own = [k, (k + n - 1) % n];
    const [heldAfter, heldBefore] = own.map((side) => kinds[side] === 'dirichlet');
    const p = Math.PI / opening / (heldAfter === heldBefore ? 1 : 2);
    const phase = (p * opening) / 2 - (heldAfter ? Math.PI / 2 : 0);
    return { ...this.term(FORMS.corner(p, phase), { origin, angle }), own };
  }
}

/** The problem whose conditions the sum of the terms meets, and its true readings. */
function manufacture(draw, { vertices, kinds, terms, hole, alpha = draw.logUniform(1e-10, 1e6), more = {} }) {
  const sides = vertices.map((a, k) => straightSide(a, vertices[(k + 1) % vertices.length]));
  const pieces = hole ? [...sides, circularHole(hole.center, hole.radius)] : sides;
  const conditions = pieces.map(({ normalText }, k) => {
    const others = terms.filter(({ own }) => !own?.includes(k));
    const values = (list) => list.map((term) => term.valueText).join('+') || '0';
    const slopes = others.map((term) => term.slopeText(...normalText)).join('+') || '0';
    if (kinds[k] === 'robin') return { robin: { alpha, value: `${slopes}+(${alpha})*(${values(terms)})` } };
    return kinds[k] === 'dirichlet' ? { dirichlet: values(others) } : { neumann: slopes };
  });
  const problem = { vertices, sides: conditions.slice(0, sides.length), tolerance: draw.tolerance, ...more };
  if (hole) problem.holes = [{ circle: hole, ...conditions.at(-1) }];
  const sources = terms.flatMap((term) => term.laplacianText ?? []);
  if (sources.length > 0 && !more.wavenumber) problem.source = sources.join('+');

  const total = (point) => sum(terms, (term) => term.u(...point));
  const free = !more.wavenumber && kinds.every((kind) => kind === 'neumann');
  const mean = free ? sum(pieces, (piece) => piece.integral(total)) / sum(pieces, (piece) => piece.length) : 0;
  const around = (f) => sum(pieces, (piece) => piece.integral(f));
  const flux = (piece, k) =>
    sum(terms, (term) => {
      if (!term.own) return piece.integral((point, normal) => dot(term.gradient(...point), normal));
      if (term.own.includes(k) && kinds[k] !== 'dirichlet') return 0;
      return piece.a ? term.conjugate(...piece.b) - term.conjugate(...piece.a) : 0;
    });
  const quantities = [];
  if (!more.wavenumber) {
    const integral = around((point, n) => sum(terms, (term) => dot(term.F(...point), n)) - (mean * dot(point, n)) / 2);
    quantities.push({ name: 'integral', value: integral });
    // The points of the rule are rounded, which shows in the flux where u is steep.
    const steepest = ({ a, b }) =>
      sum([a, b], (end) => sum(terms, (t) => (t.own ? 0 : Math.hypot(...t.gradient(...end)))));
    const known = (side) => (Number.EPSILON / 4) * draw.size * steepest(side);
    sides.forEach((side, k) =>
      quantities.push({ name: 'flux', of: { side: k }, value: flux(side, k), known: known(side) }),
    );
    if (hole) quantities.push({ name: 'flux', of: { loop: 1 }, value: flux(pieces.at(-1), -1) });
  }
  const near = (share) => vertices.map((vertex) => vertex.map((part) => part * share));
  const middles = sides.map(({ a, b }) => a.map((part, i) => 0.999 * (0.4 * part + 0.6 * b[i])));
  return {
    problem,
    points: [...near(0.1), ...near(0.6), ...near(0.99), ...near(1 - 1e-6), ...middles],
    u: (point) => total(point) - mean,
    gradient: (point) => [0, 1].map((i) => sum(terms, (term) => term.gradient(...point)[i])),
    quantities,
  };
}

function polygonWith(draw, kindOf, extra = () => ({})) {
  const vertices = draw.polygon();
  const kinds = [...vertices.map(kindOf), kindOf()];
  const { terms = [], ...rest } = extra();
  if (!rest.hole) kinds.pop();
  const all = [...draw.smoothTerms(), ...terms, draw.cornerTerm(vertices, kinds)];
  return manufacture(draw, { vertices, kinds, terms: all, ...rest });
}

/** A disk in a uniform field: of another material, or a floating conductor. */
function diskInField(draw, contrast, more) {
  const circle = { center: [0, 0], radius: draw.size * draw.between(0.05, 0.3) };
  const vertices = draw.polygon();
  const terms = [draw.term(FORMS.disk(contrast), { size: circle.radius }), draw.term(FORMS.constant())];
  const kinds = vertices.map((_, k) => (k === 0 ? 'dirichlet' : draw.kind()));
  return { ...manufacture(draw, { vertices, kinds, terms, more: more(circle) }), circle, level: terms[1].u(0, 0) };
}

function waves(draw, vertices, kinds, wavenumber, terms = []) {
  const plane = () => draw.term(FORMS.ripple(), { size: 1 / wavenumber, origin: vertices[0] });
  const alpha = draw.pick(`-i*${wavenumber}`, draw.logUniform(1e-3, 1e3));
  draw.tolerance = Math.max(draw.tolerance, 1e-8);
  return manufacture(draw, { vertices, kinds, alpha, terms: [plane(), plane(), ...terms], more: { wavenumber } });
}

const FAMILIES = {
  held: (draw) => polygonWith(draw, () => 'dirichlet'),
  mixed: (draw) => polygonWith(draw, draw.kind),
  cooled: (draw) => polygonWith(draw, () => draw.pick('robin', 'robin', 'neumann')),
  insulated: (draw) => polygonWith(draw, () => 'neumann'),
  heated: (draw) =>
    polygonWith(draw, draw.kind, () => ({ terms: [draw.term(draw.pick(FORMS.cubic, FORMS.ripple)())] })),
  holed: (draw) =>
    polygonWith(draw, draw.kind, () => ({
      terms: [draw.term(FORMS.charge())],
      hole: { center: [0, 0], radius: draw.size * draw.between(0.02, 0.3) },
    })),
  bar(draw) {
    const aspect = draw.logUniform(3, 1000);
    const vertices = draw.bar(aspect);
    const kinds = [draw.pick('neumann', 'robin'), draw.kind(), 'neumann', draw.pick('dirichlet', 'robin')];
    const end = draw.term(FORMS.decay(), { origin: vertices[0], angle: 0, size: draw.size / aspect });
    const heat = draw.random() < 0.3 ? [draw.term(FORMS.cubic())] : [];
    return manufacture(draw, { vertices, kinds, terms: [...draw.smoothTerms(), end, ...heat] });
  },
  material(draw) {
    const conductivity = draw.logUniform(1e-4, 1e4);
    const contrast = (1 - conductivity) / (1 + conductivity);
    return diskInField(draw, contrast, (circle) => ({ inclusions: [{ circle, conductivity }] }));
  },
  conductor(draw) {
    const exact = diskInField(draw, -1, (circle) => ({ holes: [{ circle, floating: true }] }));
    exact.quantities[0].value -= exact.level * Math.PI * exact.circle.radius ** 2;
    exact.quantities.push({ name: 'potential', of: { loop: 1 }, value: exact.level });
    return exact;
  },
  room(draw) {
    const vertices = draw.polygon();
    return waves(draw, vertices, vertices.map(draw.kind), draw.logUniform(0.01, 10) / draw.size);
  },
  resonance(draw) {
    const aspect = draw.between(1, 2);
    const mode = ((Math.PI / 2) * Math.hypot(draw.pick(1, 2, 3), draw.pick(1, 2) * aspect)) / draw.size;
    const kinds = Array(4).fill(draw.pick('dirichlet', 'neumann'));
    return waves(draw, draw.bar(aspect), kinds, mode * (1 + draw.pick(-1, 1) * draw.logUniform(1e-7, 1e-2)));
  },
  edge(draw) {
    const [a, ...rest] = draw.bar(draw.between(1, 2));
    const [origin, k] = [[draw.size * draw.between(-0.5, 0.5), a[1]], draw.between(0.5, 5) / draw.size];
    const term = { ...draw.term(FORMS.edgeWave(), { origin, angle: 0, size: 1 / k }), own: [0, 1] };
    return waves(draw, [a, origin, ...rest], ['neumann', 'dirichlet', draw.kind(), draw.kind(), draw.kind()], k, [
      term,
    ]);
  },
  /** A quarter ring between its ends, or two circles off centre. */
  resistor(draw) {
    const [r, d] = [draw.between(0.05, 0.9), draw.random()];
    const offset = 0.9 * d * (1 - r);
    const bulge = Math.tan(Math.PI / 8);
    const ring = {
      vertices: draw.scaled([
        [r, 0],
        [1, 0],
        [0, 1],
        [0, r],
      ]),
      sides: [{ dirichlet: 0 }, { neumann: 0, bulge }, { dirichlet: 1 }, { neumann: 0, bulge: -bulge }],
    };
    const cable = {
      circle: { center: [0, 0], radius: draw.size },
      dirichlet: 0,
      holes: [{ circle: { center: [offset * draw.size, 0], radius: r * draw.size }, dirichlet: 1 }],
    };
    const [problem, value] = draw.pick(
      [ring, (-2 * Math.log(r)) / Math.PI],
      [cable, (2 * Math.PI) / Math.acosh((1 + r * r - offset * offset) / (2 * r))],
    );
    return { problem: { ...problem, tolerance: draw.tolerance }, quantities: [{ name: 'conductance', value }] };
  },
  map(draw) {
    const [a, angle] = [1 - draw.logUniform(1e-3, 1), draw.pick(0, draw.between(0, 7))];
    const [center] = draw.scaled([[a * Math.cos(angle), a * Math.sin(angle)]]);
    const problem = { circle: { center: [0, 0], radius: draw.size }, conformal: { center }, tolerance: draw.tolerance };
    return { problem, quantities: [{ name: 'conformalRadius', value: draw.size * (1 - a * a) }] };
  },
  ...TEXTBOOK,
  ...FLOWS,
};

export const FAMILY_COUNT = Object.keys(FAMILIES).length;

/** Successive seeds go through the families in turn. */
export function exactProblem(seed) {
  const [family, make] = Object.entries(FAMILIES)[seed % FAMILY_COUNT];
  return { family, points: [], ...make(new Draw(seed)) };
}
