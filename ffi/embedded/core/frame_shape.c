#include "frame_shape.h"

#include <inttypes.h>

/* Fails unless the format is listed, and the pixels can be counted in 31 bits. */
VPIStatus emb_frame_shape_check(const char *algorithm, emb_frame_shape shape, const VPIImageFormat *formats) {
    if (shape.width < 1 || shape.height < 1 || (int64_t)shape.width * shape.height > INT32_MAX) {
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "%s takes from 1 to %" PRId32 " pixels, not %dx%d", algorithm,
                        INT32_MAX, shape.width, shape.height);
    }
    if (emb_format_in(shape.format, formats)) return VPI_SUCCESS;
    return EMB_FAIL(VPI_ERROR_INVALID_IMAGE_FORMAT, "%s does not take %s images", algorithm,
                    emb_format_name(shape.format).text);
}

VPIStatus emb_frame_shape_match(emb_frame_shape shape, const emb_frame *frame, const char *role) {
    if (!emb_format_in(frame->format, (VPIImageFormat[]){shape.format, VPI_IMAGE_FORMAT_INVALID})) {
        return EMB_FAIL(VPI_ERROR_INVALID_IMAGE_FORMAT, "The payload needs the %s to be %s, not %s", role,
                        emb_format_name(shape.format).text, emb_format_name(frame->format).text);
    }
    if (frame->width == shape.width && frame->height == shape.height) return VPI_SUCCESS;
    return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "The payload needs the %s to be %dx%d, not %dx%d", role, shape.width,
                    shape.height, frame->width, frame->height);
}
