/** Picks the pairs that a transform is fitted to. VPI's estimator checks no index, so it gets them side by side. */
import type { ArrayHandle } from "../../handles/array.ts";
import type { Job } from "../job.ts";
import { MATCH_WORDS } from "./brute_force_matcher.ts";
import { MOST_POINTS, readElements } from "./elements.ts";

export interface PairedArrays {
  readonly input: ArrayHandle;
  readonly target: ArrayHandle;
  readonly matches: ArrayHandle | undefined;
  readonly status: ArrayHandle | undefined;
}

/** Keypoints of either type. */
class Points {
  readonly #values: Float32Array;
  readonly #width: number;

  constructor(array: ArrayHandle) {
    this.#values = new Float32Array(readElements(array));
    this.#width = this.#values.length / (array.size || 1);
  }

  isFinite(index: number): boolean {
    let sum = 0;
    for (let at = index * this.#width; at < (index + 1) * this.#width; at++) sum += this.#values[at]!;
    return Number.isFinite(sum);
  }

  pick(indices: readonly number[]): ArrayBuffer {
    const width = this.#width;
    const picked = new Float32Array(indices.length * width);
    for (let at = 0; at < picked.length; at++) {
      picked[at] = this.#values[indices[Math.floor(at / width)]! * width + at % width]!;
    }
    return picked.buffer;
  }
}

/** Leaves out rejected matches, lost points and those that are not finite. `indices` says which of `input` are left. */
export function pairsOf(job: Job, { input, target, matches, status }: PairedArrays) {
  const [count, targets] = [input.size, target.size];
  const most = Math.max(count, targets);
  if (most > MOST_POINTS) throw job.refusal(`A transform is fitted to at most ${MOST_POINTS} points, not ${most}`);
  for (const [role, array] of Object.entries(matches ? { matches, status } : { target, status })) {
    if (!array || array.size === count) continue;
    const advice = role === "target" ? `. Name the "matches" that pair them` : "";
    throw job.refusal(
      `The input has ${count} points, so "${role}" must have as many elements, not ${array.size}${advice}`,
    );
  }
  const [from, to] = [new Points(input), new Points(target)];
  const matched = matches && new Int32Array(readElements(matches));
  const lost = status && new Uint8Array(readElements(status));
  const [indices, partners]: [number[], number[]] = [[], []];
  for (let index = 0; index < count; index++) {
    const partner = matched?.[index * MATCH_WORDS] ?? index;
    if (partner >= targets) {
      throw job.refusal(
        `Match ${index} names point ${partner}, but the target has ${targets}. Are input and target swapped?`,
      );
    }
    if (partner < 0 || lost?.[index] || !from.isFinite(index) || !to.isFinite(partner)) continue;
    indices.push(index);
    partners.push(partner);
  }
  return { indices, sources: from.pick(indices), targets: to.pick(partners) };
}
