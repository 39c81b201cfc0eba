// What the page shows of a solution, apart from its picture.
import type { BoundaryPart, Solution } from '../api.js';
import { formatReading } from '../digits.js';
import { loopsOf } from '../loops.js';
import type { Job, ShownReading, Summary, ViewRequest } from '../protocol.js';

const PROFILE_BINS = 480;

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

function showQuantities(solution: Solution, part?: BoundaryPart): ShownReading[] {
  return solution.type.quantities.flatMap(({ name, ofPart, shown }): ShownReading[] => {
    const reading = shown && ofPart === (part !== undefined) ? solution.quantity(name, part) : null;
    return reading ? [[name, typeset(formatReading(reading))]] : [];
  });
}

export function summarise(solution: Solution, job: Job, viewRequest: ViewRequest, milliseconds: number): Summary {
  const { converged, error, errorKind, message, unknowns, samples, history, poles, worst } = solution;
  const counts = loopsOf(job.problem).map(({ sides }) => sides);
  const parts = job.quick ? [] : counts;
  return {
    ...{ converged, error, errorKind, message, unknowns, samples, history, poles, worst, milliseconds },
    stage: viewRequest.stage,
    profile: profile(solution, counts),
    samplePoints: viewRequest.samples ? [...solution.samplePoints()] : [],
    quantities: showQuantities(solution),
    loops: parts.map((count, loop) => (loop > 0 && count > 0 ? showQuantities(solution, { loop }) : [])),
    sides: parts.map((count, loop) =>
      Array.from({ length: count }, (_, side) => showQuantities(solution, { loop, side })),
    ),
  };
}
