// The set-up uses sudo only when it is told to.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';

/** As an ordinary user, with a sudo that only reports its call. */
function installAbsentPackage(env) {
  const script = `${readFileSync('tools/setup.sh', 'utf8')}\nsudo() { echo "called: $*" >&2; }\ninstall_packages absent-package`;
  const user = process.getuid() === 0 ? { uid: 65534, gid: 65534 } : {};
  return spawnSync('/bin/bash', ['-c', script], {
    ...user,
    cwd: '/',
    env: { PATH: '/usr/bin:/bin', ...env },
    encoding: 'utf8',
  });
}

test('npm install lists what is missing, and installs it only when told to', () => {
  const unasked = installAbsentPackage({ npm_lifecycle_event: 'prepare' });
  assert.equal(unasked.status, 1);
  assert.match(unasked.stderr, /Nothing was installed[^]*apt-get install .*absent-package/);
  assert.doesNotMatch(unasked.stderr, /called/);
  const told = installAbsentPackage({ npm_lifecycle_event: 'prepare', LIGHTNING_INSTALL: '1' });
  assert.match(told.stderr, /called: .*apt-get install .*absent-package/);
});
