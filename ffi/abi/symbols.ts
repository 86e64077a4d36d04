/**
 * The functions of VPI's objects, under their VPI 3 names. A profile renames or withholds some. Each algorithm declares
 * its own in ../algorithms.
 *
 * VPI 1 declares flags as `uint32_t`. They are "u64" here for every version: x86-64 and AArch64 both give such an
 * argument a whole register or stack slot, of which the callee reads the low half.
 */

export function returns<const R extends Deno.NativeResultType, const P extends readonly Deno.NativeType[]>(
  result: R,
  ...parameters: P
) {
  return { parameters, result };
}

/** A function that returns `VPIStatus`. */
export function status<const P extends readonly Deno.NativeType[]>(...parameters: P) {
  return returns("i32", ...parameters);
}

/** A function that some releases lack. Its symbol is then null. */
export function optional<const F extends Deno.ForeignFunction>(definition: F) {
  return { ...definition, optional: true } as const;
}

/** What the loader needs before it knows the version. */
export const IDENTITY_SYMBOLS = {
  vpiGetVersion: optional(returns("i32")),
  vpiEmbeddedLiveObjects: optional(returns("i32")),
} as const;

// deno-fmt-ignore
export const SYMBOLS = {
  vpiStatusGetName: returns("pointer", /* VPIStatus code */ "i32"),
  vpiGetLastStatusMessage: status(/* char *msgBuffer */ "buffer", /* int32_t lenBuffer */ "i32"),

  vpiContextCreate: status(/* uint64_t flags */ "u64", /* VPIContext *ctx */ "buffer"),
  vpiContextCreateWrapperCUDA: optional(status(
    /* uint64_t flags */ "u64", /* CUcontext cudaCtx */ "pointer", /* VPIContext *ctx */ "buffer",
  )),
  vpiContextDestroy: returns("void", /* VPIContext ctx */ "pointer"),
  vpiContextPush: status(/* VPIContext ctx */ "pointer"),
  vpiContextPop: status(/* VPIContext *ctx */ "buffer"),
  vpiContextGetCurrent: status(/* VPIContext *ctx */ "buffer"),
  vpiContextGetFlags: status(/* VPIContext ctx */ "pointer", /* uint64_t *flags */ "buffer"),
  vpiContextSetParallelFor: optional(status(
    /* VPIContext ctx */ "pointer", /* const VPIParallelForConfig *config */ "buffer",
  )),

  vpiArrayCreate: status(
    /* int32_t capacity */ "i32", /* VPIArrayType type */ "i32", /* uint64_t flags */ "u64",
    /* VPIArray *array */ "buffer",
  ),
  vpiArrayCreateWrapper: optional(status(
    /* const VPIArrayData *data */ "buffer", /* uint64_t flags */ "u64", /* VPIArray *array */ "buffer",
  )),
  vpiArraySetWrapper: optional(status(/* VPIArray array */ "pointer", /* const VPIArrayData *data */ "buffer")),
  vpiArrayDestroy: returns("void", /* VPIArray array */ "pointer"),
  vpiArrayGetSize: status(/* VPIArray array */ "pointer", /* int32_t *size */ "buffer"),
  vpiArraySetSize: status(/* VPIArray array */ "pointer", /* int32_t size */ "i32"),
  vpiArrayGetCapacity: status(/* VPIArray array */ "pointer", /* int32_t *capacity */ "buffer"),
  vpiArrayGetStrideBytes: status(/* VPIArray array */ "pointer", /* int32_t *strideBytes */ "buffer"),
  vpiArrayGetFlags: status(/* VPIArray array */ "pointer", /* uint64_t *flags */ "buffer"),
  vpiArrayGetType: status(/* VPIArray array */ "pointer", /* VPIArrayType *type */ "buffer"),
  vpiArrayLockData: optional(status(
    /* VPIArray array */ "pointer", /* VPILockMode mode */ "i32", /* VPIArrayBufferType bufType */ "i32",
    /* VPIArrayData *data */ "buffer",
  )),
  vpiArrayUnlock: status(/* VPIArray array */ "pointer"),
  vpiArrayTypeGetSize: optional(returns("i32", /* VPIArrayType type */ "i32")),

  vpiImageCreate: status(
    /* int32_t width */ "i32", /* int32_t height */ "i32", /* VPIImageFormat fmt */ "u64", /* uint64_t flags */ "u64",
    /* VPIImage *img */ "buffer",
  ),
  vpiImageCreateView: optional(status(
    /* VPIImage imgParent */ "pointer", /* const VPIRectangleI *clipBounds */ "buffer", /* uint64_t flags */ "u64",
    /* VPIImage *imgView */ "buffer",
  )),
  vpiImageSetView: optional(status(
    /* VPIImage view */ "pointer", /* VPIImage parent */ "pointer", /* const VPIRectangleI *clipBounds */ "buffer",
  )),
  vpiInitImageWrapperParams: optional(status(/* VPIImageWrapperParams *params */ "buffer")),
  vpiImageCreateWrapper: optional(status(
    /* const VPIImageData *data */ "buffer", /* const VPIImageWrapperParams *params */ "buffer",
    /* uint64_t flags */ "u64", /* VPIImage *img */ "buffer",
  )),
  vpiImageSetWrapper: optional(status(/* VPIImage img */ "pointer", /* const VPIImageData *data */ "buffer")),
  vpiImageDestroy: returns("void", /* VPIImage img */ "pointer"),
  vpiImageGetSize: status(/* VPIImage img */ "pointer", /* int32_t *width */ "buffer", /* int32_t *height */ "buffer"),
  vpiImageGetFormat: status(/* VPIImage img */ "pointer", /* VPIImageFormat *format */ "buffer"),
  vpiImageGetFlags: status(/* VPIImage img */ "pointer", /* uint64_t *flags */ "buffer"),
  vpiImageLockData: optional(status(
    /* VPIImage img */ "pointer", /* VPILockMode mode */ "i32", /* VPIImageBufferType bufType */ "i32",
    /* VPIImageData *data */ "buffer",
  )),
  vpiImageUnlock: status(/* VPIImage img */ "pointer"),

  vpiImageFormatGetPlaneCount: returns("i32", /* VPIImageFormat fmt */ "u64"),
  vpiImageFormatGetPlaneWidth: optional(returns(
    "i32", /* VPIImageFormat fmt */ "u64", /* int32_t imgWidth */ "i32", /* int plane */ "i32",
  )),
  vpiImageFormatGetPlaneHeight: optional(returns(
    "i32", /* VPIImageFormat fmt */ "u64", /* int32_t imgHeight */ "i32", /* int plane */ "i32",
  )),
  vpiImageFormatGetPlanePacking: returns("i32", /* VPIImageFormat fmt */ "u64", /* int plane */ "i32"),
  vpiImageFormatGetPlaneBitsPerPixel: returns("i32", /* VPIImageFormat fmt */ "u64", /* int plane */ "i32"),
  vpiImageFormatGetPlaneChannelCount: returns("i32", /* VPIImageFormat fmt */ "u64", /* int plane */ "i32"),
  vpiImageFormatGetPlanePixelType: returns("u64", /* VPIImageFormat fmt */ "u64", /* int plane */ "i32"),
  vpiImageFormatGetDataType: returns("i32", /* VPIImageFormat fmt */ "u64"),
  vpiImageFormatGetMemLayout: returns("i32", /* VPIImageFormat fmt */ "u64"),
  vpiImageFormatGetColorModel: returns("i32", /* VPIImageFormat fmt */ "u64"),
  vpiImageFormatGetColorSpec: returns("i32", /* VPIImageFormat fmt */ "u64"),
  vpiImageFormatGetChromaSubsampling: returns("i32", /* VPIImageFormat fmt */ "u64"),
  vpiImageFormatGetSwizzle: returns("i32", /* VPIImageFormat fmt */ "u64"),
  vpiColorSpecGetYCbCrEncoding: returns("i32", /* VPIColorSpec cspec */ "i32"),
  vpiColorSpecGetRange: returns("i32", /* VPIColorSpec cspec */ "i32"),

  vpiMakeSwizzle: returns(
    "i32", /* VPIChannel x */ "i32", /* VPIChannel y */ "i32", /* VPIChannel z */ "i32", /* VPIChannel w */ "i32",
  ),
  vpiSwizzleGetChannels: returns("void", /* VPISwizzle swizzle */ "i32", /* VPIChannel *channels */ "buffer"),
  vpiSwizzleGetChannelCount: returns("i32", /* VPISwizzle swizzle */ "i32"),
  vpiMakePacking: returns("i32", /* const VPIPackingParams *params */ "buffer"),
  vpiPackingGetParams: returns("void", /* VPIPacking packing */ "i32", /* VPIPackingParams *params */ "buffer"),
  vpiPackingGetComponentCount: returns("i32", /* VPIPacking packing */ "i32"),
  vpiPackingGetBitsPerComponent: returns("void", /* VPIPacking packing */ "i32", /* int32_t *bits */ "buffer"),
  vpiPackingGetBitsPerPixel: returns("i32", /* VPIPacking packing */ "i32"),

  vpiStreamCreate: optional(status(/* uint64_t flags */ "u64", /* VPIStream *stream */ "buffer")),
  vpiStreamDestroy: optional(returns("void", /* VPIStream stream */ "pointer")),
  // It leaves the main thread, and needs no current context.
  vpiStreamSync: optional({ ...status(/* VPIStream stream */ "pointer"), nonblocking: true }),
  vpiPayloadDestroy: optional(returns("void", /* VPIPayload payload */ "pointer")),

  // VPI 1 only. Later versions export the two Lock names with other parameters.
  vpiArrayLock: optional(status(
    /* VPIArray array */ "pointer", /* VPILockMode mode */ "i32", /* VPIArrayData *arrayData */ "buffer",
  )),
  vpiImageLock: optional(status(
    /* VPIImage img */ "pointer", /* VPILockMode mode */ "i32", /* VPIImageData *hostData */ "buffer",
  )),
  vpiImageCreateHostMemWrapper: optional(status(
    /* const VPIImageData *hostData */ "buffer", /* uint32_t flags */ "u64", /* VPIImage *img */ "buffer",
  )),
  vpiArrayInvalidate: optional(status(/* VPIArray array */ "pointer")),
  vpiImageInvalidate: optional(status(/* VPIImage img */ "pointer")),
} as const satisfies Deno.ForeignLibraryInterface;

/** For objects so large that giving their memory back would hold up the main thread. */
export const BACKGROUND_SYMBOLS = {
  vpiArrayDestroy: { ...SYMBOLS.vpiArrayDestroy, nonblocking: true },
  vpiImageDestroy: { ...SYMBOLS.vpiImageDestroy, nonblocking: true },
} as const;

export type Symbols = Deno.DynamicLibrary<typeof SYMBOLS>["symbols"];
export type SymbolName = keyof Symbols;
export type OptionalSymbol = { [Name in SymbolName]: null extends Symbols[Name] ? Name : never }[SymbolName];

export const VPI_1_ONLY: readonly OptionalSymbol[] = [
  "vpiArrayLock",
  "vpiImageLock",
  "vpiImageCreateHostMemWrapper",
  "vpiArrayInvalidate",
  "vpiImageInvalidate",
];
