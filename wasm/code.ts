// A solution as a stand-alone function in Python or MATLAB. The core supplies statements that suit both.
import { describeError, type Accuracy } from './digits.js';

export interface Scripts {
  scale: number;
  complex: boolean;
  title: string;
  regions: string[][];
  /** For each region, statements whose f is largest for the one that holds the point. */
  tests: string[][];
}

function comments(scripts: Scripts, accuracy: Accuracy): string[] {
  // Escaped to one line of ASCII and placed after the first two, a title can be neither code nor an encoding line.
  const title = JSON.stringify(scripts.title).replace(
    /[^ -~]/g,
    (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  return [
    `The solution u(x, y), written by Lightning Laplace: ${describeError(accuracy)}.`,
    'It takes numbers or arrays, and means nothing outside the domain.',
    ...(scripts.regions.length > 1
      ? ['It finds the material at each point, unless a third argument names one: k + 1 for inclusion k.']
      : []),
    ...(scripts.title ? [`Title: ${title}`] : []),
  ];
}

const PYTHON_PRELUDE = `from cmath import exp, log, sqrt


def real(z):
    return z.real


def imag(z):
    return z.imag
`;

function python(scripts: Scripts, accuracy: Accuracy): string {
  const define = (name: string, all: string[][]): string[] =>
    all.map((statements, k) => `\n${[`def _${name}${k}(z):`, ...statements, 'return f'].join('\n    ')}\n`);
  const list = (name: string): string => `[${scripts.regions.map((_, k) => `_${name}${k}`).join(', ')}]`;
  const several = scripts.regions.length > 1;
  const search = `scores = [test(z) for test in ${list('test')}]\n        region = scores.index(max(scores))`;
  return [
    comments(scripts, accuracy)
      .map((line) => `# ${line}`)
      .join('\n'),
    ...(scripts.regions.flat().some((statement) => statement.includes('bessel'))
      ? ['from scipy.special import hankel1 as besselh, jv as besselj']
      : []),
    PYTHON_PRELUDE,
    ...define('region', scripts.regions),
    ...(several ? define('test', scripts.tests) : []),
    `
def lightning_solution(x, y, region=None):
    if getattr(x, "ndim", isinstance(x, (list, tuple))) or getattr(y, "ndim", isinstance(y, (list, tuple))):
        import numpy
        return numpy.vectorize(lightning_solution)(x, y, region)
    z = complex(x, y) * ${scripts.scale}
    if region is None:
        ${several ? search : 'region = 0'}
    f = ${list('region')}[region](z)
    return complex(f)${scripts.complex ? '' : '.real'}
`,
  ].join('\n');
}

function matlab(scripts: Scripts, accuracy: Accuracy): string {
  const elementwise = (statement: string): string => `  ${statement.replace(/ ([*/]) /g, ' .$1 ')};`;
  return [
    'function u = lightning_solution(x, y, region)',
    ...comments(scripts, accuracy).map((line) => `% ${line}`),
    `z = (x + 1j * y) * ${scripts.scale};`,
    'u = zeros(size(z));',
    'if nargin < 3',
    '  region = u;',
    '  best = u - Inf;',
    ...(scripts.regions.length > 1 ? scripts.tests : []).flatMap((statements, k) => [
      ...statements.map(elementwise),
      `  region(f > best) = ${k};`,
      '  best = max(best, f);',
    ]),
    'end',
    ...scripts.regions.flatMap((statements, k) => [
      `here = region + zeros(size(z)) == ${k};`,
      'if any(here(:))',
      ...statements.map(elementwise),
      '  f = f + zeros(size(z));',
      `  u(here) = ${scripts.complex ? 'f(here)' : 'real(f(here))'};`,
      'end',
    ]),
    'end\n',
  ].join('\n');
}

export function writeCode(language: 'python' | 'matlab', scripts: Scripts, accuracy: Accuracy): string {
  return (language === 'python' ? python : matlab)(scripts, accuracy);
}
