// A solution as the command line prints it.
import type { BoundaryPart, Point, Problem, ProfilePoint, Solution, Table } from '../api.js';
import { describeError, formatReading, formatReadout } from '../digits.js';
import { loopsOf } from '../loops.js';

/** The text lists each side of a shape with at most this many. JSON always does. */
const MOST_SIDES = 16;

/** What to print beside the usual: the fields at some points, and any of the type's tables and profiles. */
export interface Wanted {
  points: Point[];
  names: string[];
}

function tablesOf(solution: Solution, names: string[]): (Table & { name: string })[] {
  return names.flatMap((name) => {
    const table = solution.table(name);
    return table ? { name, ...table } : [];
  });
}

function profilesOf(
  problem: Problem,
  solution: Solution,
  names: string[],
): { name: string; loop?: number; points: ProfilePoint[] }[] {
  const loops = loopsOf(problem).flatMap(({ sides }, loop) => (sides > 0 ? loop : []));
  return solution.type.profiles
    .filter(({ name }) => names.includes(name))
    .flatMap(({ name, ofLoop }) =>
      (ofLoop ? loops : [undefined]).map((loop) => ({ name, loop, points: solution.profile(name, { loop }) })),
    )
    .filter(({ points }) => points.length > 0);
}

export function asJson(problem: Problem, solution: Solution, { points, names }: Wanted): string {
  const { converged, error, errorKind, residual, message, unknowns, samples, history, conformalRadius } = solution;
  const values = points.map(([x, y]) => {
    const readings = solution.at(x, y);
    const plain = solution.type.fields
      .filter(({ name }) => name === 'u' || solution.type.readout.includes(name))
      .map(({ name, isPair }) => [name, readings?.[name]?.value ?? (isPair ? [null, null] : null)] as const);
    return { x, y, ...Object.fromEntries(plain), readings };
  });
  const loops = loopsOf(problem).flatMap(({ sides }, loop) => {
    if (sides === 0) return [];
    const bySide = Array.from({ length: sides }, (_, side) => solution.quantities({ loop, side }));
    return { loop, ...solution.quantities({ loop }), sides: bySide };
  });
  const charges = problem.charges?.map((_, charge) => solution.quantities({ charge }));
  const optional = names.length > 0 && {
    tables: tablesOf(solution, names),
    profiles: profilesOf(problem, solution, names),
  };
  const extras = Number.isNaN(conformalRadius) ? {} : { conformalRadius };
  const result = { converged, error, errorKind, residual, message, unknowns, samples, history, ...extras, values };
  // JSON has no infinite number, and null would lose the sign of a flux.
  const keepInfinity = (key: string, value: unknown): unknown =>
    /^(value|0|1)$/.test(key) && typeof value === 'number' && Math.abs(value) === Infinity ? String(value) : value;
  return JSON.stringify({ ...result, quantities: solution.quantities(), loops, charges, ...optional }, keepInfinity, 2);
}

function quantityLines(solution: Solution, owner: string, part?: BoundaryPart): string[] {
  const readings = solution.quantities(part);
  return solution.type.quantities.flatMap(({ name }) => {
    const reading = readings[name];
    return reading ? `${name}${owner} ${formatReading(reading)}` : [];
  });
}

export function asText(problem: Problem, solution: Solution, { points, names }: Wanted): string {
  const valuesAt = ([x, y]: Point): string[] => {
    const value = formatReadout(solution, x, y);
    if (!value) return [`(${x}, ${y}) is outside the domain`];
    const listed = solution.type.fields.flatMap(({ name, listed: wanted }) => {
      const reading = wanted && solution.field(name, x, y);
      return reading ? `${name}(${x}, ${y}) ${formatReading(reading)}` : [];
    });
    const modes = (solution.at(x, y)?.modes ?? []).map(
      (reading, k) => `mode ${k + 1}(${x}, ${y}) ${formatReading(reading)}`,
    );
    return modes.length > 0 ? modes : [`${solution.type.readout[0]}(${x}, ${y}) ${value}`, ...listed];
  };
  const loops = loopsOf(problem);
  const nameOf = ({ loop = 0, side }: BoundaryPart): string =>
    `${side === undefined ? '' : `side ${side} of `}${loops[loop]?.name}`;
  const tables = tablesOf(solution, names).flatMap(({ name, parts: heads, entries }) =>
    entries.flatMap((row, i) =>
      row.map(
        (entry, j) => `${name} of ${nameOf(heads[i] ?? {})} and ${nameOf(heads[j] ?? {})} ${formatReading(entry)}`,
      ),
    ),
  );
  const profiles = profilesOf(problem, solution, names).flatMap(({ name, loop, points: along }) =>
    along.map(
      (point) =>
        `${name}${loop === undefined ? '' : ` of ${nameOf({ loop })}`} at ${point.position.toPrecision(8)} ${formatReading(point)}`,
    ),
  );
  const fewSides = loops.reduce((total, { sides }) => total + sides, 0) <= MOST_SIDES;
  const parts = loops.flatMap(({ name, sides }, loop) => [
    ...(sides === 1 || (sides > 0 && loops.length > 1) ? quantityLines(solution, ` of ${name}`, { loop }) : []),
    ...Array.from({ length: fewSides && sides > 1 ? sides : 0 }, (_, side) =>
      quantityLines(solution, ` of side ${side}${loop === 0 ? '' : ` of ${name}`}`, { loop, side }),
    ).flat(),
  ]);
  return [
    `${solution.converged ? 'Converged' : 'Not converged'}: ${describeError(solution)}`,
    ...(solution.message ? [solution.message] : []),
    `${solution.samples} x ${solution.unknowns} matrix, ${solution.poles.length} poles`,
    ...points.flatMap(valuesAt),
    ...(solution.quantities().eigenvalues?.map((reading, k) => `eigenvalue ${k + 1} ${formatReading(reading)}`) ??
      quantityLines(solution, '')),
    ...(problem.charges ?? []).flatMap((_, charge) => quantityLines(solution, ` on charge ${charge}`, { charge })),
    ...parts,
    ...tables,
    ...profiles,
  ].join('\n');
}
