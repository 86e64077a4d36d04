import { z } from "@hono/zod-openapi";
import { perspectiveWarp } from "../../../ffi/algorithms/geometry/perspective_warp.ts";
import { invalid } from "../../base/errors.ts";
import { integer } from "../../base/fields.ts";
import { Names } from "../../base/names.ts";
import { beyond, FILTERED, IMAGE_OUTPUT, INTEGERS, INTERLEAVED_RGB, Interpolation, variantsOf } from "../common.ts";
import { operation } from "../declaration.ts";
import { CARD, expectPixels } from "../known_answer.ts";
import { given, invertible, Rows } from "../matrices.ts";
import { padded, SAMPLING_DEFAULTS } from "./remapping.ts";

const FORMATS = [...INTEGERS, "F32", "Y8_ER", "Y16_ER", ...INTERLEAVED_RGB, "NV12_ER"] as const;
const FULL_LUMA = variantsOf("Y8").filter((format) => format.includes("_ER"));

const WarpBorder = new Names("border", ["ZERO"], /^VPI_BORDER_/)
  .schema("WarpBorder", "What lies outside the image. VPI's perspective warp has only `ZERO`.");

export const warpPerspective = operation({
  name: "warp-perspective",
  summary: "Warp an image with a homography",
  operands: {
    input: FILTERED,
    transform: {
      ...{ kind: "array", about: "In place of `matrix`: an array whose first element is the matrix.", optional: true },
      types: ["HOMOGRAPHY_TRANSFORM_2D"],
    },
  },
  results: IMAGE_OUTPUT,
  fields: {
    matrix: Rows.optional().describe("From the input's pixels to the output's: 3x3, or 2x3 if it is affine."),
    inverse: z.boolean().optional().describe("With true, the matrix leads from the output to the input."),
    width: integer(1).optional().describe("Of the output. The default is the input's."),
    height: integer(1).optional().describe("Of the output. The default is the input's."),
    interpolation: Interpolation.optional(),
    border: WarpBorder.optional(),
  },
  defaults: { inverse: false, ...SAMPLING_DEFAULTS },
  example: { matrix: [[0.9, 0.1, 10], [-0.1, 0.9, 30], [0, 0.0002, 1]] },
  backends: { CPU: FORMATS, CUDA: FORMATS, VIC: [...variantsOf("U8", "NV12"), ...FULL_LUMA, "NV24", "NV24_ER"] },
  algorithm: perspectiveWarp,
  plan({ input, input: { source }, transform }, fields, setting) {
    const { width = source.width, height = source.height, inverse, interpolation } = fields;
    const rows = given(fields.matrix);
    if (!rows === !transform) {
      throw invalid("matrix", `Give "matrix" or "transform"${transform ? ", not both" : ""}`);
    }
    const matrix = rows && invertible("matrix", rows, ["3x3", "2x3"]);
    if (setting.backend === "VIC" && (input.width < 64 || input.height < 16 || input.width % 2 || input.height % 2)) {
      throw beyond(setting, `even sizes from 64x16 up, not ${input.width}x${input.height}`);
    }
    const even = { width: width + width % 2, height: height + height % 2 };
    return {
      results: { output: padded({ width, height }, even, fields) },
      params: { matrix, inverse, interpolation },
      settings: null,
    };
  },
  async check(bench) {
    const [input, size] = [bench.card(), { width: 64, height: 100 }];
    const expected = (x: number, y: number) => CARD.at(y + 10, x + 20);
    await bench.run({ input, ...size, matrix: [[0, 2, -40], [2, 0, -20], [0, 0, 2]] });
    expectPixels(bench, expected, 1);
    const transform = bench.array("HOMOGRAPHY_TRANSFORM_2D", Float32Array.of(0, 1, 10, 1, 0, 20, 0, 0, 1));
    await bench.run({ input, ...size, transform, inverse: true });
    expectPixels(bench, expected, 1);
  },
});
