import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

// Debian's SciPy belongs to Debian's Python, which need not be the first on the path.
export const PYTHON = process.env.PYTHON ?? (existsSync('/etc/debian_version') ? '/usr/bin/python3' : 'python3');

export function assertNear(actual, expected, within, label = '') {
  assert.ok(Math.abs(actual - expected) <= within, `${actual} is not within ${within} of ${expected} ${label}`);
}

/** The true error over the reported one. `known` is what the exact value may itself be off by. */
export function errorRatio({ value, error }, exact, known = 0) {
  const miss = Math.hypot(...[value].flat().map((part, k) => part - ([exact].flat()[k] ?? 0))) - known;
  return miss <= 0 ? 0 : miss / error;
}

/** A bound must hold, and an estimate to within 3 times. Neither may be above `most`. */
export function assertHolds(reading, exact, most = Infinity) {
  const label = `${JSON.stringify(reading)} against ${exact}`;
  assert.ok(errorRatio(reading, exact) <= (reading.errorKind === 'max' ? 1 : 3), label);
  assert.ok(reading.error <= most, label);
}

/** An empty folder outside the checkout, removed when the process ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'lightning-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Titles that would do harm wherever they were taken for anything but text. */
export const HOSTILE_TITLE =
  '=1+1 %s%n ##x </title><script>window.hacked=1</script> """\nimport os; os._exit(7)\n%}\nexit(7) coding: hex';

/** Returns what the command prints, and throws if it fails. */
export const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' });
