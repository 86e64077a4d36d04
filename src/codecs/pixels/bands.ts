/** Spreads the work on one picture over the cores, in bands of rows. */

/** Less work than this is done sooner than a thread is woken for it. */
const SMALLEST_BAND = 200_000;
/** A process has few threads for native calls, and waiting for VPI takes them too. */
const THREADS = Math.min(navigator.hardwareConcurrency, 4);

export interface Band {
  readonly index: number;
  readonly first: number;
  readonly end: number;
}

/** All but the last have the same height: a multiple of `unit`, and no more than `mostRows`, which is one too. */
export function bandsOf({ width, height }: { width: number; height: number }, unit = 1, mostRows = Infinity): Band[] {
  const wanted = Math.max(1, Math.min(THREADS, Math.floor(width * height / SMALLEST_BAND)));
  const count = wanted * Math.ceil(Math.max(1, height / wanted / mostRows));
  const rows = Math.ceil(height / count / unit) * unit;
  return Array.from(
    { length: Math.ceil(height / rows) },
    (_, index) => ({ index, first: index * rows, end: Math.min((index + 1) * rows, height) }),
  );
}

/** Joins neighbouring bands until there is one for each thread that is not `busy`. There is always one. */
export function joined(bands: readonly Band[], busy: number): Band[] {
  const each = Math.ceil(bands.length / Math.max(THREADS - busy, 1));
  return Array.from({ length: Math.ceil(bands.length / each) }, (_, index) => {
    const group = bands.slice(index * each, (index + 1) * each);
    return { index, first: group[0]!.first, end: group.at(-1)!.end };
  });
}

/** Even a failure waits for every thread, as the caller then gives their memory to others. */
export async function onThreads<Job, Result>(
  jobs: readonly Job[],
  work: (job: Job) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  const waiting = jobs.entries();
  const threads = await Promise.allSettled(
    jobs.slice(0, THREADS).map(async () => {
      for (const [index, job] of waiting) results[index] = await work(job);
    }),
  );
  for (const thread of threads) if (thread.status === "rejected") throw thread.reason;
  return results;
}
