#include "flip.h"

#include <string.h>

typedef struct {
    emb_job job;
    VPIFlipMode mode;
} flip_job;

typedef struct {
    const emb_plane *in, *out;
    VPIFlipMode mode;
    VPIPacking packing;
} flip_task;

/* Reverses a row of pixels that are `parts` values of a type each. */
#define REVERSE(type, parts)              \
    for (ptrdiff_t x = 0; x < count; x++) \
        for (int i = 0; i < (parts); i++) \
    ((type *)out)[x * (parts) + i] = ((const type *)in)[(count - 1 - x) * (parts) + i]

/* One move of four bytes beats three of one. The pixels at the ends have no byte to spare. */
static void reverse_triples(uint8_t *restrict out, const uint8_t *restrict in, ptrdiff_t count) {
    memcpy(out, in + 3 * (count - 1), 3);
    for (ptrdiff_t x = 1; x < count - 1; x++) memcpy(out + 3 * x, in + 3 * (count - 1 - x), 4);
    memcpy(out + 3 * (count - 1), in, 3);
}

static void reverse(uint8_t *restrict out, const uint8_t *restrict in, ptrdiff_t count, int pixel_bytes) {
    switch (pixel_bytes) {
    case 1: REVERSE(uint8_t, 1); break;
    case 2: REVERSE(emb_u16, 1); break;
    case 3: reverse_triples(out, in, count); break;
    case 4: REVERSE(emb_u32, 1); break;
    case 8: REVERSE(emb_u64, 1); break;
    default: REVERSE(uint8_t, pixel_bytes);
    }
}

/* Packed 4:2:2 has two pixels in four bytes: the groups are reversed, and within each the two lumas change places. */
static void reverse_422(emb_u32 *restrict out, const emb_u32 *restrict in, ptrdiff_t groups, uint32_t luma_mask) {
    for (ptrdiff_t x = 0; x < groups; x++) {
        uint32_t group = in[groups - 1 - x], luma = group & luma_mask;
        out[x] = (group ^ luma) | luma << 16 | luma >> 16;
    }
}

static void flip_band(const void *argument, int32_t top, int32_t bottom, void *scratch) {
    (void)scratch;
    const flip_task *task = argument;
    const emb_plane *plane = task->in;
    for (int32_t y = top; y < bottom; y++) {
        const void *in = emb_row(plane, task->mode & VPI_FLIP_VERT ? plane->height - 1 - y : y);
        void *out = emb_row(task->out, y);
        if (!(task->mode & VPI_FLIP_HORIZ)) {
            memmove(out, in, (size_t)plane->row_bytes);
        } else if (task->packing == VPI_PACKING_X8_Y8__X8_Z8) {
            reverse_422(out, in, plane->width / 2, 0x00ff00ff);
        } else if (task->packing == VPI_PACKING_Y8_X8__Z8_X8) {
            reverse_422(out, in, plane->width / 2, 0xff00ff00);
        } else {
            reverse(out, in, plane->width, plane->pixel_bytes);
        }
    }
}

/* Copies the input's planes to the output's, flipped as `mode` says. With neither direction it is a plain copy. */
VPIStatus emb_job_copy(const emb_job *job, VPIFlipMode mode) {
    for (int i = 0; i < job->in.plane_count; i++) {
        flip_task task = {&job->in.planes[i], &job->out.planes[i], mode,
                          vpiImageFormatGetPlanePacking(job->in.format, i)};
        EMB_TRY(emb_parallel_for(&job->parallel, (emb_loop){flip_band, &task, task.in->height, task.in->width, 0}));
    }
    return VPI_SUCCESS;
}

static VPIStatus run_flip(emb_job *job) {
    return emb_job_copy(job, ((const flip_job *)job)->mode);
}

/* Mirrors an image of any pitch-linear format whose pixels are whole bytes. Subsampled formats need even sizes. */
VPIStatus vpiSubmitImageFlip(VPIStream stream, uint64_t backend, VPIImage input, VPIImage output, VPIFlipMode mode) {
    EMB_ENTER();
    flip_job flip = {{.name = "ImageFlip", .run = run_flip}, mode};
    emb_job *job = &flip.job;
    EMB_TRY(emb_job_prepare_image(job, stream, backend, input, output));
    if (job->in.format != emb_format_pitch_linear(job->in.format)) return emb_job_refuse_format(job);
    for (int i = 0; i < job->in.plane_count; i++) {
        if (job->in.planes[i].pixel_bytes == 0) return emb_job_refuse_format(job);
    }
    EMB_TRY(emb_job_check_same_format(job));
    EMB_TRY(emb_job_check_same_size(job));
    if (vpiImageFormatGetChromaSubsampling(job->in.format) != VPI_CSS_NONE && (job->in.width | job->in.height) % 2) {
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "ImageFlip needs an even width and height for %s, not %dx%d",
                        emb_format_name(job->in.format).text, job->in.width, job->in.height);
    }
    if (mode < VPI_FLIP_HORIZ || mode > VPI_FLIP_BOTH) {
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "%d is not a flip mode", (int)mode);
    }
    return emb_job_submit(job, sizeof flip);
}
