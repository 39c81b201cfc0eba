// The loops of a problem, as the solver numbers them.
import type { LoopShape, Problem } from './api.js';

export interface NumberedLoop {
  name: string;
  /** None for the outer loop of an unbounded domain. */
  sides: number;
}

export function loopsOf(problem: Problem): NumberedLoop[] {
  const sidesOf = (loop: LoopShape): number => (loop.circle ? 1 : (loop.vertices?.length ?? 0));
  return [
    { name: 'the outer boundary', sides: sidesOf(problem) },
    ...(problem.holes ?? []).map((loop, k) => ({ name: `hole ${k}`, sides: sidesOf(loop) })),
    ...(problem.slits ?? []).map((loop, k) => ({ name: `slit ${k}`, sides: sidesOf(loop) - 1 })),
    ...(problem.inclusions ?? []).map((loop, k) => ({ name: `inclusion ${k}`, sides: sidesOf(loop) })),
  ];
}
