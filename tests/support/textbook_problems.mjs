// Seeded exercises with charges, lift, materials and rough sources, whose solutions are known in closed form.
// Each is made at unit size, as text in X and Y that both the solver's formulas and JavaScript can read.
const { PI, sin, cos, hypot, atan2, sqrt, tan } = Math;

const SQUARE = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, 1],
];
const compile = (text) =>
  new Function('X', 'Y', `const {sin,cos,exp,log,sqrt,hypot,atan2,abs,max}=Math; return ${text.replaceAll('^', '**')}`);
const distance = ([x, y]) => `hypot(X-(${x}),Y-(${y}))`;
const pointCharge = (q, at) => `(${-q / (2 * PI)})*log(${distance(at)})`;
const times = ([a, b], [c, d]) => [a * c - b * d, a * d + b * c];
const over = (a, [c, d]) => times(a, [c / (c * c + d * d), -d / (c * c + d * d)]);
const polar = (r, angle) => [r * cos(angle), r * sin(angle)];

/** The force on a charge q from others, given as [charge over conductivity, place]. */
const forceFrom = (q, [x, y], others) =>
  others.reduce(
    ([fx, fy], [other, [a, b]]) => {
      const factor = (q * other) / (2 * PI * ((x - a) ** 2 + (y - b) ** 2));
      return [fx + factor * (x - a), fy + factor * (y - b)];
    },
    [0, 0],
  );

/** Takes what was made at unit size to the draw's. */
function sized(draw, { problem, u, points = [], quantities = [] }) {
  const { size } = draw;
  const lengths = ['vertices', 'center', 'radius', 'at', 'dipole'];
  const factors = { source: size ** -2, wavenumber: 1 / size, field: 1 / size, curve: size };
  const scale = (value, factor) => {
    if (Array.isArray(value)) return value.map((each) => scale(each, factor));
    if (typeof value === 'number') return value * factor;
    if (typeof value === 'string')
      return `(${factor})*(${value.replaceAll('X', `(x/${size})`).replaceAll('Y', `(y/${size})`)})`;
    if (typeof value !== 'object') return value;
    return Object.fromEntries(
      Object.entries(value).map(([key, each]) => [
        key,
        scale(each, lengths.includes(key) ? size : (factors[key] ?? 1)),
      ]),
    );
  };
  const exact = typeof u === 'string' ? compile(u) : u;
  const inside = Array.from({ length: 12 }, () => [draw.between(-1, 1), draw.between(-1, 1)]);
  return {
    problem: { ...scale(problem, 1), tolerance: Math.max(draw.tolerance, problem.wavenumber ? 1e-6 : 1e-8) },
    points: exact ? draw.scaled([...points, ...inside]) : [],
    u: ([x, y]) => exact(x / size, y / size),
    quantities: quantities.map((each) =>
      each.name === 'force' ? { ...each, value: scale(each.value, 1 / size) } : each,
    ),
  };
}

/** A charge and a dipole in a grounded disk. */
function images(draw) {
  const [q, a] = [draw.between(-3, 3), 1 - draw.logUniform(1e-3, 0.9)];
  const angle = draw.between(0, 7);
  const [at, image] = [polar(a, angle), polar(1 / a, angle)];
  const dipole = draw.pick([0, 0], polar(0.3, draw.between(0, 7)));
  const moment = `((${dipole[0] / (2 * PI)})*X+(${dipole[1] / (2 * PI)})*Y)`;
  const force = { name: 'force', of: { charge: 0 }, value: forceFrom(q, at, [[-q, image]]) };
  return {
    problem: {
      circle: { center: [0, 0], radius: 1 },
      dirichlet: 0,
      charges: [
        { at, charge: q },
        { at: [0, 0], dipole },
      ],
    },
    u: `${pointCharge(q, at)}+${pointCharge(-q, image)}+(${(q * Math.log(a)) / (2 * PI)})+${moment}*(1/(X*X+Y*Y)-1)`,
    points: [polar(0.9999, angle), polar(a - 1e-3, angle)],
    quantities: [{ name: 'flux', of: { loop: 0 }, value: -q }, ...(dipole[0] ? [] : [force])],
  };
}

