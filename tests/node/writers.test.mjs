// Files as the real programs write them, against the areas that those programs work out.
import { execFileSync } from 'node:child_process';
import { test } from 'node:test';

import { createSolver } from '../../dist/lightning.mjs';
import { PYTHON } from '../support/checks.mjs';
import { assertShape } from '../support/shapes.mjs';

const solver = await createSolver();

test('NumPy, pandas, Shapely and ezdxf', () => {
  const cases = JSON.parse(execFileSync(PYTHON, ['tests/support/write_shapes.py'], { encoding: 'utf8' }));
  for (const { content, ...expected } of cases) assertShape(solver, content, expected);
});

test('Octave', () => {
  for (const list of ['[0, 2^3^2, 1i]', "[0 -1i +4 - 2i 3].'", '[1, 2^-1^2*8i, -1, -2.^2^-1*1i]']) {
    const script = `z = ${list}; printf("%.17g\\n%s", polyarea(real(z), imag(z)), mat2str(z, 17))`;
    const [area, printed] = execFileSync('octave-cli', ['--eval', script], { encoding: 'utf8', stdio: 'pipe' }).split(
      '\n',
    );
    for (const content of [list, printed]) assertShape(solver, content, { area: Number(area) });
  }
});
