// What the page shows of a solution, apart from its picture.
import type { BoundaryPart, Point, Reading, Solution } from '../api.js';
import { formatBriefly, formatReading } from '../digits.js';
import { loopsOf } from '../loops.js';
import type { Costly, Job, ShownReading, Summary, ViewRequest } from '../protocol.js';

const PROFILE_BINS = 480;
/** A table takes a solve for each part, and a panel has no room for more. */
const MOST_LOOPS_IN_TABLE = 5;

/** With true minus signs. */
export const typeset = (text: string): string => text.replace(/(?<!e)-/g, '−');

/** Thinned by keeping the largest mismatch in each bin, so that no peak is lost. */
function profile(solution: Solution, counts: number[]): number[] {
  let total = 0;
  const starts = counts.map((count) => (total += count) - count);
  const bins = new Float64Array(PROFILE_BINS + 1).fill(-1);
  for (const { loop, side, t, error } of solution.boundaryError()) {
    const bin = Math.round((((starts[loop] ?? 0) + side + t) / total) * PROFILE_BINS);
    bins[bin] = Math.max(bins[bin] ?? 0, Math.abs(error));
  }
  return [...bins].flatMap((error, bin) => (error < 0 ? [] : [(bin / PROFILE_BINS) * total, error]));
}

function showQuantity(solution: Solution, name: string, part?: BoundaryPart): ShownReading[] {
  const reading: Reading<number | Point> | null = solution.quantity(name, part);
  if (!reading) return [];
  const { value, error } = reading;
  const text = typeset(formatReading(reading));
  return [Array.isArray(value) && Math.hypot(...value) > 3 * error ? [name, text, value] : [name, text]];
}

function showQuantities(solution: Solution, part?: BoundaryPart): ShownReading[] {
  return solution.type.quantities
    .filter((each) => each.ofPart === (part !== undefined) && each.ofCharge === (part?.charge !== undefined))
    .flatMap(({ name, shown, costly }) => (shown && !costly ? showQuantity(solution, name, part) : []));
}

export function readCostly(solution: Solution, { problem, costly = [] }: Job): Costly {
  const isWanted = ({ name }: { name: string }): boolean => costly.includes(name);
  const few = (problem.holes?.length ?? 0) + (problem.slits?.length ?? 0) <= MOST_LOOPS_IN_TABLE;
  return {
    quantities: solution.type.quantities.filter(isWanted).flatMap(({ name }) => showQuantity(solution, name)),
    tables: solution.type.tables.filter(isWanted).flatMap(({ name }) => {
      const table = few && solution.table(name);
      if (!table) return [];
      return {
        name,
        parts: table.parts,
        entries: table.entries.map((row) => row.map((entry) => typeset(formatBriefly(entry)))),
      };
    }),
  };
}

/** What differs between the summary of one mode and that of its whole solution. */
export function summariseModes(whole: Solution, shown: number): Partial<Summary> {
  const { converged, error, errorKind, message } = whole;
  const eigenvalues = (whole.quantities().eigenvalues ?? []).map(({ value }) => value);
  const law = whole
    .profile(whole.type.profiles[0]?.name ?? '', { points: 40 })
    .flatMap(({ position, value }) => [position, value]);
  return { converged, error, errorKind, message, spectrum: { eigenvalues, shown, law } };
}

export function summarise(
  solution: Solution,
  job: Job,
  viewRequest: ViewRequest,
  milliseconds: number,
  withParts: boolean,
): Summary {
  const { converged, error, errorKind, message, warning, unknowns, samples, history, poles, worst } = solution;
  const counts = loopsOf(job.problem).map(({ sides }) => sides);
  const parts = job.quick || !withParts ? [] : counts;
  return {
    ...{ converged, error, errorKind, message, warning, unknowns, samples, history, poles, worst, milliseconds },
    stage: viewRequest.stage,
    profile: profile(solution, counts),
    samplePoints: viewRequest.samples ? [...solution.samplePoints()] : [],
    quantities: showQuantities(solution),
    charges: (job.problem.charges ?? []).map((_, charge) => showQuantities(solution, { charge })),
    loops: parts.map((count, loop) => (loop > 0 && count > 0 ? showQuantities(solution, { loop }) : [])),
    sides: parts.map((count, loop) =>
      Array.from({ length: count }, (_, side) => showQuantities(solution, { loop, side })),
    ),
  };
}
