// What the page shows of a solution, apart from its picture.
import type { Problem, Solution } from '../api.js';
import { extentOf, formatValue } from '../digits.js';
import type { Job, Sight, Summary } from '../protocol.js';

const PROFILE_BINS = 480;

function sideCounts(problem: Problem): number[] {
  const closed = (loop: Pick<Problem, 'circle' | 'vertices'>): number =>
    loop.circle ? 1 : (loop.vertices?.length ?? 0);
  return [
    closed(problem),
    ...(problem.holes ?? []).map(closed),
    ...(problem.slits ?? []).map((slit) => closed(slit) - 1),
    ...(problem.inclusions ?? []).map(closed),
  ];
}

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

/** Integrals have no strict bound, so they are written as for a residual. */
function approximate(value: number, error: number): string {
  if (Number.isNaN(value)) return 'undefined';
  const text = Number.isFinite(value)
    ? `≈ ${formatValue(value, { error, errorKind: 'residual' })}`
    : `${value < 0 ? '-' : ''}∞`;
  return text.replace(/(?<!e)-/, '−');
}

function quantities(solution: Solution, problem: Problem): Summary['quantities'] {
  const { error } = solution;
  const facts: Summary['quantities'] = [];
  const conductance = solution.conductance();
  if (conductance !== null) {
    const levels = solution.evaluate(solution.samplePoints()).filter(Number.isFinite).sort();
    const doubt = error / ((levels.at(-1) ?? 0) - (levels[0] ?? 0));
    facts.push(
      ['Capacitance', approximate(conductance, doubt)],
      ['Resistance', approximate(1 / conductance, doubt / conductance ** 2)],
    );
  }
  if (problem.source !== undefined) {
    const integral = solution.integral();
    const doubt = (error * (2 * (problem.circle?.radius ?? 0) || extentOf(solution)) ** 2) / 10;
    facts.push(['Integral of u', approximate(integral, doubt)]);
    const clamped =
      problem.dirichlet === 0 &&
      !problem.holes &&
      !/dirichlet|neumann|robin/.test(JSON.stringify([problem.sides, problem.slits]));
    const factor = typeof problem.source === 'number' && clamped ? -4 / problem.source : Infinity;
    if (Number.isFinite(factor))
      facts.push(['Torsion constant', approximate(factor * integral, Math.abs(factor) * doubt)]);
  }
  if (problem.conformal)
    facts.push(['Conformal radius', approximate(solution.conformalRadius, (error * solution.conformalRadius) / 10)]);
  return facts;
}

export function summarise(solution: Solution, job: Job, sight: Sight, milliseconds: number): Summary {
  const { converged, error, errorKind, message, unknowns, samples, history, poles, worst } = solution;
  const { problem } = job;
  const counts = sideCounts(problem);
  // A weighted error says nothing of the corners, where a side's flux is read off.
  const integrable = problem.errorNorm !== 'weighted';
  const fluxesOf = (count: number, loop: number): string[] =>
    Array.from({ length: count }, (_, side) => approximate(solution.flux(side, loop), error));
  return {
    ...{ converged, error, errorKind, message, unknowns, samples, history, poles, worst, milliseconds },
    stage: sight.stage,
    profile: profile(solution, counts),
    samplePoints: sight.samples ? [...solution.samplePoints()] : [],
    fluxes: integrable && !job.quick && !problem.wavenumber && !problem.conformal ? counts.map(fluxesOf) : [],
    quantities: integrable ? quantities(solution, problem) : [],
  };
}
