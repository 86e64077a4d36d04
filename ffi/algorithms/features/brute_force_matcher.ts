import type { ArrayHandle } from "../../handles/array.ts";
import { algorithm } from "../algorithm.ts";
import { submits } from "../common.ts";
import { writeElements } from "./elements.ts";

const NORMS = { HAMMING: 2 };
const FLAGS = { ENABLE_CROSS_CHECK: 1 };
/** Some seconds of work, which nothing can interrupt. */
const MOST_COMPARISONS = 2 ** 32;
/** A `VPIMatches` without a match, as words. */
const UNMATCHED = [-1, -1, -1, 0, 0, 0];

export const MATCH_WORDS = UNMATCHED.length;

export const bruteForceMatcher = algorithm({
  // deno-fmt-ignore
  symbols: {
    vpiSubmitBruteForceMatcher: submits(
      /* VPIArray queryDescriptor */ "pointer", /* VPIArray referenceDescriptor */ "pointer", /* VPINormType */ "i32",
      /* int32_t maxMatchesPerQuery */ "i32", /* VPIArray matches */ "pointer", /* uint32_t algoFlag */ "u32",
    ),
  },
  enums: { "NORM_*": NORMS, "*": FLAGS },
  versions: ["2.4+"],
  async call(
    job,
    { input, reference, output }: Readonly<Record<"input" | "reference" | "output", ArrayHandle>>,
    { maxMatches, crossCheck }: { maxMatches: number; crossCheck: boolean },
  ) {
    await job.sync();
    const [queries, references] = [input.size, reference.size];
    if (queries * references > MOST_COMPARISONS) {
      throw job.refusal(`${queries} descriptors against ${references} are more than ${MOST_COMPARISONS} comparisons`);
    }
    // VPI does not say what it makes of an empty array.
    if (queries === 0 || references === 0) {
      return writeElements(
        output,
        new Int32Array(queries * MATCH_WORDS).map((_, at) => UNMATCHED[at % MATCH_WORDS]!).buffer,
      );
    }
    const flags = crossCheck ? FLAGS.ENABLE_CROSS_CHECK : 0;
    job.submit(
      job.vpi.vpiSubmitBruteForceMatcher,
      input.pointer,
      reference.pointer,
      NORMS.HAMMING,
      maxMatches,
      output.pointer,
      flags,
    );
  },
});
