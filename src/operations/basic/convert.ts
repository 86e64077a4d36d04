import { namesOf } from "../../../ffi/abi/enums.ts";
import { CONVERSION_POLICIES, convertImageFormat } from "../../../ffi/algorithms/basic/convert_image_format.ts";
import { ServiceError } from "../../base/errors.ts";
import { float } from "../../base/fields.ts";
import { FORMAT_NAMES, ImageFormat, Names } from "../../base/names.ts";
import { IMAGE_OUTPUT } from "../common.ts";
import { operation } from "../declaration.ts";
import { CARD, expectPixels } from "../known_answer.ts";
import { traitsOf } from "../planning/shapes.ts";
import { CONVERTIBLE, vicConverts } from "../planning/vpi_conversions.ts";

export const convert = operation({
  name: "convert",
  summary: "Convert an image to another format",
  operands: { input: { kind: "image", about: "The image to read." } },
  results: IMAGE_OUTPUT,
  fields: {
    format: ImageFormat,
    scale: float().optional().describe("Each value is multiplied by this. The default is 1."),
    offset: float().optional().describe("This is then added. The default is 0."),
    policy: new Names("policy", namesOf(CONVERSION_POLICIES), /^VPI_CONVERSION_/)
      .schema("ConversionPolicy", "What becomes of a value that the format cannot hold. The default is `CLAMP`.")
      .optional(),
  },
  defaults: { scale: 1, offset: 0, policy: "CLAMP" },
  example: { format: "U8" },
  backends: { CPU: CONVERTIBLE, CUDA: CONVERTIBLE, VIC: FORMAT_NAMES.all.filter((name) => vicConverts(name)) },
  isConversion: true,
  algorithm: convertImageFormat,
  plan({ input }, { format, scale, offset, policy }) {
    const [pairs, others] = [true, false].map((isPair) =>
      [input.format, format].find((it) => (traitsOf(it).model === "pair") === isPair)
    );
    if (pairs && others) {
      throw new ServiceError(
        "unsupported_format",
        `${pairs} has a pair of numbers for each pixel, and ${others} is grey or colour. Neither can become the other`,
      );
    }
    return { results: { output: { format } }, params: { scale, offset, policy } };
  },
  async check(bench) {
    const { width, height, at } = CARD;
    // Luma and RGBA are what every backend with conversions takes.
    await bench.run({ input: bench.image({ width, height, format: "Y8_ER" }, at), format: "RGBA8" });
    expectPixels(bench, at, 1);
  },
});
