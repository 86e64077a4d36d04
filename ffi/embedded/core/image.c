#include "image.h"

#include "context.h"

const emb_class emb_image_class = {
    .name = "image",
    .size = sizeof(emb_image),
    .flags = EMB_COMMON_FLAGS,
    .close = emb_buffer_close,
    .dispose = emb_buffer_dispose,
};

/* Always wider than the pixels, so that a caller who ignores the pitch fails here as it would on a device. */
static int64_t padded_pitch(VPIImageFormat format, int32_t width, int plane) {
    return (emb_format_row_bytes(format, width, plane) / EMB_ALIGNMENT + 1) * EMB_ALIGNMENT;
}

/* After this check a pitch fits in 31 bits, and so the sizes of four planes add up within 64. */
VPIStatus emb_image_check_shape(int32_t width, int32_t height, VPIImageFormat format) {
    if (width <= 0 || height <= 0) {
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "Width and height must be above 0, but are %dx%d", width, height);
    }
    if (!emb_format_is_valid(format)) {
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "%s is not an image format", emb_format_name(format).text);
    }
    for (int i = 0; i < EMB_MAX_PLANES; i++) {
        if (padded_pitch(format, width, i) <= INT32_MAX) continue;
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "A row of %d %s pixels is too long: the limit is 2 GiB", width,
                        emb_format_name(format).text);
    }
    return VPI_SUCCESS;
}

VPIStatus emb_image_check_buffer_type(VPIImageBufferType type) {
    if (type == VPI_IMAGE_BUFFER_HOST_PITCH_LINEAR) return VPI_SUCCESS;
    return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "Buffer type %d is not available: only host memory is", (int)type);
}

/* Creates an image of a checked shape in the current context, as yet without memory. */
VPIStatus emb_image_new(int32_t width, int32_t height, VPIImageFormat format, uint64_t flags, emb_image **out) {
    emb_object *object;
    EMB_TRY(emb_context_create_object(&emb_image_class, flags, &object));
    *out = (emb_image *)object;
    (*out)->format = format;
    (*out)->rect = (VPIRectangleI){.width = width, .height = height};
    return VPI_SUCCESS;
}

VPIRectangleI emb_image_rect_in_root(const emb_image *image) {
    VPIRectangleI rect = image->rect;
    while ((image = (const emb_image *)image->buffer.parent)) {
        rect.x += image->rect.x;
        rect.y += image->rect.y;
    }
    return rect;
}

/* Says where the pixels are now. Block-linear images are stored, and so described, as pitch-linear. */
VPIImageBufferPitchLinear emb_image_pixels(emb_image *image) {
    const emb_image *root = (const emb_image *)emb_buffer_root(&image->buffer);
    VPIRectangleI rect = emb_image_rect_in_root(image);
    VPIImageFormat format = emb_format_pitch_linear(image->format);
    VPIImageBufferPitchLinear pixels = {.format = format, .numPlanes = vpiImageFormatGetPlaneCount(format)};
    for (int i = 0; i < pixels.numPlanes; i++) {
        int64_t top = vpiImageFormatGetPlaneHeight(format, rect.y, i);
        pixels.planes[i] = (VPIImagePlanePitchLinear){
            .pixelType = vpiImageFormatGetPlanePixelType(format, i),
            .width = vpiImageFormatGetPlaneWidth(format, rect.width, i),
            .height = vpiImageFormatGetPlaneHeight(format, rect.height, i),
            .pitchBytes = root->planes[i].pitch,
            .data = root->planes[i].data + top * root->planes[i].pitch + emb_format_row_bytes(format, rect.x, i),
        };
    }
    return pixels;
}

/* Creates an image in the current context, with its planes one after another in one block. */
VPIStatus vpiImageCreate(int32_t width, int32_t height, VPIImageFormat format, uint64_t flags, VPIImage *out) {
    EMB_ENTER();
    EMB_NOT_NULL(out);
    EMB_TRY(emb_image_check_shape(width, height, format));
    emb_image *image;
    EMB_TRY(emb_image_new(width, height, format, flags, &image));
    int planes = vpiImageFormatGetPlaneCount(format);
    size_t offsets[EMB_MAX_PLANES], size = 0;
    for (int i = 0; i < planes; i++) {
        image->planes[i].pitch = (int32_t)padded_pitch(format, width, i);
        offsets[i] = size;
        size += (size_t)image->planes[i].pitch * (size_t)vpiImageFormatGetPlaneHeight(format, height, i);
    }
    EMB_TRY(emb_buffer_allocate(&image->buffer, size));
    for (int i = 0; i < planes; i++) image->planes[i].data = image->buffer.storage.data + offsets[i];
    *out = image->buffer.object.handle;
    return VPI_SUCCESS;
}

/* Destroys the image, locked or not, once no stream uses it. Its views can then only be moved or destroyed. */
void vpiImageDestroy(VPIImage handle) {
    emb_handle_destroy(&emb_image_class, handle);
}

/* Either output may be NULL, but not both. */
VPIStatus vpiImageGetSize(VPIImage handle, int32_t *width, int32_t *height) {
    EMB_ENTER();
    EMB_FIND(emb_image, image, handle);
    if (!width) EMB_NOT_NULL(height);
    if (width) *width = image->rect.width;
    if (height) *height = image->rect.height;
    return VPI_SUCCESS;
}

VPIStatus vpiImageGetFormat(VPIImage handle, VPIImageFormat *format) {
    EMB_ENTER();
    EMB_FIND(emb_image, image, handle);
    EMB_NOT_NULL(format);
    *format = image->format;
    return VPI_SUCCESS;
}

VPIStatus vpiImageGetFlags(VPIImage handle, uint64_t *flags) {
    EMB_ENTER();
    EMB_FIND(emb_image, image, handle);
    EMB_NOT_NULL(flags);
    *flags = image->buffer.object.flags;
    return VPI_SUCCESS;
}

/* Locks the image without describing its memory, which suits a wrapper. */
VPIStatus vpiImageLock(VPIImage handle, VPILockMode mode) {
    EMB_ENTER();
    EMB_FIND(emb_image, image, handle);
    return emb_buffer_lock(&image->buffer, mode);
}

/* Locks the image and describes its memory. The pointers are good until the matching unlock. */
VPIStatus vpiImageLockData(VPIImage handle, VPILockMode mode, VPIImageBufferType type, VPIImageData *data) {
    EMB_ENTER();
    EMB_FIND(emb_image, image, handle);
    EMB_NOT_NULL(data);
    EMB_TRY(emb_image_check_buffer_type(type));
    uint64_t flags = image->buffer.object.flags | emb_buffer_root(&image->buffer)->object.flags;
    if (flags & VPI_RESTRICT_MEM_USAGE && image->format != emb_format_pitch_linear(image->format)) {
        return EMB_FAIL(VPI_ERROR_INVALID_OPERATION,
                        "A block-linear image (%s) with restricted memory usage has no host access",
                        emb_format_name(image->format).text);
    }
    EMB_TRY(emb_buffer_lock(&image->buffer, mode));
    *data = (VPIImageData){.bufferType = type, .buffer.pitch = emb_image_pixels(image)};
    return VPI_SUCCESS;
}

VPIStatus vpiImageUnlock(VPIImage handle) {
    EMB_ENTER();
    EMB_FIND(emb_image, image, handle);
    return emb_buffer_unlock(&image->buffer);
}
