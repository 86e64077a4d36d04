import { CONVERSION_POLICIES, namesOf } from "../../../ffi/abi/enums.ts";
import type { ImageFormatName } from "../../../ffi/abi/formats.ts";
import { convertImageFormat } from "../../../ffi/algorithms/algorithm.ts";
import type { ImageShape } from "../../../ffi/handles/image.ts";
import { ServiceError } from "../../base/errors.ts";
import { float } from "../../base/fields.ts";
import { ImageFormat, Names } from "../../base/names.ts";
import { shapeOf } from "../../store/images/geometry.ts";
import { either } from "../../base/wording.ts";
import { INTERLEAVED_RGB } from "../common.ts";
import { imageOperation } from "../engine/operation.ts";

type Formats = readonly ImageFormatName[];

const PLAIN: Formats = ["U8", "S8", "U16", "S16", "F32"];
const LIMITED_LUMA: Formats = ["Y8", "Y16"];
const YCBCR: Formats = ["NV12_ER", "NV24_ER"];
const MUTUAL: Formats = [...PLAIN, "Y8_ER", "Y16_ER", ...YCBCR, ...INTERLEAVED_RGB];

/** What VPI's CPU backend can make of a format. */
function cpuTargets(from: ImageFormatName): Formats {
  if (PLAIN.includes(from)) return [...MUTUAL, ...LIMITED_LUMA];
  if (YCBCR.includes(from)) return MUTUAL.filter((to) => to === from || !YCBCR.includes(to));
  if (MUTUAL.includes(from)) return MUTUAL;
  return LIMITED_LUMA.includes(from) ? PLAIN : [from];
}

function isCopy({ format }: ImageShape, to: { format: ImageFormatName; scale?: number; offset?: number }): boolean {
  return format.name === to.format && format.memLayout === "PITCH_LINEAR" && (to.scale ?? 1) === 1 && !to.offset;
}

export const convert = imageOperation({
  name: "convert",
  summary: "Convert an image to another format",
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
  cpuFormats: [...MUTUAL, ...LIMITED_LUMA, "2F32"],
  alsoTakes: isCopy,
  algorithm: convertImageFormat,
  plan(input, fields, { library, backend }) {
    const targets = cpuTargets(input.format.name);
    if (backend === "CPU" && !targets.includes(fields.format) && !isCopy(input, fields)) {
      throw new ServiceError(
        "unsupported_format",
        `The CPU backend cannot convert ${input.format.name} to ${fields.format}. It can give ${either(targets)}`,
      );
    }
    return { output: shapeOf(library, { ...input, format: fields.format }, "format"), params: fields };
  },
});
