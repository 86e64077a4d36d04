import { namesOf } from "../../../ffi/abi/enums.ts";
import { FLIP_MODES, imageFlip } from "../../../ffi/algorithms/basic/image_flip.ts";
import { FORMAT_NAMES, Names } from "../../base/names.ts";
import { FILTERED, IMAGE_OUTPUT, variantsOf } from "../common.ts";
import { operation } from "../declaration.ts";
import { CARD, expectPixels } from "../known_answer.ts";

const PITCH_LINEAR = FORMAT_NAMES.all.filter((name) => !name.includes("_BL"));

export const flip = operation({
  name: "flip",
  summary: "Mirror an image",
  operands: { input: FILTERED },
  results: IMAGE_OUTPUT,
  fields: {
    mode: new Names("flip mode", namesOf(FLIP_MODES), /^VPI_FLIP_/)
      .schema("FlipMode", "`HORIZ` swaps left and right, and `VERT` top and bottom."),
  },
  defaults: {},
  example: { mode: "HORIZ" },
  backends: {
    CPU: PITCH_LINEAR,
    CUDA: PITCH_LINEAR,
    VIC: variantsOf("Y8", "NV12", "NV24", "UYVY", "YUYV", "RGBA8", "BGRA8"),
  },
  algorithm: imageFlip,
  plan: (_, { mode }) => ({ results: { output: {} }, params: { mode } }),
  async check(bench) {
    await bench.run({ input: bench.card(), mode: "HORIZ" });
    expectPixels(bench, (x, y) => CARD.at(CARD.width - 1 - x, y));
  },
});
