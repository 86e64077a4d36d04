import { FLIP_MODES, namesOf } from "../../../ffi/abi/enums.ts";
import { imageFlip } from "../../../ffi/algorithms/algorithm.ts";
import { FORMAT_NAMES, Names } from "../../base/names.ts";
import { imageOperation } from "../engine/operation.ts";

export const flip = imageOperation({
  name: "flip",
  summary: "Mirror an image",
  fields: {
    mode: new Names("flip mode", namesOf(FLIP_MODES), /^VPI_FLIP_/)
      .schema("FlipMode", "`HORIZ` swaps left and right, and `VERT` top and bottom."),
  },
  defaults: {},
  example: { mode: "HORIZ" },
  cpuFormats: FORMAT_NAMES.all.filter((name) => !name.includes("_BL")),
  algorithm: imageFlip,
  plan: (input, fields) => ({ output: input, params: fields }),
});
