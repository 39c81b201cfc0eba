// A solution as a stand-alone function in Python or MATLAB. The core supplies statements that suit both.
import { describeError, type Accuracy } from './digits.js';

export interface Scripts {
  scale: number;
  complex: boolean;
  title: string;
  regions: string[][];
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
    ...(scripts.regions.length > 1 ? ['Inside inclusion k (from 0), pass k + 1 as the third argument.'] : []),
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
  const regions = scripts.regions.map((statements, k) =>
    [`def _region${k}(z):`, ...statements, 'return f'].join('\n    '),
  );
  return [
    comments(scripts, accuracy)
      .map((line) => `# ${line}`)
      .join('\n'),
    ...(scripts.complex ? ['from scipy.special import hankel1 as besselh, jv as besselj'] : []),
    PYTHON_PRELUDE,
    ...regions.map((region) => `\n${region}\n`),
    `
def lightning_solution(x, y, region=0):
    if getattr(x, "ndim", isinstance(x, (list, tuple))) or getattr(y, "ndim", isinstance(y, (list, tuple))):
        import numpy
        return numpy.vectorize(lightning_solution)(x, y, region)
    f = [${regions.map((_, k) => `_region${k}`).join(', ')}][region](complex(x, y) * ${scripts.scale})
    return complex(f)${scripts.complex ? '' : '.real'}
`,
  ].join('\n');
}

function matlab(scripts: Scripts, accuracy: Accuracy): string {
  const elementwise = (statement: string): string => `  ${statement.replace(/ ([*/]) /g, ' .$1 ')};`;
  return [
    'function u = lightning_solution(x, y, region)',
    ...comments(scripts, accuracy).map((line) => `% ${line}`),
    'if nargin < 3, region = 0; end',
    `z = (x + 1j * y) * ${scripts.scale};`,
    ...scripts.regions.flatMap((statements, k) => [`if region == ${k}`, ...statements.map(elementwise), 'end']),
    `u = ${scripts.complex ? 'f' : 'real(f)'} + zeros(size(z));`,
    'end\n',
  ].join('\n');
}

export function writeCode(language: 'python' | 'matlab', scripts: Scripts, accuracy: Accuracy): string {
  return (language === 'python' ? python : matlab)(scripts, accuracy);
}
