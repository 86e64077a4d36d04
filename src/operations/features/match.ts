import { z } from "@hono/zod-openapi";
import { bruteForceMatcher, MATCH_WORDS } from "../../../ffi/algorithms/features/brute_force_matcher.ts";
import { invalid } from "../../base/errors.ts";
import { integer } from "../../base/fields.ts";
import { operation } from "../declaration.ts";

const DESCRIPTORS = { kind: "array", types: ["BRIEF_DESCRIPTOR"] } as const;

export const match = operation({
  name: "match",
  summary: "Find each descriptor's nearest among others",
  operands: {
    input: { ...DESCRIPTORS, about: "The descriptors to look up." },
    reference: { ...DESCRIPTORS, about: "The descriptors to look among." },
  },
  results: { output: { kind: "array", about: "The `MATCHES` of each of `input`. An index of -1 is no match." } },
  fields: {
    crossCheck: z.boolean().optional().describe(
      "Keeps a match only if each is the other's nearest. The default is false.",
    ),
    maxMatches: integer(1, 3).optional().describe("How many of the nearest to list for each. The default is 1."),
  },
  defaults: { crossCheck: false, maxMatches: 1 },
  example: { reference: "descriptors", crossCheck: true },
  backends: { CPU: [], CUDA: [] },
  algorithm: bruteForceMatcher,
  plan({ input }, { crossCheck, maxMatches }) {
    if (crossCheck && maxMatches > 1) throw invalid("maxMatches", `A cross-check leaves one match, not ${maxMatches}`);
    return { results: { output: { type: "MATCHES", capacity: input.capacity } }, params: { crossCheck, maxMatches } };
  },
  async check(bench) {
    const descriptors = (...bytes: number[]) =>
      bench.array("BRIEF_DESCRIPTOR", Uint8Array.from({ length: 32 * bytes.length }, (_, at) => bytes[at >> 5]!));
    await bench.run({ input: descriptors(0x01, 0xfc), reference: descriptors(0xff, 0x00) });
    const [indices, distances] = [new Int32Array(bench.elements()), new Float32Array(bench.elements())];
    for (const query of [0, 1]) {
      bench.expect("The nearest's index", indices[query * MATCH_WORDS]!, 1 - query);
      bench.expect("The nearest's distance", distances[query * MATCH_WORDS + 3]!, 32 * (query + 1));
    }
  },
});
