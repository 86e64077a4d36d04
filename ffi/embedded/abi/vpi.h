/* The part of VPI 3.2.4's binary interface that this library exports. Everything not declared here is hidden and has
 * the prefix emb_. Each function's contract is at its definition. Any function may be called from any thread. */
#ifndef EMB_VPI_H
#define EMB_VPI_H

#include "vpi_types.h"

#pragma GCC visibility push(default)

/* library.c */
int32_t vpiGetVersion(void);
int32_t vpiEmbeddedLiveObjects(void);

/* status.c */
const char *vpiStatusGetName(VPIStatus status);
VPIStatus vpiGetLastStatus(void);
VPIStatus vpiGetLastStatusMessage(char *message, int32_t size);
VPIStatus vpiPeekAtLastStatus(void);
VPIStatus vpiPeekAtLastStatusMessage(char *message, int32_t size);

/* context.c */
VPIStatus vpiContextCreate(uint64_t flags, VPIContext *out);
VPIStatus vpiContextCreateWrapperCUDA(uint64_t flags, CUcontext cuda, VPIContext *out);
void vpiContextDestroy(VPIContext handle);
VPIStatus vpiContextSetParallelFor(VPIContext handle, const VPIParallelForConfig *config);
VPIStatus vpiContextGetParallelFor(VPIContext handle, VPIParallelForConfig *config);
VPIStatus vpiContextGetCurrent(VPIContext *out);
VPIStatus vpiContextSetCurrent(VPIContext handle);
VPIStatus vpiContextPush(VPIContext handle);
VPIStatus vpiContextPop(VPIContext *out);
VPIStatus vpiContextGetFlags(VPIContext handle, uint64_t *flags);

/* array.c, array_type.c */
VPIStatus vpiArrayCreate(int32_t capacity, VPIArrayType type, uint64_t flags, VPIArray *out);
VPIStatus vpiArrayCreateWrapper(const VPIArrayData *data, uint64_t flags, VPIArray *out);
VPIStatus vpiArraySetWrapper(VPIArray handle, const VPIArrayData *data);
void vpiArrayDestroy(VPIArray handle);
VPIStatus vpiArrayGetSize(VPIArray handle, int32_t *size);
VPIStatus vpiArraySetSize(VPIArray handle, int32_t size);
VPIStatus vpiArrayGetCapacity(VPIArray handle, int32_t *capacity);
VPIStatus vpiArrayGetStrideBytes(VPIArray handle, int32_t *stride);
VPIStatus vpiArrayGetFlags(VPIArray handle, uint64_t *flags);
VPIStatus vpiArrayGetType(VPIArray handle, VPIArrayType *type);
VPIStatus vpiArrayLock(VPIArray handle, VPILockMode mode);
VPIStatus vpiArrayLockData(VPIArray handle, VPILockMode mode, VPIArrayBufferType type, VPIArrayData *data);
VPIStatus vpiArrayUnlock(VPIArray handle);
const char *vpiArrayTypeGetName(VPIArrayType type);
int vpiArrayTypeGetSize(VPIArrayType type);

/* image.c, image_view.c, image_wrapper.c */
VPIStatus vpiImageCreate(int32_t width, int32_t height, VPIImageFormat format, uint64_t flags, VPIImage *out);
void vpiImageDestroy(VPIImage handle);
VPIStatus vpiImageGetSize(VPIImage handle, int32_t *width, int32_t *height);
VPIStatus vpiImageGetFormat(VPIImage handle, VPIImageFormat *format);
VPIStatus vpiImageGetFlags(VPIImage handle, uint64_t *flags);
VPIStatus vpiImageLock(VPIImage handle, VPILockMode mode);
VPIStatus vpiImageLockData(VPIImage handle, VPILockMode mode, VPIImageBufferType type, VPIImageData *data);
VPIStatus vpiImageUnlock(VPIImage handle);
VPIStatus vpiImageCreateView(VPIImage parent_handle, const VPIRectangleI *rect, uint64_t flags, VPIImage *out);
VPIStatus vpiImageSetView(VPIImage handle, VPIImage parent_handle, const VPIRectangleI *rect);
VPIStatus vpiInitImageWrapperParams(VPIImageWrapperParams *params);
VPIStatus vpiImageCreateWrapper(const VPIImageData *data, const VPIImageWrapperParams *params, uint64_t flags,
                                VPIImage *out);
VPIStatus vpiImageSetWrapper(VPIImage handle, const VPIImageData *data);

