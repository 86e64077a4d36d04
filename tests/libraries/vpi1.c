/* VPI 1: 32-bit flags, untagged data, other names, fewer types and formats, and wrappers that need Invalidate. */
#include "vpi1_shadow.h"
#include "vpi1_types.h"
#include "vpi1_warps.h"

static int32_t shim_vpiGetVersion(void) {
    return VERSION;
}

/* What is submitted to CUDA runs on the CPU. */
SHIM_WRAP(emb_platform_backends);

uint64_t __wrap_emb_platform_backends(void) {
    return VERSION < SHIM_VERSION(1, 2, 0) ? VPI_BACKEND_CPU : VPI_BACKEND_CPU | VPI_BACKEND_CUDA;
}

/* Flags */

static const struct {
    uint32_t v1;
    uint64_t v3;
} moved_flags[] = {
    {V1_STREAM_GREEDY, VPI_STREAM_GREEDY},
    {V1_EXCLUSIVE_STREAM_ACCESS, VPI_EXCLUSIVE_STREAM_ACCESS},
    {V1_DISABLE_BL_HOST_LOCK, VPI_RESTRICT_MEM_USAGE},
};

/* A flag that VPI 1 lacks becomes one that the embedded library refuses. */
static uint64_t widen(uint32_t flags) {
    uint64_t wide = flags & V1_BACKEND_ALL;
    flags &= ~V1_BACKEND_ALL;
    for (int i = 0; i < EMB_COUNT(moved_flags); i++) {
        if (flags & moved_flags[i].v1) wide |= moved_flags[i].v3;
        flags &= ~moved_flags[i].v1;
    }
    return flags ? wide | VPI_BACKEND_INVALID : wide;
}

static uint32_t narrow(uint64_t wide) {
    uint32_t flags = wide & V1_BACKEND_ALL;
    for (int i = 0; i < EMB_COUNT(moved_flags); i++) {
        if (wide & moved_flags[i].v3) flags |= moved_flags[i].v1;
    }
    return flags;
}

/* Nothing says that the global context's constant is a handle that can be asked. */
static VPIStatus flags_of_made_context(VPIContext handle, uint64_t *flags) {
    if (handle == VPI_GLOBAL_CONTEXT) return EMB_FAIL(VPI_ERROR_INVALID_CONTEXT, "The context is invalid");
    return vpiContextGetFlags(handle, flags);
}

#define NARROW_GETTER(name, getter)                        \
    static VPIStatus name(void *handle, uint32_t *flags) { \
        EMB_NOT_NULL(flags);                               \
        uint64_t wide;                                     \
        EMB_TRY(getter(handle, &wide));                    \
        *flags = narrow(wide);                             \
        return VPI_SUCCESS;                                \
    }

NARROW_GETTER(shim_vpiContextGetFlags, flags_of_made_context)
NARROW_GETTER(shim_vpiArrayGetFlags, vpiArrayGetFlags)
NARROW_GETTER(shim_vpiImageGetFlags, vpiImageGetFlags)
NARROW_GETTER(shim_vpiStreamGetFlags, vpiStreamGetFlags)

/* Contexts */

static VPIStatus shim_vpiContextCreate(uint32_t flags, VPIContext *out) {
    return vpiContextCreate(widen(flags), out);
}

static VPIStatus shim_vpiContextCreateCudaContextWrapper(uint32_t flags, CUcontext cuda, VPIContext *out) {
    return vpiContextCreateWrapperCUDA(widen(flags), cuda, out);
}

static VPIStatus shim_vpiContextGetCurrent(VPIContext *out) {
    EMB_TRY(vpiContextGetCurrent(out));
    if (*out == VPI_GLOBAL_CONTEXT) *out = NULL;
    return VPI_SUCCESS;
}

static VPIStatus shim_vpiContextSetCurrent(VPIContext handle) {
    if (handle) return vpiContextSetCurrent(handle);
    while (vpiContextPop(NULL) == VPI_SUCCESS) continue;
    emb_status_clear();
    return VPI_SUCCESS;
}

/* Arrays */

static VPIStatus check_type(VPIArrayType type) {
    if (type <= VPI_ARRAY_TYPE_KLT_TRACKED_BOUNDING_BOX) return VPI_SUCCESS;
    return EMB_FAIL(VPI_ERROR_INVALID_ARRAY_TYPE, "%d is not an array type", (int)type);
}

