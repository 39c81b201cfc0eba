// The entry point of dist/lightning.mjs.
import solverWasm from 'packed:solver.wasm';

import type { Solver } from './api.js';
import { unpack } from './instantiate.js';
import { loadSolver } from './solver.js';

export { formatReading } from './digits.js';
export { InputError } from './native.js';

let compiled: Promise<WebAssembly.Module> | undefined;

export async function createSolver(): Promise<Solver> {
  compiled ??= unpack(solverWasm).then((bytes) => WebAssembly.compile(bytes));
  return loadSolver(await compiled);
}
