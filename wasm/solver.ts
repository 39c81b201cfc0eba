// The typed solver over the Embind module.
import factory from 'built:solver.js';

import type {
  Inspection,
  Problem,
  ProblemType,
  ReadOptions,
  Run,
  Solution,
  SolveOptions,
  Solver,
  StartOptions,
  Step,
} from './api.js';
import { optionsToJson, problemToJson } from './arguments.js';
import { instantiate } from './instantiate.js';
import { Handle, InputError, unwrap, type NativeModule, type NativeRun } from './native.js';
import { WasmSolution, unpackHistory } from './solution.js';

class WasmRun implements Run {
  readonly #handle: Handle<NativeRun>;

  constructor(
    private readonly module: NativeModule,
    private readonly types: ProblemType[],
    native: NativeRun,
  ) {
    this.#handle = new Handle(native, 'run');
  }

  step(): boolean {
    return unwrap(this.#handle.get().step());
  }
  get history(): Step[] {
    return unpackHistory(this.#handle.get().history());
  }
  solution(): Solution {
    return new WasmSolution(this.module, this.types, unwrap(this.#handle.get().solution()));
  }
  latest(): Solution {
    return new WasmSolution(this.module, this.types, unwrap(this.#handle.get().latest()));
  }
  dispose(): void {
    this.#handle.dispose();
  }
}

/** Each solver has a memory of its own. */
export async function loadSolver(compiled: WebAssembly.Module): Promise<Solver> {
  const module = await instantiate<NativeModule>(factory, compiled);
  const problemTypes = JSON.parse(module.problemTypes()) as ProblemType[];

  function start(problem: Problem, options: StartOptions = {}): Run {
    const json = optionsToJson(options ?? {});
    const warmStart = options?.warmStart ? WasmSolution.nativeIn(module, options.warmStart) : null;
    return new WasmRun(module, problemTypes, unwrap(module.start(problemToJson(problem), json, warmStart)));
  }

  function solve(problem: Problem, options: SolveOptions = {}): Solution {
    const run = start(problem, options);
    try {
      for (let more = true; more;) {
        more = run.step();
        if (options?.onStep?.(run.history.at(-1) as Step) === false) break;
      }
      return run.solution();
    } finally {
      run.dispose();
    }
  }

  function inspect(content: string | Uint8Array, options: ReadOptions = {}): Inspection {
    const { onNote, pick = 0, project = false, simplify } = options ?? {};
    if (!Number.isInteger(pick) || pick < 0 || pick > 1e6) throw new InputError('pick: expected a whole number from 0');
    if (simplify !== undefined && !(Number.isInteger(simplify) && simplify >= 3 && simplify <= 5000))
      throw new InputError('simplify: expected a number of sides from 3 to 5000');
    if (onNote !== undefined && typeof onNote !== 'function') throw new InputError('onNote: expected a function');
    if (typeof content !== 'string' && !(content instanceof Uint8Array)) {
      throw new InputError('read: expected text or a Uint8Array');
    }
    // One byte past the limit is enough for the reader to refuse, and spares copying the rest.
    const answer = unwrap(module.read(content.slice(0, 4 * 2 ** 20 + 1), pick, Boolean(project), simplify ?? 0));
    const [problem, wing, rest] = JSON.parse(answer) as [Problem, Problem | null, Omit<Inspection, 'problem' | 'wing'>];
    for (const note of rest.notes) onNote?.(note);
    return { problem, wing, ...rest };
  }

  return {
    solve,
    start,
    read: (content, options) => inspect(content, options).problem,
    inspect,
    problemTypes,
    get memoryBytes() {
      return module.HEAPU8.length;
    },
  };
}
