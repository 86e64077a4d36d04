import { pointerTo } from "./binding.ts";
import { CudaError, messageOf } from "../errors.ts";

// deno-fmt-ignore
const SYMBOLS = {
  cuInit: { parameters: [/* unsigned flags */ "u32"], result: "i32" },
  cuDeviceGetCount: { parameters: [/* int *count */ "buffer"], result: "i32" },
  cuDeviceGet: { parameters: [/* CUdevice *device */ "buffer", /* int ordinal */ "i32"], result: "i32" },
  cuDevicePrimaryCtxRetain: { parameters: [/* CUcontext *ctx */ "buffer", /* CUdevice device */ "i32"], result: "i32" },
  // The _v2 name arrived with CUDA 11, and JetPack 4 has 10.2.
  cuDevicePrimaryCtxRelease_v2: { parameters: [/* CUdevice device */ "i32"], result: "i32", optional: true },
  cuDevicePrimaryCtxRelease: { parameters: [/* CUdevice device */ "i32"], result: "i32", optional: true },
  cuGetErrorName: { parameters: [/* CUresult error */ "i32", /* const char **name */ "buffer"], result: "i32" },
} as const;

/** One reference to a device's primary `CUcontext`. */
export interface PrimaryContext {
  readonly pointer: Deno.PointerObject;
  release(): void;
}

/** The CUDA driver, opened on first use. */
export class CudaDriver {
  #symbols: Deno.DynamicLibrary<typeof SYMBOLS>["symbols"] | undefined;

  constructor(readonly path = "libcuda.so.1") {}

  retain(ordinal: number): PrimaryContext {
    const cuda = this.#open();
    const int = new Int32Array(1);
    const address = new BigUint64Array(1);
    const check = (call: string, result: number) => {
      if (result === 0) return;
      const named = cuda.cuGetErrorName(result, address) === 0;
      const name = named ? Deno.UnsafePointerView.getCString(pointerTo(address[0]!)) : `error ${result}`;
      throw new CudaError(`The CUDA driver refused device ${ordinal}: ${call} gave ${name}`);
    };
    check("cuInit", cuda.cuInit(0));
    check("cuDeviceGetCount", cuda.cuDeviceGetCount(int));
    if (ordinal >= int[0]!) {
      throw new CudaError(`There is no CUDA device ${ordinal}: the driver has ${int[0]}, numbered from 0`);
    }
    check("cuDeviceGet", cuda.cuDeviceGet(int, ordinal));
    const device = int[0]!;
    check("cuDevicePrimaryCtxRetain", cuda.cuDevicePrimaryCtxRetain(address, device));
    const release = cuda.cuDevicePrimaryCtxRelease_v2 ?? cuda.cuDevicePrimaryCtxRelease;
    return { pointer: pointerTo(address[0]!), release: () => void release?.(device) };
  }

  #open() {
    try {
      return this.#symbols ??= Deno.dlopen(this.path, SYMBOLS).symbols;
    } catch (error) {
      throw new CudaError(
        `"cudaDevice" needs a CUDA driver, and none loads (${messageOf(error)}). Leave the field out`,
      );
    }
  }
}
