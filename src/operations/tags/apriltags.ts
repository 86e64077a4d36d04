import { z } from "@hono/zod-openapi";
import { namesOf } from "../../../ffi/abi/enums.ts";
import { aprilTagDetector, TAG_FAMILIES, type TagFamily } from "../../../ffi/algorithms/tags/apriltag_detector.ts";
import { invalid } from "../../base/errors.ts";
import { integer } from "../../base/fields.ts";
import { Names } from "../../base/names.ts";
import { ARRAY_OUTPUT, DETECTED } from "../common.ts";
import { operation } from "../declaration.ts";
import { DETECTION_FLOATS, FIRST_CORNER, TAG_CARD } from "./tag_card.ts";

const USUAL_CAPACITY = 1024;

/** The library judges the ids of the other families. */
const ID_COUNTS: Partial<Record<TagFamily, number>> = { "16H5": 30, "25H9": 35, "36H11": 587 };

const Family = new Names("tag family", namesOf(TAG_FAMILIES), /^(VPI_APRILTAG_|TAG)/).schema(
  "TagFamily",
  "The default is `36H11`. The embedded library reads that, `25H9` and `16H5`.",
);

export const apriltags = operation({
  name: "apriltags",
  summary: "Find AprilTags",
  operands: { input: { ...DETECTED, fitted: true } },
  results: ARRAY_OUTPUT,
  fields: {
    family: Family.optional(),
    ids: z.array(integer(0, 65_535)).optional().describe("Only these are reported. Without any, all are."),
    maxBitsCorrected: integer(0, 2).optional().describe("How many of a tag's cells may be wrong. The default is 2."),
    capacity: integer(1).optional().describe(`Of the output. The default is ${USUAL_CAPACITY}.`),
  },
  defaults: { family: "36H11", maxBitsCorrected: 2 },
  example: { family: "36H11" },
  backends: { CPU: ["U8"], PVA: ["U8"] },
  algorithm: aprilTagDetector,
  plan({ input: { width, height } }, { family, maxBitsCorrected, capacity, ...fields }) {
    const [ids, count = Infinity] = [[...new Set(fields.ids)], ID_COUNTS[family]];
    const unknown = ids.find((id) => id >= count);
    if (unknown !== undefined) {
      throw invalid("ids", `The ids of ${family} end at ${count - 1}, so it has no ${unknown}`);
    }
    const room = { capacity: capacity ?? USUAL_CAPACITY, minCapacity: capacity ?? 1 };
    return {
      results: { output: { type: "APRILTAG_DETECTION", ...room, truncates: true } },
      // VPI refuses a filter that lets all through.
      params: { family, maxBitsCorrected, ids: ids.length < count ? ids : [] },
      // The image at three smaller scales, and the blobs that cross two rows in each search.
      workingBytes: Math.ceil(width * height / 3) + 1280 * (width + 16),
    };
  },
  async check(bench) {
    await bench.run({ input: bench.image(TAG_CARD, TAG_CARD.at) });
    const found = bench.elements();
    const floats = new Float32Array(found);
    bench.expect("The number of tags", floats.length / DETECTION_FLOATS, 1);
    bench.expect("The tag's id", new Uint16Array(found)[0]!, TAG_CARD.id);
    // It is not documented whether VPI has pixel centres at whole or at half coordinates.
    TAG_CARD.corners.forEach((value, i) => bench.expect("A corner's coordinate", floats[FIRST_CORNER + i]!, value, 1));
  },
});