/** A charge beside a charged wire in the open, which may wear a coat of conductivity 1 that it touches. */
function wire(draw) {
  const [q, charge, radius] = [draw.between(-3, 3), draw.pick(0, draw.between(-3, 3)), 0.4];
  const [d, angle] = [radius * (1 + draw.logUniform(0.02, 3)), draw.between(0, 7)];
  const [at, image] = [polar(d, angle), polar(radius ** 2 / d, angle)];
  const shift = ((q + charge) * -Math.log(draw.size)) / (2 * PI);
  const u = `${pointCharge(q, at)}+${pointCharge(-q, image)}+${pointCharge(q + charge, [0, 0])}+(${shift})`;
  const coat = { vertices: [[0, 0], polar(1, angle + 2), polar(1, angle + 4)] };
  return {
    problem: {
      holes: [{ circle: { center: [0, 0], radius }, floating: true, charge }],
      charges: [{ at, charge: q }],
      inclusions: draw.pick([], [coat]),
    },
    u,
    points: [[30, 40]],
    quantities: [
      { name: 'potential', of: { loop: 1 }, value: compile(u)(radius, 0), known: 1e-14 },
      {
        name: 'force',
        of: { charge: 0 },
        value: forceFrom(q, at, [
          [-q, image],
          [q + charge, [0, 0]],
        ]),
      },
    ],
  };
}

/** A charge above a substrate, with a hole or a slit that lies on it or crosses it. */
function substrate(draw) {
  const c = draw.logUniform(1e-2, 1e2);
  const [x, y] = [draw.between(0.2, 0.8), draw.logUniform(0.01, 0.8)];
  const reflected = (1 - c) / (1 + c);
  const u = `${pointCharge(1, [x, y])}*(1+(${reflected})*(Y<0))+(Y>=0)*${pointCharge(reflected, [x, -y])}+X`;
  const extra = draw.pick(
    {},
    { holes: [{ circle: { center: [-0.5, draw.between(-0.15, 0.15)], radius: 0.2 } }] },
    {
      holes: [
        {
          vertices: [
            [-0.7, 0],
            [-0.2, 0],
            [-0.4, 0.3],
          ],
        },
      ],
    },
    {
      slits: [
        {
          vertices: [
            [-0.7, draw.pick(0, -0.3)],
            [-0.2, draw.pick(0, 0.2)],
          ],
        },
      ],
    },
  );
  const force = forceFrom(1, [x, y], [[reflected, [x, -y]]]);
  return {
    problem: {
      vertices: SQUARE,
      dirichlet: u,
      ...extra,
      charges: [{ at: [x, y], charge: 1 }],
      inclusions: [
        {
          vertices: [
            [-1, -1],
            [1, -1],
            [1, 0],
            [-1, 0],
          ],
          conductivity: c,
        },
      ],
    },
    u,
    points: [
      [x, 0],
      [1, 0],
      [0.999, -0.001],
    ],
    quantities: [{ name: 'force', of: { charge: 0 }, value: [force[0] - 1, force[1]] }],
  };
}

/** The singular solution at the tip of a wedge of another material, which reaches the wall. */
function wedge(draw) {
  const [half, c] = [draw.between(0.15, 0.75), draw.logUniform(1e-2, 1e2)];
  const even = c > 1;
  const mismatch = (a) =>
    (even ? c : 1) * sin(a * half) * cos(a * (PI - half)) + (even ? 1 : c) * cos(a * half) * sin(a * (PI - half));
  let [low, high] = [0.5, 1];
  for (let k = 0; k < 60; k++)
    [low, high] = mismatch((low + high) / 2) > 0 ? [(low + high) / 2, high] : [low, (low + high) / 2];
  const [f, theta] = [even ? 'cos' : 'sin', 'atan2(Y,X)'];
  const ratio = Math[f](low * half) / Math[f](low * (PI - half));
  const outside = `(${ratio})*${f}(${low}*atan2(Y,-X))`;
  const u = `hypot(X,Y)^${low}*((abs(${theta})<${half})*${f}(${low}*${theta})+(abs(${theta})>=${half})*${outside})`;
  return {
    problem: {
      vertices: SQUARE,
      dirichlet: u,
      inclusions: [
        {
          vertices: [
            [0, 0],
            [1, -tan(half)],
            [1, tan(half)],
          ],
          conductivity: c,
        },
      ],
    },
    u,
    points: [
      [0, 0],
      [1e-9, 0],
      [-1e-6, 1e-6],
      [1e-3, 1e-3],
    ],
  };
}

/** Keller's duality gives the conductance. */
function checkerboard(draw) {
  const conductivity = draw.logUniform(1e-4, 1e4);
  const quarter = (shift) => ({ vertices: SQUARE.map((vertex) => vertex.map((x) => (x + shift) / 2)), conductivity });
  return {
    problem: {
      vertices: SQUARE,
      sides: [{ dirichlet: -1 }, { neumann: 0 }, { dirichlet: 1 }, { neumann: 0 }],
      inclusions: [quarter(-1), quarter(1)],
    },
    quantities: [
      { name: 'conductance', value: sqrt(conductivity) },
      { name: 'flux', of: { side: 2 }, value: 2 * sqrt(conductivity) },
      { name: 'integral', value: 0 },
    ],
  };
}

