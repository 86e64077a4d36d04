/** Checks that frames pass between shared memory and each accelerator, which may work on a copy of it. */
import type { Backend } from "../../ffi/abi/enums.ts";
import { convert } from "../operations/basic/convert.ts";
import { runSteps } from "../operations/engine/run.ts";
import { Region } from "../store/region.ts";
import { type Check, expectBytes, fill, newImage, readImage, SIZE } from "./check.ts";

/** Every version can copy it on each of these backends. */
const FORMAT = "BGRA8";
const COPYING: readonly Backend[] = ["CUDA", "VIC"];

export function acceleratorChecks(backends: readonly Backend[]): Check[] {
  return backends.filter((backend) => COPYING.includes(backend)).map((backend) => ({
    group: "wrapper",
    name: `frames through ${backend}`,
    async run(context) {
      const bytes = SIZE.width * SIZE.height * 4;
      const { id: region } = await Region.create(context, { bytes: 2 * bytes });
      const wrap = (offset: number, ...backends: Backend[]) =>
        newImage(context, FORMAT, { memory: { region, offset }, backends: ["CPU", ...backends] });
      // The first two stand in for another process.
      const [writer, reader, input, output] = [wrap(0), wrap(bytes), wrap(0, backend), wrap(bytes, backend)];
      const request = convert.schema.parse({ input: input.id, output: output.id, format: FORMAT, backend });
      for (const frame of [1, 2]) {
        const written = fill(writer, frame);
        await runSteps(context, [{ operation: convert, request }]);
        expectBytes(`Frame ${frame}`, readImage(reader), written);
      }
    },
  }));
}
