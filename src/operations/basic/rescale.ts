import { INTERPOLATIONS, namesOf } from "../../../ffi/abi/enums.ts";
import * as algorithms from "../../../ffi/algorithms/algorithm.ts";
import { integer } from "../../base/fields.ts";
import { Names } from "../../base/names.ts";
import { shapeOf } from "../../store/images/geometry.ts";
import { Border, GREY, INTERLEAVED_RGB, PLANAR_RGB, SEMIPLANAR } from "../common.ts";
import { imageOperation } from "../engine/operation.ts";

export const rescale = imageOperation({
  name: "rescale",
  summary: "Resize an image",
  fields: {
    width: integer(1).describe("Of the output."),
    height: integer(1).describe("Of the output."),
    interpolation: new Names("interpolation", namesOf(INTERPOLATIONS), /^VPI_INTERP_/)
      .schema("Interpolation", "How values between pixels are found. The default is `LINEAR`.").optional(),
    border: Border.optional(),
  },
  defaults: { interpolation: "LINEAR", border: "CLAMP" },
  example: { width: 320, height: 240 },
  cpuFormats: [...GREY, "F32", ...INTERLEAVED_RGB, ...PLANAR_RGB, ...SEMIPLANAR],
  algorithm: algorithms.rescale,
  plan: ({ format }, fields, { library }) => ({
    output: shapeOf(library, { ...fields, format: format.name }),
    params: fields,
  }),
});