/** Rings of three materials between a wire and its sheath. */
function coats(draw) {
  const radii = [0.1, draw.between(0.12, 0.4), draw.between(0.45, 0.95), 1];
  const c = [draw.logUniform(0.01, 100), draw.logUniform(0.01, 100), 1];
  const [filled, empty] = [c, [1, 1, 1]].map(
    (each) => (2 * PI) / each.reduce((sum, v, k) => sum + Math.log(radii[k + 1] / radii[k]) / v, 0),
  );
  const circle = (k) => ({ center: [0, 0], radius: radii[k] });
  return {
    problem: {
      circle: circle(3),
      dirichlet: 0,
      holes: [{ circle: circle(0), dirichlet: 1 }],
      inclusions: [0, 1].map((k) => ({ circle: circle(k + 1), conductivity: c[k] })),
    },
    quantities: [
      { name: 'conductance', value: filled },
      { name: 'flux', of: { loop: 1 }, value: filled },
      { name: 'flux', of: { loop: 3 }, value: filled },
      { name: 'effectivePermittivity', value: filled / empty },
      { name: 'impedance', value: 376.730313412 / sqrt(filled * empty) },
    ],
  };
}

/** Joukowski's aerofoil, and his cambered plate as an arc or as a formula. */
function wing(draw) {
  const [thick, camber, attack] = [
    draw.pick(0, draw.between(0.05, 0.3)),
    draw.between(0, 0.3),
    draw.between(-0.3, 0.3),
  ];
  const [radius, beta] = [hypot(1 + thick, camber), atan2(camber, 1 + thick)];
  const on = (from, span) => {
    const zeta = `((${-thick}+${camber}*i)+${radius}*exp(i*(${from}+(${span})*t)))`;
    return `${zeta}+1/${zeta}`;
  };
  const zeta = [-thick - radius * cos(beta), camber + radius * sin(beta)];
  const nose = zeta.map((part, k) => part + over([1, 0], zeta)[k]);
  // The speed along the parameter must not vanish at the cusp, so it goes as a square root there.
  const sides = [
    { curve: on(-beta, PI).replaceAll('*t)', '*sqrt(t))') },
    { curve: on(-beta, -PI).replaceAll('*t)', '*sqrt(1-t))') },
  ];
  const turn = 4 * Math.atan(camber);
  const arc = draw.pick({ bulge: -camber }, { curve: `-2+4*(exp(-i*${turn}*t)-1)/(exp(-i*${turn})-1)` });
  const body =
    thick > 0.25
      ? { holes: [{ vertices: [[2, 0], nose], sides, floating: true, kutta: 0 }] }
      : {
          slits: [
            {
              vertices: [
                [-2, 0],
                [2, 0],
              ],
              sides: [arc],
              floating: true,
              kutta: 1,
            },
          ],
        };
  const circulation =
    4 * PI * (body.holes ? radius * sin(attack + beta) : hypot(1, camber) * sin(attack + Math.atan(camber)));
  return {
    // A cusp allows about seven digits.
    problem: {
      ...body,
      field: [sin(attack), -cos(attack)],
      ...(body.holes && { tolerance: Math.max(draw.tolerance, 1e-6) }),
    },
    quantities: [
      { name: 'circulation', value: circulation },
      { name: 'flux', of: { loop: 1 }, value: -circulation },
      ...(body.slits ? [{ name: 'liftCoefficient', value: circulation / 2 }] : []),
    ],
  };
}

