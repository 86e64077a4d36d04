/** What a file in `suites/` exports as its default. */
import type { Client } from "../support/client.ts";

export type Suite = (bench: Bench) => Promise<Plan>;

export interface Bench {
  /** How long one run of a load takes. */
  readonly seconds: number;
  /** Is disposed of when the suite ends. */
  readonly cleanup: AsyncDisposableStack;
  /** For the suite's own files. */
  readonly folder: string;
  /** A 1920x1080 JPEG. */
  readonly photo: string;
  /** A service of its own, which ends with the suite. */
  startService(flags?: string[]): Promise<Client & { pid: number }>;
}

export interface Plan {
  /** Each gives one figure, such as requests a second. They take turns, so that a slow spell hits all alike. */
  readonly loads: Readonly<Record<string, () => Promise<number>>>;
  results(measured: Measured): Result[] | Promise<Result[]>;
}

/** Both are NaN for a load that `--only` left out, and such a result is not shown. */
export interface Measured {
  median(load: string): number;
  ratio(load: string, rival: string): number;
}

export type Result = [what: string, value: number, sense: "at least" | "at most", target: number, goal?: number];
