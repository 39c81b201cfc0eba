// How loosely to solve during a drag, so that a picture arrives about every frame.

/** Milliseconds. */
const TOO_SLOW = 14;
const FAST_ENOUGH = 5;

const LOOSEST = 1e-2;

export class Pace {
  private decades = 0;

  /** Never tighter than wanted, and no looser than still makes a fair picture. */
  tolerance(wanted: number): number {
    return Math.max(wanted, Math.min(wanted * 10 ** this.decades, LOOSEST));
  }

  /** Two decades of tolerance are worth very roughly a factor of 2.5 in time. */
  record(wanted: number, used: number, milliseconds: number): void {
    const change =
      milliseconds > TOO_SLOW
        ? Math.ceil(1.5 * Math.log2(milliseconds / TOO_SLOW))
        : milliseconds < FAST_ENOUGH
          ? -1
          : 0;
    this.decades = Math.max(0, Math.round(Math.log10(used / wanted)) + change);
  }
}
