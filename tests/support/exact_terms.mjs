// Solutions in closed form, each as text that both the solver's formulas and JavaScript can read.
// A form is written in its own coordinates X and Y: u, its derivatives, its Laplacian if that is not 0, a field F whose
// divergence is u, and, where du/dn is too singular to integrate, the harmonic conjugate.

const [R, PHI] = ['hypot(X,Y)', 'atan2(Y,X)'];
const homogeneous = (degree, form) => ({ ...form, F: ['X', 'Y'].map((c) => `${c}*(${form.u})/(${degree + 2})`) });

export const FORMS = {
  constant: () => homogeneous(0, { u: '1', dX: '0', dY: '0' }),
  saddle: () => homogeneous(2, { u: 'X*X-Y*Y', dX: '2*X', dY: '-2*Y' }),
  decay: () => ({ u: 'exp(-X)*cos(Y)', dX: '-exp(-X)*cos(Y)', dY: '-exp(-X)*sin(Y)', F: ['-exp(-X)*cos(Y)', '0'] }),
  charge: () => ({
    u: `log(${R})`,
    dX: 'X/(X*X+Y*Y)',
    dY: 'Y/(X*X+Y*Y)',
    F: ['X', 'Y'].map((c) => `${c}*(log(${R})/2-1/4)`),
  }),
  /** r^p cos(p phi + phase). */
  corner: (p, phase) =>
    homogeneous(p, {
      u: `${R}^${p}*cos(${p}*${PHI}+${phase})`,
      dX: `${p}*${R}^(${p - 1})*cos((${p - 1})*${PHI}+${phase})`,
      dY: `-${p}*${R}^(${p - 1})*sin((${p - 1})*${PHI}+${phase})`,
      conjugate: `${R}^${p}*sin(${p}*${PHI}+${phase})`,
    }),
  /** A uniform field round the unit disk, with the contrast b = (1 - conductivity) / (1 + conductivity). */
  disk: (b) => ({
    u: `X+(${b})*X/max(1,X*X+Y*Y)`,
    dX: `1+(${b})*(X*X+Y*Y>1)*(Y*Y-X*X)/(X*X+Y*Y)^2+(${b})*(X*X+Y*Y<1)`,
    dY: `(${b})*(X*X+Y*Y>1)*(-2*X*Y)/(X*X+Y*Y)^2`,
    F: ['X', 'Y'].map((c) => `${c}*(X/3+(${b})*X/(X*X+Y*Y))`),
  }),
  cubic: () => homogeneous(3, { u: 'X*X*Y', dX: '2*X*Y', dY: 'X*X', laplacian: '2*Y' }),
  ripple: () => ({ u: 'cos(X)', dX: '-sin(X)', dY: '0', laplacian: '-cos(X)', F: ['sin(X)', '0'] }),
  /** The wave J_1/2(r) sin(phi/2) of a straight wall, which is held on X > 0 and insulated on X < 0. */
  edgeWave: () => {
    const [f, df] = [`sin(${R})/sqrt(${R})`, `(cos(${R})-sin(${R})/(2*${R}))/sqrt(${R})`];
    const half = `(atan2(-X,Y)/2+${Math.PI / 4})`;
    const [radial, angular] = [`${df}*sin${half}`, `${f}*cos${half}/(2*${R})`];
    return { u: `${f}*sin${half}`, dX: `(X*${radial}-Y*${angular})/${R}`, dY: `(Y*${radial}+X*${angular})/${R}` };
  },
};

const compile = (text) =>
  new Function('X', 'Y', `const {sin,cos,exp,log,sqrt,hypot,atan2,max}=Math; return ${text.replaceAll('^', '**')}`);

/** A form placed at an origin, turned, stretched and scaled. */
export function place(form, { origin: [ox, oy], angle, size, amplitude }) {
  const [c, s] = [Math.cos(angle), Math.sin(angle)];
  const local = (x, y) => [(c * (x - ox) + s * (y - oy)) / size, (c * (y - oy) - s * (x - ox)) / size];
  const [dx, dy] = [`(x-(${ox}))`, `(y-(${oy}))`];
  const text = (formula, factor) =>
    `(${factor})*(${formula
      .replaceAll('X', `((${c / size})*${dx}+(${s / size})*${dy})`)
      .replaceAll('Y', `((${c / size})*${dy}-(${s / size})*${dx})`)})`;
  const scalar = (formula, factor) => {
    const f = compile(formula);
    return (x, y) => factor * f(...local(x, y));
  };
  const vector = (formulas, factor) => {
    const [f, g] = formulas.map((formula) => scalar(formula, factor));
    return (x, y) => [c * f(x, y) - s * g(x, y), s * f(x, y) + c * g(x, y)];
  };
  const slope = amplitude / size;
  return {
    u: scalar(form.u, amplitude),
    gradient: vector([form.dX, form.dY], slope),
    F: form.F && vector(form.F, amplitude * size),
    conjugate: form.conjugate && scalar(form.conjugate, amplitude),
    valueText: text(form.u, amplitude),
    slopeText: (nx, ny) =>
      `((${c})*${nx}+(${s})*${ny})*${text(form.dX, slope)}+((${c})*${ny}-(${s})*${nx})*${text(form.dY, slope)}`,
    laplacianText: form.laplacian && text(form.laplacian, slope / size),
  };
}