/* data_layout.c */
VPISwizzle vpiMakeSwizzle(VPIChannel x, VPIChannel y, VPIChannel z, VPIChannel w);
void vpiSwizzleGetChannels(VPISwizzle swizzle, VPIChannel *channels);
int vpiSwizzleGetChannelCount(VPISwizzle swizzle);
VPIPacking vpiMakePacking(const VPIPackingParams *params);
void vpiPackingGetParams(VPIPacking packing, VPIPackingParams *params);
int vpiPackingGetComponentCount(VPIPacking packing);
void vpiPackingGetBitsPerComponent(VPIPacking packing, int32_t *bits);
int vpiPackingGetBitsPerPixel(VPIPacking packing);

/* format.c, color.c */
int vpiImageFormatGetPlaneCount(VPIImageFormat format);
int32_t vpiImageFormatGetPlaneWidth(VPIImageFormat format, int32_t width, int plane);
int32_t vpiImageFormatGetPlaneHeight(VPIImageFormat format, int32_t height, int plane);
VPIPacking vpiImageFormatGetPlanePacking(VPIImageFormat format, int plane);
int vpiImageFormatGetPlaneBitsPerPixel(VPIImageFormat format, int plane);
int vpiImageFormatGetPlaneChannelCount(VPIImageFormat format, int plane);
VPIPixelType vpiImageFormatGetPlanePixelType(VPIImageFormat format, int plane);
VPISwizzle vpiImageFormatGetPlaneSwizzle(VPIImageFormat format, int plane);
int vpiImageFormatGetChannelCount(VPIImageFormat format);
VPIDataType vpiImageFormatGetDataType(VPIImageFormat format);
VPIMemLayout vpiImageFormatGetMemLayout(VPIImageFormat format);
VPISwizzle vpiImageFormatGetSwizzle(VPIImageFormat format);
VPIColorModel vpiImageFormatGetColorModel(VPIImageFormat format);
VPIColorSpec vpiImageFormatGetColorSpec(VPIImageFormat format);
VPIImageFormat vpiImageFormatSetColorSpec(VPIImageFormat format, VPIColorSpec spec);
VPIChromaSubsampling vpiImageFormatGetChromaSubsampling(VPIImageFormat format);
VPIYCbCrEncoding vpiColorSpecGetYCbCrEncoding(VPIColorSpec spec);
VPIColorRange vpiColorSpecGetRange(VPIColorSpec spec);
int vpiChromaSubsamplingGetSamplesHoriz(VPIChromaSubsampling subsampling);
int vpiChromaSubsamplingGetSamplesVert(VPIChromaSubsampling subsampling);

/* stream.c */
VPIStatus vpiStreamCreate(uint64_t flags, VPIStream *out);
void vpiStreamDestroy(VPIStream handle);
VPIStatus vpiStreamFlush(VPIStream handle);
VPIStatus vpiStreamSync(VPIStream handle);
VPIStatus vpiStreamGetFlags(VPIStream handle, uint64_t *flags);

/* payload.c */
VPIStatus vpiPayloadGetFlags(VPIPayload handle, uint64_t *flags);
void vpiPayloadDestroy(VPIPayload handle);

/* algorithms/basic/. Each other family of algorithms has a header of its own beside this one. */
VPIStatus vpiInitConvertImageFormatParams(VPIConvertImageFormatParams *params);
VPIStatus vpiSubmitConvertImageFormat(VPIStream stream, uint64_t backend, VPIImage input, VPIImage output,
                                      const VPIConvertImageFormatParams *params);
VPIStatus vpiSubmitRescale(VPIStream stream, uint64_t backend, VPIImage input, VPIImage output,
                           VPIInterpolationType interpolation, VPIBorderExtension border, uint64_t flags);
VPIStatus vpiSubmitImageFlip(VPIStream stream, uint64_t backend, VPIImage input, VPIImage output, VPIFlipMode mode);
VPIStatus vpiSubmitGaussianFilter(VPIStream stream, uint64_t backend, VPIImage input, VPIImage output, int32_t size_x,
                                  int32_t size_y, float sigma_x, float sigma_y, VPIBorderExtension border);
VPIStatus vpiSubmitBoxFilter(VPIStream stream, uint64_t backend, VPIImage input, VPIImage output, int32_t size_x,
                             int32_t size_y, VPIBorderExtension border);
VPIStatus vpiCreateHistogramEven(uint64_t backends, VPIImageFormat format, float start, float end, int32_t bins,
                                 VPIPayload *out);
VPIStatus vpiSubmitHistogram(VPIStream stream, uint64_t backend, VPIPayload handle, VPIImage input, VPIArray output,
                             uint64_t flags);
VPIStatus vpiInitFASTCornerDetectorParams(VPIFASTCornerDetectorParams *params);
VPIStatus vpiSubmitFASTCornerDetector(VPIStream stream, uint64_t backend, VPIImage input, VPIArray output,
                                      const VPIFASTCornerDetectorParams *params, VPIBorderExtension border);

#pragma GCC visibility pop

#endif
