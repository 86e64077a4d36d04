/** Runs each operation's example on a test card, and looks at the result. */
import type { Backend } from "../../ffi/abi/enums.ts";
import type { ImageFormatName } from "../../ffi/abi/formats.ts";
import type { Context } from "../store/context.ts";
import type { ErrorCode } from "../base/errors.ts";
import { toServiceError } from "../base/to_service_error.ts";
import { selectPart, shapeOf } from "../store/images/geometry.ts";
import { createImage } from "../store/images/create.ts";
import { OPERATIONS } from "../operations/mod.ts";
import type { Operation } from "../operations/engine/operation.ts";
import { runSteps } from "../operations/engine/run.ts";
import { type Check, read, readImage, Skip } from "./check.ts";

const [WIDTH, HEIGHT] = [256, 128];
const [DARK, BRIGHT] = [40, 200];
/** A backend that refuses one is offered the next. */
const CARD_FORMATS: readonly ImageFormatName[] = ["U8", "Y8_ER", "NV12_ER"];
const REFUSALS: readonly ErrorCode[] = ["unsupported_format", "not_implemented", "invalid_request"];

/** A bright box on dark. The box is a little uneven, so that neighbouring corners do not tie. */
function testCard(): Uint8Array {
  return Uint8Array.from({ length: WIDTH * HEIGHT }, (_, at) => {
    const [x, y] = [at % WIDTH, Math.floor(at / WIDTH)];
    return x >= 32 && x < 96 && y >= 32 && y < 96 ? BRIGHT - (x + 2 * y) % 5 : DARK;
  });
}

export function operationChecks(backends: readonly Backend[]): Check[] {
  return OPERATIONS.flatMap((operation) =>
    backends.map((backend): Check => ({
      group: "operation",
      name: `${operation.name} on ${backend}`,
      run: (context) => tryFormats(context, operation, backend),
    }))
  );
}

async function tryFormats(context: Context, operation: Operation, backend: Backend): Promise<string> {
  let refusal = "";
  for (const format of CARD_FORMATS) {
    try {
      return await runOnCard(context, operation, backend, format);
    } catch (error) {
      const { code, message } = toServiceError(error);
      // The CPU must take it. Which formats and algorithms the other backends have is theirs to say.
      if (backend === "CPU" || !REFUSALS.includes(code)) throw error;
      refusal ||= message;
    }
  }
  throw new Skip(refusal);
}

async function runOnCard(context: Context, operation: Operation, backend: Backend, format: ImageFormatName) {
  const shape = shapeOf(context.platform.library, { width: WIDTH, height: HEIGHT, format });
  const image = createImage(context, shape, { backends: ["CPU", backend] });
  const part = selectPart(image);
  const card = testCard();
  image.write(part, [card, new Uint8Array(part.byteLength - card.length).fill(128)]);

  const request = operation.schema.parse({ ...operation.example, input: image.id, output: "result", backend });
  const { milliseconds } = await runSteps(context, [{ operation, request }]);
  if (operation.outputKind === "image") checkImage(context, card);
  else checkArray(context, card);
  return `${format}, ${milliseconds} ms`;
}

/** Every image operation keeps the card's brightness and contrast, whatever it does to its pixels. */
function checkImage({ images }: Context, card: Uint8Array): void {
  const image = images.get("result");
  const luma = readImage(image).subarray(0, image.width * image.height);
  const mean = (values: Uint8Array) => values.reduce((sum, value) => sum + value, 0) / values.length;
  const brightest = luma.reduce((most, value) => Math.max(most, value), 0);
  if (Math.abs(mean(luma) - mean(card)) <= 2 && Math.abs(brightest - BRIGHT) <= 6) return;
  throw new Error(
    `The result has a mean of ${mean(luma).toFixed(1)} and a maximum of ${brightest}, ` +
      `but the test card ${mean(card).toFixed(1)} and ${BRIGHT}`,
  );
}

function checkArray({ arrays }: Context, card: Uint8Array): void {
  const array = arrays.get("result");
  const { buffer } = read(array, array.select());
  if (array.size === 0) throw new Error("The result is empty");
  if (array.type === "U32") {
    const total = new Uint32Array(buffer).reduce((sum, count) => sum + count, 0);
    if (total !== card.length) throw new Error(`The counts add up to ${total}, not to the ${card.length} pixels`);
  }
  if (array.type === "KEYPOINT_F32") {
    const stray = new Float32Array(buffer).find((value) => Math.abs(value - 32) > 4 && Math.abs(value - 95) > 4);
    if (stray !== undefined) throw new Error(`A keypoint has the coordinate ${stray}, where the card has no corner`);
  }
}
