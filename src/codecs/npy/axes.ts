/** Finds the image in the shape of an array or tensor. */
import { ServiceError } from "../../base/errors.ts";
import { layoutOf } from "../layout.ts";
import type { FrameFormat, Size } from "../types.ts";
import { formatShape } from "./dtype.ts";

export interface Axes extends Size {
  readonly channels: number;
  /** Which axis is which. Without one for the channels, `c` is past the last. */
  readonly y: number;
  readonly x: number;
  readonly c: number;
}

const MAX_CHANNELS = 4;

/** The channels may come last or first, after a batch of one. What is known of the image settles a doubt. */
export function imageAxes(shape: readonly number[], format: FrameFormat | undefined, size: Size | undefined): Axes {
  const refuse = (cause: string) =>
    new ServiceError("shape_mismatch", `The .npy file has shape ${formatShape(shape)}. ${cause}`);
  const batch = Number(shape.length === 4);
  const orders = shape.length === 2 ? [[0, 1, 2]] : shape.length === 3 + batch ? [[0, 1, 2], [1, 2, 0]] : [];
  const possible = orders.map((order): Axes => {
    const [y, x, c] = order.map((axis) => axis + batch) as [number, number, number];
    return { y, x, c, height: shape[y]!, width: shape[x]!, channels: shape[c] ?? 1 };
  }).filter(({ channels }) => channels <= MAX_CHANNELS);
  if (possible.length === 0 || shape.includes(0)) {
    throw refuse(
      `An image needs (height, width), (height, width, channels) or (channels, height, width), with 1 to ${MAX_CHANNELS} channels`,
    );
  }
  if (batch && shape[0] !== 1) throw refuse(`That is a batch of ${shape[0]} images: send each by itself`);

  const fitting = possible.filter(({ width, height, channels }) =>
    (!format || channels === layoutOf(format).channels.length) &&
    (!size || width === size.width && height === size.height)
  );
  // A plain array has its channels last. A tensor may have either order.
  if (batch && fitting.length > 1) {
    throw refuse("Its channels could be first or last: save it as (height, width, channels)");
  }
  return fitting[0] ?? possible[0]!;
}