/** Sources that jump, have a kink, or are peaked at a point. */
function rough(draw) {
  const part = () => {
    const [at, size, angle] = [
      [draw.between(-0.7, 0.7), draw.between(-0.7, 0.7)],
      draw.logUniform(1e-3, 0.8),
      draw.pick(0, draw.between(0, 7)),
    ];
    const [r, s] = [distance(at), `(${cos(angle)}*(X-(${at[0]}))+(${sin(angle)})*(Y-(${at[1]})))`];
    const [dx, dy] = [`(X-(${at[0]}))`, `(Y-(${at[1]}))`];
    const oval = `(${dx}^2+2*${dy}^2-${Math.max(size, 0.05) ** 2})`;
    return draw
      .pick(
        [`(${s}>0)`, `(${s}>0)*${s}^2/2`],
        [`abs(${s})`, `abs(${s})^3/6`],
        [`(${r}<${size})*${2 / size ** 2}`, `log(max(${r},${size}))+(${r}<${size})*((${r}/${size})^2-1)/2`],
        [`(${oval}>0)*(2*${oval}*6+2*(4*${dx}^2+16*${dy}^2))`, `(${oval}>0)*${oval}^2`],
        [r, `${r}^3/9`],
        [`1/${r}`, r],
        [`${s}/${r}`, `${s}*${r}/3`],
        [`${4 / size ** 2}*((${r}/${size})^2-1)*exp(-((${r}/${size})^2))`, `exp(-((${r}/${size})^2))`],
      )
      .concat([at]);
  };
  const parts = [part(), ...draw.pick([], [part()]), ...draw.pick([], [['-cos(X)', 'cos(X)', [0, 0]]])];
  const [source, u] = [0, 1].map((k) => parts.map((each) => `(${each[k]})`).join('+'));
  return {
    problem: { vertices: SQUARE, dirichlet: u, source },
    u,
    points: parts.map((each) => each[2].map((x) => x + 1e-4)),
  };
}

/** Holes that touch the wall or each other at a point, and a slit that ties one to the wall. */
function touching(draw) {
  const [x, r] = [draw.between(-0.4, 0.4), draw.between(0.15, 0.4)];
  const u = `${pointCharge(1, [x, r - 1])}+exp(X)*cos(Y)`;
  const [disk, kite] = [
    { circle: { center: [x, r - 1], radius: r } },
    {
      vertices: [
        [x, -1],
        [x + r, r - 1],
        [x, 2 * r - 1],
        [x - r, r - 1],
      ],
    },
  ];
  const small = { circle: { center: [x, r - 1], radius: r / 2 } };
  const things = draw.pick(
    { holes: [disk] },
    { holes: [kite] },
    {
      holes: [
        kite,
        {
          vertices: [
            [x, 2 * r - 1],
            [0.5, 0.5],
            [-0.5, 0.6],
          ],
        },
      ],
    },
    {
      holes: [small],
      slits: [
        {
          vertices: [
            [x, -1],
            [x, r / 2 - 1],
          ],
        },
      ],
    },
  );
  return { problem: { vertices: SQUARE, dirichlet: u, ...things }, u, points: [[x + 0.02, -0.9999]] };
}

function spline(draw) {
  const vertices = [...Array(draw.pick(5, 8, 14))].map((_, k, list) =>
    polar(draw.between(0.7, 1), (2 * PI * (k + draw.between(-0.15, 0.15))) / list.length),
  );
  const u = `${pointCharge(1, [1.3, 0.4])}+exp(X)*cos(Y)`;
  return { problem: { vertices, smooth: true, corners: draw.pick([], [0], [1, 2]), dirichlet: u }, u };
}

/** A standing wave that is refracted into a slab of glass. */
function glass(draw) {
  const [k, index] = [draw.between(1, 6), draw.between(1.1, 2.5)];
  const along = k * draw.random();
  const [above, below] = [k, k * index].map((each) => sqrt(each ** 2 - along ** 2));
  const u = `cos(${along}*X+1)*((Y>0)*(cos(${above}*Y)+sin(${above}*Y)/${above})+(Y<=0)*(cos(${below}*Y)+sin(${below}*Y)/${below}))`;
  return {
    problem: {
      vertices: SQUARE,
      dirichlet: u,
      wavenumber: k,
      inclusions: [
        {
          vertices: [
            [-1, -1],
            [1, -1],
            [1, 0],
            [-1, 0],
          ],
          index,
        },
      ],
    },
    u,
  };
}

/** The wave round the edge of a soft screen. */
function screen(draw) {
  const k = draw.between(1, 6);
  const u = `sin(${k}*hypot(X,Y))/sqrt(hypot(X,Y))*cos(atan2(Y,X)/2)`;
  return {
    problem: {
      vertices: SQUARE,
      dirichlet: u,
      wavenumber: k,
      slits: [
        {
          vertices: [
            [-1, 0],
            [0, 0],
          ],
          dirichlet: 0,
        },
      ],
    },
    u,
    points: [[1e-6, 1e-6]],
  };
}

export const TEXTBOOK = Object.fromEntries(
  Object.entries({
    images,
    wire,
    substrate,
    wedge,
    checkerboard,
    coats,
    wing,
    rough,
    touching,
    spline,
    glass,
    screen,
  }).map(([name, make]) => [name, (draw) => sized(draw, make(draw))]),
);
