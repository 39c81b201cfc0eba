// Compiles the embedded modules, and names the cause if that fails.
import programs from 'packed:programs';

import { unpack } from '../../wasm/instantiate.js';

export const UPDATE = 'Try a current version of Chrome, Edge, Firefox or Safari.';

const EMPTY_MODULE = [0, 97, 115, 109, 1, 0, 0, 0];
/** A module with only a function type: one that takes a v128. */
const WITH_SIMD = [...EMPTY_MODULE, 1, 5, 1, 96, 1, 123, 0];
/** A module with only an empty section of exception tags. */
const WITH_EXCEPTIONS = [...EMPTY_MODULE, 13, 1, 0];

const compiles = (bytes: number[]): Promise<boolean> =>
  WebAssembly.compile(new Uint8Array(bytes)).then(
    () => true,
    () => false,
  );

async function explain(failure: Error): Promise<string> {
  if (typeof WebAssembly === 'undefined')
    return `This page needs WebAssembly, which this browser lacks or has turned off. ${UPDATE}`;
  if (!(await compiles(EMPTY_MODULE))) {
    return (
      "This site's security policy forbids WebAssembly, which the solver needs. Download the page and open the file, " +
      "or ask the site's owner to add 'wasm-unsafe-eval' to its Content-Security-Policy."
    );
  }
  if (!(await compiles(WITH_SIMD))) return `This page needs WebAssembly with SIMD, which this browser lacks. ${UPDATE}`;
  if (!(await compiles(WITH_EXCEPTIONS)))
    return `This page needs WebAssembly with exceptions, which this browser lacks. ${UPDATE}`;
  return `The solver could not be loaded (${failure.message}). Reload the page, or download it again.`;
}

export async function compile(): Promise<[solver: WebAssembly.Module, page: WebAssembly.Module]> {
  try {
    const bytes = await unpack(programs);
    const end = 4 + new DataView(bytes).getUint32(0);
    return await Promise.all([WebAssembly.compile(bytes.slice(4, end)), WebAssembly.compile(bytes.slice(end))]);
  } catch (cause) {
    throw new Error(await explain(cause as Error), { cause });
  }
}
