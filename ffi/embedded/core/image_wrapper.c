/* A wrapper is an image over the caller's memory, which must outlive it. */
#include <inttypes.h>

#include "image.h"

static VPIStatus check_plane(const VPIImageBufferPitchLinear *pixels, int index) {
    const VPIImagePlanePitchLinear *plane = &pixels->planes[index];
    VPIImageFormat format = pixels->format;
    int32_t width = vpiImageFormatGetPlaneWidth(format, pixels->planes[0].width, index);
    int32_t height = vpiImageFormatGetPlaneHeight(format, pixels->planes[0].height, index);
    int64_t row = emb_format_row_bytes(format, pixels->planes[0].width, index);
    if (!plane->data) return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "Plane %d has no data", index);
    if (plane->width != width || plane->height != height) {
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "Plane %d must be %dx%d, but is %dx%d", index, width, height,
                        plane->width, plane->height);
    }
    if (plane->pixelType && plane->pixelType != vpiImageFormatGetPlanePixelType(format, index)) {
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "Plane %d has a pixel type that does not belong to %s", index,
                        emb_format_name(format).text);
    }
    if (plane->pitchBytes < row) {
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "Plane %d needs a pitch of at least %" PRId64 " bytes, but has %d",
                        index, row, plane->pitchBytes);
    }
    return VPI_SUCCESS;
}

static VPIStatus check_wrapped_image(const VPIImageData *data) {
    EMB_NOT_NULL(data);
    EMB_TRY(emb_image_check_buffer_type(data->bufferType));
    const VPIImageBufferPitchLinear *pixels = &data->buffer.pitch;
    EMB_TRY(emb_image_check_shape(pixels->planes[0].width, pixels->planes[0].height, pixels->format));
    if (pixels->format != emb_format_pitch_linear(pixels->format)) {
        return EMB_FAIL(VPI_ERROR_INVALID_IMAGE_FORMAT, "Host memory is pitch-linear, so it cannot be wrapped as %s",
                        emb_format_name(pixels->format).text);
    }
    int planes = vpiImageFormatGetPlaneCount(pixels->format);
    if (pixels->numPlanes != planes) {
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "The plane count of %s is %d, not %d",
                        emb_format_name(pixels->format).text, planes, pixels->numPlanes);
    }
    for (int i = 0; i < planes; i++) EMB_TRY(check_plane(pixels, i));
    return VPI_SUCCESS;
}

static void bind_planes(emb_image *image, const VPIImageBufferPitchLinear *pixels) {
    for (int i = 0; i < pixels->numPlanes; i++) {
        image->planes[i].data = pixels->planes[i].data;
        image->planes[i].pitch = pixels->planes[i].pitchBytes;
    }
}

VPIStatus vpiInitImageWrapperParams(VPIImageWrapperParams *params) {
    EMB_ENTER();
    EMB_NOT_NULL(params);
    params->colorSpec = VPI_COLOR_SPEC_DEFAULT;
    return VPI_SUCCESS;
}

/* Creates a wrapper, always with the CPU backend. Addresses and pitches need no alignment, and a pixel type of 0 is
 * inferred. A colour spec in `params`, which may be NULL, replaces the format's. */
VPIStatus vpiImageCreateWrapper(const VPIImageData *data, const VPIImageWrapperParams *params, uint64_t flags,
                                VPIImage *out) {
    EMB_ENTER();
    EMB_NOT_NULL(out);
    EMB_TRY(check_wrapped_image(data));
    const VPIImageBufferPitchLinear *pixels = &data->buffer.pitch;
    VPIImageFormat format = pixels->format;
    if (params && params->colorSpec != VPI_COLOR_SPEC_DEFAULT) {
        format = vpiImageFormatSetColorSpec(format, params->colorSpec);
        if (format == VPI_IMAGE_FORMAT_INVALID) {
            return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT,
                            "%s cannot take that color spec: only YCbCr and RGB formats have one",
                            emb_format_name(pixels->format).text);
        }
    }
    emb_image *image;
    EMB_TRY(emb_image_new(pixels->planes[0].width, pixels->planes[0].height, format, flags, &image));
    image->buffer.object.flags |= VPI_BACKEND_CPU;
    image->buffer.is_wrapper = true;
    image->wrapped_format = pixels->format;
    bind_planes(image, pixels);
    *out = image->buffer.object.handle;
    return VPI_SUCCESS;
}

/* Points an idle wrapper, and its views, at other memory of the same size and format. The pitches may differ. */
VPIStatus vpiImageSetWrapper(VPIImage handle, const VPIImageData *data) {
    EMB_ENTER();
    EMB_FIND(emb_image, image, handle);
    EMB_TRY(emb_buffer_check_rebind(&image->buffer));
    EMB_TRY(check_wrapped_image(data));
    const VPIImageBufferPitchLinear *pixels = &data->buffer.pitch;
    bool same_format = pixels->format == image->format || pixels->format == image->wrapped_format;
    if (!same_format || pixels->planes[0].width != image->rect.width ||
        pixels->planes[0].height != image->rect.height) {
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "The new memory must also hold %dx%d %s", image->rect.width,
                        image->rect.height, emb_format_name(image->wrapped_format).text);
    }
    bind_planes(image, pixels);
    return VPI_SUCCESS;
}
