import { COLOR_SPECS, type ColorSpecName } from "../abi/color.ts";
import type { Binding, Flags } from "./binding.ts";
import { BufferHandle, type Mapping } from "./buffer.ts";
import type { ContextHandle } from "./context.ts";
import { VpiError } from "../errors.ts";
import type { Format } from "./format.ts";
import { newStruct, PARAMS, readImageData, writeImageData } from "../abi/layouts.ts";
import type { SharedFile } from "../host/shared_file.ts";

export interface Rectangle {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

export interface ImageShape {
  readonly width: number;
  readonly height: number;
  readonly format: Format;
}

/** Where a wrapper's planes lie in a shared file. The caller has checked that they fit. */
export interface ImagePlacement {
  readonly file: SharedFile;
  readonly planes: readonly { readonly offset: number; readonly pitchBytes: number }[];
}

/** A `VPIImage`. */
export class ImageHandle extends BufferHandle {
  readonly #format: Format;

  private constructor(context: ContextHandle, format: Format, create: (out: DataView<ArrayBuffer>) => number) {
    super(context, "Image", context.withContext(() => createImage(context.binding, format, create)));
    this.#format = format;
  }

  static create(context: ContextHandle, { width, height, format }: ImageShape, flags: Flags): ImageHandle {
    const { binding } = context;
    const bits = binding.encodeFlags(flags);
    return new ImageHandle(
      context,
      format,
      (out) => binding.symbols.vpiImageCreate(width, height, format.value, bits, out),
    );
  }

  static wrap(
    context: ContextHandle,
    shape: ImageShape,
    placement: ImagePlacement,
    options: Flags & { readonly colorSpec?: ColorSpecName },
  ): ImageHandle {
    const { binding } = context;
    const data = imageData(binding, shape, placement);
    const bits = binding.encodeFlags(options);
    const params = options.colorSpec ? wrapperParams(binding, options.colorSpec) : null;
    const withoutParams = binding.symbols.vpiImageCreateHostMemWrapper;
    const handle = new ImageHandle(
      context,
      shape.format,
      (out) =>
        withoutParams
          ? withoutParams(data, bits, out)
          : binding.require("vpiImageCreateWrapper")(data, params, bits, out),
    );
    handle.wraps = true;
    return handle;
  }

  /** Another image with memory of its own, and the same size, format and flags. */
  createTwin(): ImageHandle {
    const { width, height, format, flags } = this.describe(), { symbols } = this.binding;
    return new ImageHandle(
      this.context,
      this.#format,
      (out) => symbols.vpiImageCreate(width, height, format, flags, out),
    );
  }

  createView(bounds: Rectangle, flags: Flags): ImageHandle {
    const createView = this.binding.require("vpiImageCreateView");
    const bits = this.binding.encodeFlags(flags);
    const view = new ImageHandle(
      this.context,
      this.#format,
      (out) => createView(this.pointer, rectangle(bounds), bits, out),
    );
    view.wraps = this.wraps;
    return view;
  }

  setView(parent: ImageHandle, bounds: Rectangle): void {
    const setView = this.binding.require("vpiImageSetView");
    this.context.withContext(() => this.binding.check(setView(this.pointer, parent.pointer, rectangle(bounds))));
    this.wraps = parent.wraps;
  }

  setWrapper(shape: ImageShape, placement: ImagePlacement): void {
    const setWrapper = this.binding.require("vpiImageSetWrapper");
    const data = imageData(this.binding, shape, placement);
    this.context.withContext(() => this.binding.check(setWrapper(this.pointer, data)));
  }

  /** What VPI's getters say now. */
  describe() {
    return this.context.withContext(() => {
      const { binding, binding: { symbols, secondOut } } = this;
      const width = binding.read32((out) => symbols.vpiImageGetSize(this.pointer, out, secondOut));
      const height = secondOut.getInt32(0, true);
      const format = binding.read64((out) => symbols.vpiImageGetFormat(this.pointer, out));
      const { flags, backends } = this.readFlags();
      return { width, height, format, flags, backends };
    });
  }

  protected map(struct: DataView): Mapping {
    return readImageData(this.binding.imageLayout, struct).planes.map((plane, index) => {
      // The last row has no padding: a view or a wrapper may end with its last pixel.
      const length = (plane.height - 1) * plane.pitchBytes + plane.width * this.#format.planes[index]!.pixelBytes;
      return { bytes: this.view(index, plane.address, length), pitch: plane.pitchBytes };
    });
  }
}

function rectangle(bounds: Rectangle): DataView<ArrayBuffer> {
  const struct = newStruct();
  for (const [field, offset] of Object.entries(PARAMS.VPIRectangleI)) {
    struct.setInt32(offset, bounds[field as keyof Rectangle], true);
  }
  return struct;
}

function wrapperParams(binding: Binding, colorSpec: ColorSpecName): DataView<ArrayBuffer> {
  const init = binding.symbols.vpiInitImageWrapperParams;
  if (!init) throw binding.lacks("colorSpec");
  const params = newStruct();
  binding.check(init(params));
  params.setInt32(PARAMS.VPIImageWrapperParams.colorSpec, COLOR_SPECS[colorSpec], true);
  return params;
}

function imageData(binding: Binding, { width, height, format }: ImageShape, placement: ImagePlacement) {
  const planes = format.planeSizes(width, height).map((size, index) => {
    const { offset, pitchBytes } = placement.planes[index]!;
    const pixelType = binding.symbols.vpiImageFormatGetPlanePixelType(format.value, index);
    return { width: size.width, height: size.height, pixelType, pitchBytes, address: placement.file.addressAt(offset) };
  });
  return writeImageData(binding.imageLayout, { format: format.value, planes });
}

function createImage(binding: Binding, format: Format, create: (out: DataView<ArrayBuffer>) => number) {
  try {
    return binding.create(create);
  } catch (error) {
    throw isRefusal(error) && !hasFormat(binding, format) ? binding.lacks(`The format ${format.name}`) : error;
  }
}

function isRefusal(error: unknown): boolean {
  return error instanceof VpiError && /_INVALID_(ARGUMENT|IMAGE_FORMAT)$/.test(error.status);
}

/** VPI gives an unknown format the status of any bad argument, so this tries the format with harmless ones. */
function hasFormat(binding: Binding, format: Format): boolean {
  const { vpiImageCreate, vpiImageDestroy } = binding.symbols;
  try {
    vpiImageDestroy(binding.create((out) => vpiImageCreate(64, 64, format.value, 0n, out)));
    return true;
  } catch (error) {
    return !isRefusal(error);
  }
}
