/* For payloads that are made for one size or format of image. */
#ifndef EMB_PAYLOAD_CHECKS_H
#define EMB_PAYLOAD_CHECKS_H

#include "../../core/job.h"

static inline VPIStatus emb_check_size(int32_t width, int32_t height) {
    if (width > 0 && height > 0) return VPI_SUCCESS;
    return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "A payload's width and height must be above 0, but are %d and %d",
                    width, height);
}

static inline VPIStatus emb_check_payload_size(const emb_frame *frame, int32_t width, int32_t height) {
    if (frame->width == width && frame->height == height) return VPI_SUCCESS;
    return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "The payload is for images of %dx%d, not %dx%d", width, height,
                    frame->width, frame->height);
}

static inline VPIStatus emb_check_payload_format(const emb_job *job, VPIImageFormat format) {
    if (job->in.format == format) return VPI_SUCCESS;
    return EMB_FAIL(VPI_ERROR_INVALID_IMAGE_FORMAT, "The payload is for %s images, not %s",
                    emb_format_name(format).text, emb_format_name(job->in.format).text);
}

#endif