static VPIStatus tag_array(const V1ArrayData *data, VPIArrayData *out) {
    EMB_NOT_NULL(data);
    *out = (VPIArrayData){VPI_ARRAY_BUFFER_HOST_AOS,
                          {{data->format, data->sizePointer, data->capacity, data->strideBytes, data->data}}};
    return check_type(data->format);
}

static VPIStatus shim_vpiArrayCreate(int32_t capacity, VPIArrayType type, uint32_t flags, VPIArray *out) {
    EMB_TRY(check_type(type));
    return vpiArrayCreate(capacity, type, widen(flags), out);
}

static VPIStatus shim_vpiArrayCreateHostMemWrapper(const V1ArrayData *data, uint32_t flags, VPIArray *out) {
    VPIArrayData tagged;
    EMB_TRY(tag_array(data, &tagged));
    EMB_TRY(vpiArrayCreateWrapper(&tagged, widen(flags), out));
    return shadow_array(*out);
}

static VPIStatus shim_vpiArraySetWrappedHostMem(VPIArray handle, const V1ArrayData *data) {
    VPIArrayData tagged;
    EMB_TRY(tag_array(data, &tagged));
    EMB_TRY(vpiArraySetWrapper(handle, &tagged));
    return shadow_array(handle);
}

static VPIStatus shim_vpiArrayInvalidate(VPIArray handle) {
    EMB_ENTER();
    EMB_FIND(emb_array, array, handle);
    return invalidate(&array->buffer);
}

static VPIStatus shim_vpiArrayGetFormat(VPIArray handle, VPIArrayType *type) {
    return vpiArrayGetType(handle, type);
}

static VPIStatus shim_vpiArrayLock(VPIArray handle, VPILockMode mode, V1ArrayData *data) {
    VPIArrayData tagged;
    EMB_TRY(vpiArrayLockData(handle, mode, VPI_ARRAY_BUFFER_HOST_AOS, &tagged));
    const VPIArrayBufferAOS *aos = &tagged.buffer.aos;
    if (data) *data = (V1ArrayData){aos->type, aos->sizePointer, aos->capacity, aos->strideBytes, aos->data};
    return VPI_SUCCESS;
}

/* Images */

static VPIStatus check_format(VPIImageFormat format) {
    static const VPIImageFormat pitch_linear_only[] = {
        VPI_IMAGE_FORMAT_U8,   VPI_IMAGE_FORMAT_S8,    VPI_IMAGE_FORMAT_U16,   VPI_IMAGE_FORMAT_S16,
        VPI_IMAGE_FORMAT_F32,  VPI_IMAGE_FORMAT_F64,   VPI_IMAGE_FORMAT_2F32,  VPI_IMAGE_FORMAT_RGB8,
        VPI_IMAGE_FORMAT_BGR8, VPI_IMAGE_FORMAT_RGBA8, VPI_IMAGE_FORMAT_BGRA8,
    };
    static const VPIImageFormat block_linear_too[] = {
        VPI_IMAGE_FORMAT_NV12,    VPI_IMAGE_FORMAT_NV12_ER, VPI_IMAGE_FORMAT_UYVY,
        VPI_IMAGE_FORMAT_UYVY_ER, VPI_IMAGE_FORMAT_YUYV,    VPI_IMAGE_FORMAT_YUYV_ER,
    };
    bool block_linear = vpiImageFormatGetMemLayout(format) == VPI_MEM_LAYOUT_BLOCK_LINEAR;
    for (int i = 0; i < EMB_COUNT(pitch_linear_only); i++) {
        if (format == pitch_linear_only[i]) return VPI_SUCCESS;
    }
    for (int i = 0; i < EMB_COUNT(block_linear_too); i++) {
        if ((block_linear ? emb_format_pitch_linear(format) : format) == block_linear_too[i]) return VPI_SUCCESS;
    }
    return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "%s is not an image format", emb_format_name(format).text);
}

/* With no wrapper parameters, VPI 1 takes a colour spec as part of the format. */
static VPIStatus tag_image(const V1ImageData *data, VPIImageData *out) {
    EMB_NOT_NULL(data);
    *out = (VPIImageData){VPI_IMAGE_BUFFER_HOST_PITCH_LINEAR, {.pitch = *data}};
    switch (vpiImageFormatGetColorModel(data->format)) {
    case VPI_COLOR_MODEL_YCbCr: return check_format(vpiImageFormatSetColorSpec(data->format, VPI_COLOR_SPEC_BT601));
    case VPI_COLOR_MODEL_RGB: return check_format(vpiImageFormatSetColorSpec(data->format, VPI_COLOR_SPEC_UNDEFINED));
    default: return check_format(data->format);
    }
}

