const WINDOW_MILLISECONDS = 2000;
const MOST_SAMPLES = 256;

/** How often something has happened of late. */
export class Rate {
  readonly #times: number[] = [];

  note(now = performance.now()): void {
    const times = this.#times;
    times.push(now);
    // Two are kept however old, so that one frame in ten seconds has a rate too.
    while (times.length > MOST_SAMPLES || (times.length > 2 && now - times[0]! > WINDOW_MILLISECONDS)) times.shift();
  }

  /** Zero once the next is long overdue. */
  perSecond(now = performance.now()): number {
    const times = this.#times, last = times.at(-1) ?? 0;
    const interval = (last - (times[0] ?? 0)) / (times.length - 1);
    if (!(interval > 0) || now - last > Math.max(WINDOW_MILLISECONDS, 2 * interval)) return 0;
    return Number((1000 / interval).toPrecision(3));
  }
}
