#include "pyramid.h"

#include <math.h>

#include "context.h"
#include "image.h"

typedef struct {
    emb_buffer buffer;
    emb_levels levels;
} emb_pyramid;

static const emb_class emb_pyramid_class = {
    .name = "pyramid",
    .size = sizeof(emb_pyramid),
    .flags = VPI_EXCLUSIVE_STREAM_ACCESS | VPI_RESTRICT_MEM_USAGE,
    .close = emb_buffer_close,
    .dispose = emb_buffer_dispose,
};

VPIStatus emb_pyramid_check_levels(int32_t count, float scale) {
    if (count < 1 || count > VPI_MAX_PYRAMID_LEVEL_COUNT) {
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "A pyramid has from 1 to %d levels, not %d",
                        VPI_MAX_PYRAMID_LEVEL_COUNT, count);
    }
    if (scale > 0 && scale <= 1) return VPI_SUCCESS;
    return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "A pyramid's scale must be above 0 and at most 1, but is %g",
                    (double)scale);
}

static VPIStatus check_format(VPIImageFormat format) {
    VPIChromaSubsampling subsampling = vpiImageFormatGetChromaSubsampling(format);
    if ((subsampling == VPI_CSS_NONE || subsampling == VPI_CSS_444) && format == emb_format_pitch_linear(format))
        return VPI_SUCCESS;
    return EMB_FAIL(VPI_ERROR_INVALID_IMAGE_FORMAT, "A pyramid cannot hold %s images", emb_format_name(format).text);
}

/* A level without its memory. */
static emb_frame level_of(int32_t width, int32_t height, VPIImageFormat format) {
    VPIImageBufferPitchLinear pixels = {.format = format, .numPlanes = vpiImageFormatGetPlaneCount(format)};
    for (int i = 0; i < pixels.numPlanes; i++) {
        int32_t pitch = (int32_t)emb_padded(emb_format_row_bytes(format, width, i));
        pixels.planes[i] = (VPIImagePlanePitchLinear){.width = width, .height = height, .pitchBytes = pitch};
    }
    return emb_frame_of(&pixels);
}

/* Puts the planes one after another from `memory`, unless that is NULL. Returns the bytes that they need. */
static size_t place_planes(emb_levels *levels, unsigned char *memory) {
    size_t size = 0;
    for (emb_frame *level = levels->levels; level < levels->levels + levels->count; level++) {
        for (emb_plane *plane = level->planes; plane < level->planes + level->plane_count; plane++) {
            if (memory) plane->data = memory + size;
            if (__builtin_add_overflow(size, (size_t)plane->pitch * (size_t)plane->height, &size)) return SIZE_MAX;
        }
    }
    return size;
}

/* Creates a pyramid in the current context. Each level's sides are `scale` times those before, rounded up. */
VPIStatus vpiPyramidCreate(int32_t width, int32_t height, VPIImageFormat format, int32_t levels, float scale,
                           uint64_t flags, VPIPyramid *out) {
    EMB_ENTER();
    EMB_NOT_NULL(out);
    EMB_TRY(emb_image_check_shape(width, height, format));
    EMB_TRY(check_format(format));
    EMB_TRY(emb_pyramid_check_levels(levels, scale));
    emb_object *object;
    EMB_TRY(emb_context_create_object(&emb_pyramid_class, flags, &object));
    emb_pyramid *pyramid = (emb_pyramid *)object;
    pyramid->levels.count = levels;
    pyramid->levels.scale = scale;
    for (int i = 0; i < levels; i++) {
        pyramid->levels.levels[i] = level_of(width, height, format);
        width = (int32_t)ceil(width * (double)scale);
        height = (int32_t)ceil(height * (double)scale);
    }
    EMB_TRY(emb_buffer_allocate(&pyramid->buffer, place_planes(&pyramid->levels, NULL)));
    place_planes(&pyramid->levels, pyramid->buffer.storage.data);
    *out = object->handle;
    return VPI_SUCCESS;
}

/* Destroys the pyramid once no stream uses it. */
void vpiPyramidDestroy(VPIPyramid handle) {
    emb_handle_destroy(&emb_pyramid_class, handle);
}

/* Adds a pyramid to a job's operands, and describes it in `levels`. */
VPIStatus emb_job_pyramid(emb_job *job, VPIPyramid handle, const char *role, VPILockMode use, emb_levels *levels) {
    EMB_FIND(emb_pyramid, pyramid, handle);
    *levels = pyramid->levels;
    return emb_job_buffer(job, &pyramid->buffer, role, use);
}

/* Fails unless each level is half the one before. */
VPIStatus emb_job_check_octaves(const emb_job *job, const emb_levels *levels) {
    if (levels->scale == 0.5f) return VPI_SUCCESS;
    return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "%s needs a pyramid of scale 0.5, not %g", job->name,
                    (double)levels->scale);
}
