// The solve command.
import { createReadStream } from 'node:fs';

import type { Loop, Point, Problem, ProblemType, Solver, Step } from '../api.js';
import { formatError } from '../digits.js';
import { InputError, createSolver } from '../lightning.js';
import { asJson, asText } from './report.js';

export interface Flags {
  tol?: string;
  data?: string;
  at?: string[];
  show?: string[];
  method?: string;
  json?: boolean;
  pick?: string;
  project?: boolean;
  simplify?: string;
  wing?: boolean;
}

const DEFAULT_DATA = 'x^2';

/** Reads no more than the solver needs to see that a file is over its limit. */
async function readBytes(file: string): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of file === '-' ? process.stdin : createReadStream(file)) {
      chunks.push(chunk as Buffer);
      if ((size += (chunk as Buffer).length) > 4 * 2 ** 20) break;
    }
  } catch (error) {
    const causes: Record<string, string> = {
      ENOENT: 'no such file',
      EISDIR: 'this is a folder',
      EACCES: 'permission denied',
    };
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new InputError(causes[code] ?? message);
  }
  return Buffer.concat(chunks);
}

function parseNumbers(flag: string, text: string, count: number): number[] {
  const numbers = text.split(',').map((part) => (part.trim() === '' ? NaN : Number(part)));
  if (numbers.length === count && numbers.every(Number.isFinite)) return numbers;
  throw new InputError(
    `${flag}: expected ${count === 1 ? 'a number such as 1e-8' : 'a point such as 0.5,1'} but found "${text}"`,
  );
}

/** The problem itself, its holes and slits, and their sides: whatever may hold a condition. */
function conditionHolders(problem: Problem): Loop[] {
  const objects = (list: unknown): Loop[] =>
    Array.isArray(list) ? (list as Loop[]).filter((item) => item instanceof Object) : [];
  const loops = [problem, ...objects(problem.holes), ...objects(problem.slits)];
  return [...loops, ...loops.flatMap((loop) => objects(loop.sides))];
}

function applyData(problem: Problem, types: ProblemType[], data: string | undefined): void {
  const conditions = types.flatMap((type) => type.conditions.map(({ key }) => key));
  const holders = conditionHolders(problem);
  if (data === undefined) {
    const needNoData = types.filter((type) => !type.needsData);
    if (needNoData.some(({ name }) => name === problem.equation)) return;
    const selectors = needNoData.flatMap((type) => type.parameters.filter(({ required }) => required));
    const keys = [...conditions, ...selectors.map(({ key }) => key.replace(/\..*/, '')), 'floating', 'inclusions'];
    if (holders.some((holder) => keys.some((key) => key in holder))) return;
    process.stderr.write(
      `The file gives no boundary data, so u = ${DEFAULT_DATA} there. Choose other data with --data.\n`,
    );
  }
  for (const holder of holders) {
    for (const key of conditions) Reflect.deleteProperty(holder, key);
  }
  problem.dirichlet = data ?? DEFAULT_DATA;
}

function readProblem(solver: Solver, bytes: Uint8Array, { pick, project, simplify, wing }: Flags): Problem {
  const file = solver.inspect(bytes, {
    pick: Number(pick ?? 0),
    project,
    simplify: simplify === undefined ? undefined : Number(simplify),
    // A note may quote the file, whose control characters must not reach the terminal.
    onNote: (text) => process.stderr.write(`${text.replace(/\p{Cc}/gu, '?')}\n`),
  });
  if (file.shapes > 1 && pick === undefined) process.stderr.write('Choose another with --pick.\n');
  if (file.geographic && !project) process.stderr.write('Project them with --project.\n');
  if (file.wing && !wing) process.stderr.write('This solves inside it. For the flow past it, add --wing.\n');
  if (!wing) return file.problem;
  if (!file.wing) throw new InputError("--wing: this is not an aerofoil table in Selig's or Lednicer's layout");
  return file.wing;
}

function showProgress({ unknowns, error }: Step): void {
  process.stderr.write(`\r\x1b[K${unknowns} unknowns: error ${formatError(error)}`);
}

/** Prints the result, and returns whether it converged. */
export async function solveFile(file: string, flags: Flags): Promise<boolean> {
  const points = (flags.at ?? []).map((text) => parseNumbers('--at', text, 2) as Point);
  const tolerance = flags.tol === undefined ? undefined : parseNumbers('--tol', flags.tol, 1)[0];
  const method = flags.method ?? 'auto';
  if (method !== 'auto' && method !== 'paper')
    throw new InputError(`--method: expected auto or paper but found "${method}"`);
  const solver = await createSolver();
  const names = flags.show ?? [];
  const known = new Set(
    solver.problemTypes.flatMap(({ tables, profiles }) => [...tables, ...profiles].map(({ name }) => name)),
  );
  const unknown = names.find((name) => !known.has(name));
  if (unknown !== undefined)
    throw new InputError(`--show: expected one of ${[...known].join(', ')} but found "${unknown}"`);
  try {
    const problem = readProblem(solver, await readBytes(file), flags);
    applyData(problem, solver.problemTypes, flags.data);
    const solution = solver.solve(problem, {
      tolerance,
      method,
      onStep: process.stderr.isTTY ? showProgress : undefined,
    });
    if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
    process.stdout.write(`${(flags.json ? asJson : asText)(problem, solution, { points, names })}\n`);
    return solution.converged;
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(
          `${file === '-' ? 'standard input' : file}: ${error.message.replace(/simplify the outline$/, '$& with --simplify')}`,
        )
      : error;
  }
}
