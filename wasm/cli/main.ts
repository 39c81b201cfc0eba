// The lightning-laplace command.
import { parseArgs } from 'node:util';

import version from 'text:version';

import { InputError } from '../lightning.js';
import { serve } from './serve.js';
import { solveFile } from './solve.js';

const HELP = `Usage:
  lightning-laplace solve FILE [options]   solve a problem file, or a shape; FILE may be - for standard input
  lightning-laplace serve [--port N]       serve the page on 127.0.0.1

A shape is a table of coordinates, a list in code, an aerofoil, SVG, DXF, .poly, WKT or GeoJSON.
What was skipped, mended or chosen in reading it goes to standard error.

Options for solve:
  --tol T          the tolerance (default: the file's, or 1e-6)
  --data FORMULA   u on the whole boundary, in place of the file's conditions (default for a shape: x^2)
  --at X,Y         print u at this point; may be repeated
  --show NAME      also print a table or a profile, such as capacitance or surfaceCharge; may be repeated
  --method NAME    auto (default) or paper
  --json           print the result as JSON
  --pick N         of several separate shapes, take number N by size, from 0 (default: the largest)
  --project        project longitude and latitude to kilometres
  --simplify N     keep at most N sides
  --wing           solve the flow past an aerofoil, at 5 degrees

Exit codes: 0 converged, 1 unexpected failure, 2 bad input, 3 not converged.
`;

const OPTIONS = {
  tol: { type: 'string' },
  data: { type: 'string' },
  at: { type: 'string', multiple: true },
  show: { type: 'string', multiple: true },
  method: { type: 'string' },
  json: { type: 'boolean' },
  pick: { type: 'string' },
  project: { type: 'boolean' },
  simplify: { type: 'string' },
  wing: { type: 'boolean' },
  port: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean' },
} as const;

/** Joins "--at -1,2" into "--at=-1,2", since parseArgs takes a leading minus for an option. */
function joinValues(args: string[]): string[] {
  const joined: string[] = [];
  for (const arg of args) {
    const takesValue = /^--(tol|data|at)$/.test(joined.at(-1) ?? '') && !arg.startsWith('--');
    joined.push(takesValue ? `${joined.pop()}=${arg}` : arg);
  }
  return joined;
}

async function main(): Promise<number> {
  const { values, positionals } = parseArgs({
    args: joinValues(process.argv.slice(2)),
    options: OPTIONS,
    allowPositionals: true,
  });
  const [command, file, ...extra] = positionals;
  if (values.help || values.version) {
    process.stdout.write(values.help ? HELP : `${version}\n`);
    return 0;
  }
  if (command === 'solve' && file !== undefined && extra.length === 0) return (await solveFile(file, values)) ? 0 : 3;
  if (command === 'serve' && file === undefined) return serve(values.port).then(() => 0);
  throw new InputError(`expected "solve FILE" or "serve"\n\n${HELP}`);
}

try {
  process.exitCode = await main();
} catch (error) {
  const { message, code = '' } = error as NodeJS.ErrnoException;
  // A message may quote the file, whose control characters must not reach the terminal.
  process.stderr.write(`lightning-laplace: ${message.replace(/[^\P{Cc}\n]/gu, '?')}\n`);
  process.exitCode = error instanceof InputError || code.startsWith('ERR_PARSE_ARGS') ? 2 : 1;
}
