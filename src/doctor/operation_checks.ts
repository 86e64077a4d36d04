/** Runs each operation's own check on each backend that is known to have it. */
import type { ArrayTypeName } from "../../ffi/abi/elements.ts";
import type { Backend } from "../../ffi/abi/enums.ts";
import type { Sample } from "../../ffi/host/repack.ts";
import type { Operation } from "../operations/declaration.ts";
import { runSteps } from "../operations/engine/run.ts";
import { type Bench, CARD, type Plane } from "../operations/known_answer.ts";
import { OPERATIONS } from "../operations/mod.ts";
import { formatsOn } from "../operations/planning/planner.ts";
import { traitsOf } from "../operations/planning/shapes.ts";
import { createArray } from "../store/arrays/create.ts";
import type { Context } from "../store/context.ts";
import { createImage } from "../store/images/create.ts";
import { selectPart, shapeOf } from "../store/images/geometry.ts";
import { type Check, read, readImage, Skip } from "./check.ts";

const ARRAYS = {
  ...{ u8: Uint8Array, s8: Int8Array, u16: Uint16Array, s16: Int16Array },
  ...{ u32: Uint32Array, s32: Int32Array, f32: Float32Array, f64: Float64Array },
} satisfies Record<Sample, unknown>;

export function operationChecks(backends: readonly Backend[]): Check[] {
  return OPERATIONS.flatMap((operation) =>
    backends.filter((backend) => backend === "CPU" || operation.backends[backend]).map((backend): Check => ({
      group: "operation",
      name: `${operation.name} on ${backend}`,
      async run(context) {
        const { runsAllOnCpu } = context.platform.library;
        if (!formatsOn(operation, backend, runsAllOnCpu)) throw new Skip("VPI has it only on accelerators");
        const bench = new ContextBench(context, operation, backend);
        await operation.check(bench);
        return bench.remark;
      },
    }))
  );
}

/** The engine brings each image to a format that the backend takes, as it would for a client. */
class ContextBench implements Bench {
  remark = "";

  constructor(readonly context: Context, readonly operation: Operation, readonly backend: Backend) {}

  card(): string {
    return this.image(CARD, CARD.at);
  }

  image(...[{ width, height, format = "U8" }, value]: Parameters<Bench["image"]>): string {
    const shape = shapeOf(this.context.platform.library, { width, height, format });
    const image = createImage(this.context, shape, { backends: ["CPU", this.backend] });
    const { sample, channels } = traitsOf(format);
    const samples = new ARRAYS[sample](width * height * channels);
    for (let at = 0; at < samples.length; at++) {
      const pixel = Math.floor(at / channels);
      samples[at] = value(pixel % width, Math.floor(pixel / width), at % channels);
    }
    image.write(selectPart(image), [new Uint8Array(samples.buffer)]);
    return image.id;
  }

  array(type: ArrayTypeName, { buffer, byteOffset, byteLength }: ArrayBufferView): string {
    const capacity = Math.max(1, byteLength / (this.context.platform.library.elementBytes(type) ?? byteLength));
    const array = createArray(this.context, { type, capacity, backends: ["CPU", this.backend] });
    array.write({}, [new Uint8Array(buffer, byteOffset, byteLength)]);
    return array.id;
  }

  async run(fields: Record<string, unknown>): Promise<void> {
    const { context, operation, backend } = this;
    const request = operation.schema.parse({ output: "result", backend, ...fields });
    const { steps: [step], milliseconds } = await runSteps(context, [{ operation, request }]);
    const formats = [...new Set(step!.conversions.map(({ to }) => to))];
    this.remark = `${formats.length > 0 ? `through ${formats.join(", ")}, ` : ""}${milliseconds} ms`;
  }

  pixels(id = "result"): Plane {
    const image = this.context.images.get(id);
    const { sample, channels, planar } = traitsOf(image.format.name);
    const samples = new ARRAYS[sample](readImage(image).buffer as ArrayBuffer);
    const { width, height } = image;
    return { width, height, at: (x, y) => samples[(y * width + x) * (planar ? 1 : channels)]! };
  }

  elements(id = "result"): ArrayBuffer {
    const array = this.context.arrays.get(id);
    return read(array, array.select()).buffer as ArrayBuffer;
  }

  expect(what: string, actual: number, expected: number, tolerance = 0): void {
    if (Math.abs(actual - expected) <= tolerance) return;
    throw new Error(`${what} is ${actual}, not ${expected}${tolerance > 0 ? ` within ${tolerance}` : ""}`);
  }
}
