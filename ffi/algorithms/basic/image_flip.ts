import { BACKENDS } from "../../abi/enums.ts";
import { IMAGE_FORMATS } from "../../abi/formats.ts";
import { status } from "../../abi/symbols.ts";
import { ContextHandle } from "../../handles/context.ts";
import { Format } from "../../handles/format.ts";
import { ImageHandle } from "../../handles/image.ts";
import { StreamHandle } from "../../handles/stream.ts";
import { algorithm } from "../algorithm.ts";
import { type ImageToImage, submits } from "../common.ts";
import { isAmong } from "../versions.ts";

export const FLIP_MODES = { HORIZ: 1, VERT: 2, BOTH: 3 } as const;

const SIDE = 16;

export const imageFlip = algorithm({
  symbols: {
    vpiSubmitImageFlip: submits(
      /* VPIImage input */ "pointer",
      /* VPIImage output */ "pointer",
      /* VPIFlipMode */ "i32",
    ),
    // This one blocks, for the self-check.
    vpiStreamSync: status(/* VPIStream stream */ "pointer"),
  },
  enums: { "FLIP_*": FLIP_MODES },
  versions: ["2.4+"],
  // Only VPI 3's values of the modes are recorded. Elsewhere each must move a marked corner to where its name says.
  confirm(vpi, binding) {
    if (isAmong(binding.version, ["3.0-3.2"])) return true;
    using context = ContextHandle.create(binding, { backends: ["CPU"] });
    const shape = { width: SIDE, height: SIDE, format: new Format(binding, "U8", IMAGE_FORMATS.U8) };
    using input = ImageHandle.create(context, shape, { backends: ["CPU"] });
    using output = ImageHandle.create(context, shape, { backends: ["CPU"] });
    using stream = new StreamHandle(context);
    input.lock("READ_WRITE")[0]!.bytes.fill(0)[0] = 255;
    input.unlock();
    const corners = [[FLIP_MODES.HORIZ, 1, 0], [FLIP_MODES.VERT, 0, 1], [FLIP_MODES.BOTH, 1, 1]] as const;
    return corners.every(([mode, right, bottom]) => {
      stream.submit((to) =>
        vpi.vpiSubmitImageFlip(to, BigInt(BACKENDS.CPU), input.pointer, output.pointer, mode) || vpi.vpiStreamSync(to)
      );
      const { bytes, pitch } = output.lock("READ")[0]!;
      const moved = bytes[(bottom * pitch + right) * (SIDE - 1)] === 255;
      output.unlock();
      return moved;
    });
  },
  call(job, { input, output }: ImageToImage, { mode }: { mode: keyof typeof FLIP_MODES }) {
    job.submit(job.vpi.vpiSubmitImageFlip, input.pointer, output.pointer, FLIP_MODES[mode]);
  },
});
