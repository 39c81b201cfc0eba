// The two ways to install with npm, each into an empty folder outside the checkout.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';

import { run, scratchFolder } from '../support/checks.mjs';

// An install fetches its own Dear ImGui, as a user's does. At the same place in the tree, it also hits the compiler's cache.
if (process.env.IMGUI_DIR === resolve('build/imgui')) delete process.env.IMGUI_DIR;

const PROGRAM = `import { createSolver, type Problem } from 'lightning-laplace';
const problem: Problem = { vertices: [[2, 0], [2, 1], [1, 1], [1, 2], [0, 2], [0, 0]], dirichlet: 'x^2' };
const solution = (await createSolver()).solve(problem, { tolerance: 1e-10 });
console.log(solution.u(0.99, 0.99).toFixed(9));
// @ts-expect-error: the types are real
const wrong: string = solution.error;
`;

async function checkInstall(source) {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'package.json'), '{"type": "module"}');
  run(folder, 'npm', 'install', '--no-audit', '--no-fund', source);
  writeFileSync(join(folder, 'main.ts'), PROGRAM);
  run(folder, resolve('node_modules/.bin/tsc'), '--strict', '--module', 'nodenext', '--target', 'es2022', 'main.ts');
  assert.equal(run(folder, process.execPath, 'main.js'), '1.026791926\n');

  const command = join(folder, 'node_modules/.bin/lightning-laplace');
  assert.match(
    run(folder, command, 'solve', resolve('tests/fixtures/shapes/l.csv'), '--at', '0.99,0.99'),
    /= 1\.02679/,
  );
  const server = spawn(command, ['serve', '--port', '0'], { cwd: folder });
  try {
    const said = String(await Promise.race([once(server.stdout, 'data'), once(server.stderr, 'data')]));
    const [url] = /http:\/\/127\.0\.0\.1:\d+\//.exec(said) ?? assert.fail(said);
    assert.match(await (await fetch(url)).text(), /Content-Security-Policy/);
    assert.equal((await fetch(`${url}cli.mjs`)).status, 404);
  } finally {
    server.kill();
  }
}

test('the tarball installs', async () => {
  const folder = scratchFolder();
  await checkInstall(
    join(folder, run('.', 'npm', 'pack', '--silent', '--pack-destination', folder).trim().split('\n').at(-1)),
  );
});

test('the last commit installs from its git URL, which builds it', () =>
  checkInstall(`git+${pathToFileURL(resolve('.'))}`));
