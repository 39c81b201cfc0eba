// The manual's examples run, and print what it says they do.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';

import { createSolver } from '../../dist/lightning.mjs';

const solver = await createSolver();

for (const page of [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
]) {
  test(`the examples and links of ${page}`, () => {
    const text = readFileSync(page, 'utf8');
    const blocks = (language) =>
      [...text.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms'))].map(([, code]) => code);
    for (const code of blocks('json')) {
      const example = JSON.parse(code);
      assert.ok(solver.solve(example.steps ? example.problem : example).converged, code);
    }
    // A comment after console.log gives the line that it prints.
    for (const input of blocks('js').filter((code) => code.includes('import '))) {
      const expected = [...input.matchAll(/console\.log\(.*\); \/\/ (.*)/g)].map(([, line]) => `${line}\n`).join('');
      assert.equal(execFileSync(process.execPath, ['--input-type=module'], { input, encoding: 'utf8' }), expected);
    }
    for (const [, target] of text.matchAll(/\]\((?!https?:)([^)#]+)/g))
      assert.ok(existsSync(join(dirname(page), target)), target);
  });
}