static VPIStatus shim_vpiImageCreate(int32_t width, int32_t height, VPIImageFormat format, uint32_t flags,
                                     VPIImage *out) {
    EMB_TRY(check_format(format));
    return vpiImageCreate(width, height, format, widen(flags), out);
}

static VPIStatus shim_vpiImageCreateHostMemWrapper(const V1ImageData *data, uint32_t flags, VPIImage *out) {
    VPIImageData tagged;
    EMB_TRY(tag_image(data, &tagged));
    EMB_TRY(vpiImageCreateWrapper(&tagged, NULL, widen(flags), out));
    return shadow_image(*out);
}

static VPIStatus shim_vpiImageSetWrappedHostMem(VPIImage handle, const V1ImageData *data) {
    VPIImageData tagged;
    EMB_TRY(tag_image(data, &tagged));
    EMB_TRY(vpiImageSetWrapper(handle, &tagged));
    return shadow_image(handle);
}

static VPIStatus shim_vpiImageInvalidate(VPIImage handle) {
    EMB_ENTER();
    EMB_FIND(emb_image, image, handle);
    return invalidate(&image->buffer);
}

static VPIStatus shim_vpiImageLock(VPIImage handle, VPILockMode mode, V1ImageData *data) {
    VPIImageData tagged;
    EMB_TRY(vpiImageLockData(handle, mode, VPI_IMAGE_BUFFER_HOST_PITCH_LINEAR, &tagged));
    if (data) *data = tagged.buffer.pitch;
    return VPI_SUCCESS;
}

/* Streams and algorithms */

static VPIStatus shim_vpiStreamCreate(uint32_t flags, VPIStream *out) {
    return vpiStreamCreate(widen(flags), out);
}

static VPIStatus shim_vpiInitConvertImageFormatParams(V1ConvertImageFormatParams *params) {
    EMB_NOT_NULL(params);
    *params = (V1ConvertImageFormatParams){VPI_CONVERSION_CLAMP, 1, 0, 0, VPI_INTERP_LINEAR, VPI_INTERP_LINEAR};
    return VPI_SUCCESS;
}

/* VPI 1's default is a filter that the embedded library lacks. */
static VPIInterpolationType chroma_filter(VPIInterpolationType filter) {
    return filter == VPI_INTERP_LINEAR ? VPI_INTERP_NEAREST : filter;
}

static VPIStatus shim_vpiSubmitConvertImageFormat(VPIStream stream, uint32_t backend, VPIImage input, VPIImage output,
                                                  const V1ConvertImageFormatParams *params) {
    if (!params) return vpiSubmitConvertImageFormat(stream, backend, input, output, NULL);
    VPIConvertImageFormatParams v3 = {params->policy,
                                      params->scale,
                                      params->offset,
                                      params->flags,
                                      chroma_filter(params->chromaUpFilter),
                                      chroma_filter(params->chromaDownFilter)};
    return vpiSubmitConvertImageFormat(stream, backend, input, output, &v3);
}

static VPIStatus check_kernel(int32_t size_x, int32_t size_y) {
    if (size_x != 1 && size_y != 1) return VPI_SUCCESS;
    return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "The smallest kernel size is 3, but one is 1");
}

static VPIStatus shim_vpiSubmitGaussianFilter(VPIStream stream, uint32_t backend, VPIImage input, VPIImage output,
                                              int32_t size_x, int32_t size_y, float sigma_x, float sigma_y,
                                              VPIBorderExtension border) {
    EMB_TRY(check_kernel(size_x, size_y));
    return vpiSubmitGaussianFilter(stream, backend, input, output, size_x, size_y, sigma_x, sigma_y, border);
}

static VPIStatus shim_vpiSubmitBoxFilter(VPIStream stream, uint32_t backend, VPIImage input, VPIImage output,
                                         int32_t size_x, int32_t size_y, VPIBorderExtension border) {
    EMB_TRY(check_kernel(size_x, size_y));
    return vpiSubmitBoxFilter(stream, backend, input, output, size_x, size_y, border);
}
