import { COLOR_SPECS, type ColorSpecName } from "../abi/color.ts";
import type { ArrayTypeName } from "../abi/elements.ts";
import { nameOf } from "../abi/enums.ts";
import { IMAGE_FORMATS, type ImageFormatName } from "../abi/formats.ts";
import { VpiError } from "../errors.ts";
import type { HostHelper } from "../host/helper.ts";
import { elementBytes } from "./array.ts";
import type { Binding, Flags } from "./binding.ts";
import { ContextHandle } from "./context.ts";
import type { CudaDriver } from "./cuda.ts";
import { DataLayout } from "./data_layout.ts";
import { Format } from "./format.ts";
import { ImageHandle } from "./image.ts";

export interface LibraryInfo {
  readonly kind: "nvidia" | "embedded";
  readonly path: string;
  readonly version: string;
}

const SPEC_SHIFT = 20n;
const SPEC_BITS = 0x7fffn << SPEC_SHIFT;

/** What each optional part of the object model needs. */
const FEATURES = {
  views: ({ symbols }) => symbols.vpiImageCreateView && symbols.vpiImageSetView,
  wrappers: ({ symbols }) =>
    (symbols.vpiImageCreateWrapper ?? symbols.vpiImageCreateHostMemWrapper) && symbols.vpiArrayCreateWrapper,
  rebind: ({ symbols }) => symbols.vpiImageSetWrapper && symbols.vpiArraySetWrapper,
  colorSpec: ({ symbols }) => symbols.vpiInitImageWrapperParams,
  maxThreads: ({ symbols }) => symbols.vpiContextSetParallelFor,
  cudaDevice: ({ symbols }) => symbols.vpiContextCreateWrapperCUDA,
  exclusiveStreamAccess: ({ profile }) => profile.flags.exclusiveStreamAccess,
  restrictMemUsage: ({ profile }) => profile.flags.restrictMemUsage,
} satisfies Record<string, (binding: Binding) => unknown>;

/** A loaded VPI, whatever its version. */
export class Library {
  readonly dataLayout: DataLayout;
  readonly features: readonly string[];
  readonly #binding: Binding;
  readonly #cuda: CudaDriver;
  readonly #formats = new Map<bigint, Format>();
  readonly #creatable = new Map<ImageFormatName, boolean>();

  constructor(readonly info: LibraryInfo, binding: Binding, cuda: CudaDriver, readonly helper: HostHelper) {
    this.#binding = binding;
    this.#cuda = cuda;
    this.dataLayout = new DataLayout(binding);
    this.features = Object.entries(FEATURES).filter(([, has]) => has(binding)).map(([name]) => name);
  }

  /** Whether algorithms that VPI has only on accelerators run on this library's CPU. */
  get runsAllOnCpu(): boolean {
    return this.#binding.runsAllOnCpu;
  }

  /** Before VPI 3.2, only a refusal tells which formats are lacking. */
  hasFormat(name: ImageFormatName): boolean {
    if (this.#binding.profile.allFormats) return true;
    return this.#creatable.getOrInsertComputed(name, () => {
      try {
        const shape = { width: 64, height: 64, format: this.format(name) };
        ImageHandle.create(this.globalContext(), shape, { backends: ["CPU"] })[Symbol.dispose]();
        return true;
      } catch (error) {
        if (error instanceof VpiError) return false;
        throw error;
      }
    });
  }

  offers(algorithm: { available(binding: Binding): boolean }): boolean {
    return algorithm.available(this.#binding);
  }

  /** The error for something that this release lacks. */
  lacks(what: string): Error {
    return this.#binding.lacks(what);
  }

  globalContext(): ContextHandle {
    return ContextHandle.global(this.#binding);
  }

  createContext(flags: Flags, cudaDevice?: number): ContextHandle {
    const cuda = cudaDevice === undefined ? undefined : this.#cuda.retain(cudaDevice);
    return ContextHandle.create(this.#binding, flags, cuda);
  }

  /** @param value What VPI reports for an image of this format: a wrapper's colour spec changes it. */
  format(name: ImageFormatName, value: bigint = IMAGE_FORMATS[name]): Format {
    let format = this.#formats.get(value);
    if (format) return format;
    const predefined = nameOf(IMAGE_FORMATS, value);
    format = new Format(this.#binding, predefined ?? name, value);
    if (predefined) this.#formats.set(value, format);
    return format;
  }

  /** A YCbCr or RGB format with another colour spec than its name implies. */
  formatIn(name: ImageFormatName, colorSpec: ColorSpecName): Format {
    return this.format(name, IMAGE_FORMATS[name] & ~SPEC_BITS | BigInt(COLOR_SPECS[colorSpec]) << SPEC_SHIFT);
  }

  /** Undefined if this release lacks the type. */
  elementBytes(type: ArrayTypeName): number | undefined {
    return elementBytes(this.#binding, type);
  }
}
