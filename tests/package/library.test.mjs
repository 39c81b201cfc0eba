// The C++ library, installed into an empty folder outside the checkout.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';

import { run, scratchFolder } from '../support/checks.mjs';

test('the C++ library installs, and serves the program in the manual and one frozen at release 0.1', () => {
  const folder = scratchFolder();
  run('.', 'cmake', '--install', 'build/native', '--prefix', join(folder, 'prefix'));
  run(
    '.',
    'cmake',
    '-S',
    'tests/package/consumer',
    '-B',
    join(folder, 'build'),
    '-G',
    'Ninja',
    `-DCMAKE_PREFIX_PATH=${join(folder, 'prefix')}`,
  );
  run(folder, 'cmake', '--build', 'build');
  assert.equal(run(folder, 'build/consumer'), '1.026791926\n');
  assert.equal(run(folder, 'build/frozen_0_1'), '');
  assert.ok(readFileSync('docs/api.md', 'utf8').includes(readFileSync('tests/package/consumer/main.cpp', 'utf8')));
});
