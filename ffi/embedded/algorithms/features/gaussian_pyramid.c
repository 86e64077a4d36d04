/* Burt and Adelson's pyramid: each level is every second pixel of the one before, blurred by [1 4 6 4 1] / 16. */
#include <string.h>

#include "../../core/pyramid.h"

enum { TAPS = 5, TAP_REACH = 2 };

typedef struct {
    emb_job job;
    emb_levels pyramid;
    VPIBorderExtension border;
} pyramid_job;

typedef struct {
    const emb_plane *from, *to;
    emb_sample_type type;
    bool clamps;
} halving;

static void copy_band(const void *argument, int32_t top, int32_t bottom, void *scratch) {
    (void)scratch;
    const halving *task = argument;
    for (int32_t y = top; y < bottom; y++)
        memcpy(emb_row(task->to, y), emb_row(task->from, y), (size_t)task->to->row_bytes);
}

static void halve_row(float *restrict out, const float *restrict in, ptrdiff_t count) {
    for (ptrdiff_t x = 0; x < count; x++) {
        out[x] = in[2 * x - 2] + in[2 * x + 2] + 4 * (in[2 * x - 1] + in[2 * x + 1]) + 6 * in[2 * x];
    }
}

static void halve_band(const void *argument, int32_t top, int32_t bottom, void *scratch) {
    static const float weights[TAPS] = {1 / 256.0f, 4 / 256.0f, 6 / 256.0f, 4 / 256.0f, 1 / 256.0f};
    const halving *task = argument;
    ptrdiff_t width = task->from->width;
    float *sums = (float *)scratch + TAP_REACH, *halved = sums + width + TAP_REACH;
    for (ptrdiff_t y = top; y < bottom; y++) {
        emb_term terms[TAPS];
        int count = 0;
        for (int i = 0; i < TAPS; i++) {
            ptrdiff_t row = 2 * y + i - TAP_REACH, nearest = emb_clamp(row, 0, task->from->height - 1);
            if (task->clamps || row == nearest) terms[count++] = (emb_term){emb_row(task->from, nearest), weights[i]};
        }
        emb_samples_sum(sums, task->type, terms, count, 0, width);
        if (task->clamps) {
            sums[-2] = sums[-1] = sums[0];
            sums[width + 1] = sums[width] = sums[width - 1];
        }
        halve_row(halved, sums, task->to->width);
        emb_samples_store(emb_row(task->to, y), task->type, halved, false, task->to->width);
    }
}

/* The same for bytes, in 16 bits, which is exact and several times as fast. The scratch memory starts with a row of
 * zeros. */
static void halve_bytes_band(const void *argument, int32_t top, int32_t bottom, void *scratch) {
    const halving *task = argument;
    ptrdiff_t width = task->from->width, count = task->to->width;
    uint16_t *restrict sums = (uint16_t *)scratch + width + TAP_REACH;
    for (ptrdiff_t y = top; y < bottom; y++) {
        const uint8_t *rows[TAPS];
        for (int i = 0; i < TAPS; i++) {
            ptrdiff_t row = 2 * y + i - TAP_REACH, nearest = emb_clamp(row, 0, task->from->height - 1);
            rows[i] = task->clamps || row == nearest ? emb_row(task->from, nearest) : scratch;
        }
        for (ptrdiff_t x = 0; x < width; x++)
            sums[x] = (uint16_t)(rows[0][x] + rows[4][x] + 4 * (rows[1][x] + rows[3][x]) + 6 * rows[2][x]);
        if (task->clamps) {
            sums[-2] = sums[-1] = sums[0];
            sums[width + 1] = sums[width] = sums[width - 1];
        }
        uint8_t *restrict out = emb_row(task->to, y);
        /* Neighbours are read as one word, whose halves are summed side by side. */
        const emb_u32 *pairs = (const emb_u32 *)sums;
        for (ptrdiff_t x = 0; x < count; x++) {
            uint32_t even = pairs[x - 1] + 6 * pairs[x] + pairs[x + 1], odd = pairs[x - 1] + pairs[x];
            out[x] = (uint8_t)(((even & UINT16_MAX) + 4 * (odd >> 16) + 128) >> 8);
        }
    }
}

static VPIStatus run_pyramid(emb_job *job) {
    const pyramid_job *self = (pyramid_job *)job;
    for (int plane = 0; plane < job->in.plane_count; plane++) {
        halving task = {.to = &job->in.planes[plane], .type = job->in.type, .clamps = self->border == VPI_BORDER_CLAMP};
        for (int level = 0; level < self->pyramid.count; level++) {
            task.from = task.to;
            task.to = &self->pyramid.levels[level].planes[plane];
            size_t scratch_size = level ? 2 * ((size_t)task.from->width + TAP_REACH) * sizeof(float) : 0;
            EMB_TRY(
                emb_parallel_for(&job->parallel, (emb_loop){!level                ? copy_band
                                                            : task.type == EMB_U8 ? halve_bytes_band
                                                                                  : halve_band,
                                                            &task, task.to->height, task.from->width, scratch_size}));
        }
    }
    return VPI_SUCCESS;
}

/* Fills a pyramid of scale 0.5 that has the input's size and format. Level 0 is a copy. */
VPIStatus vpiSubmitGaussianPyramidGenerator(VPIStream stream, uint64_t backend, VPIImage input, VPIPyramid output,
                                            VPIBorderExtension border) {
    static const VPIImageFormat formats[] = {EMB_PLAIN_INTEGER_FORMATS, EMB_LUMA_FORMATS, VPI_IMAGE_FORMAT_F32,
                                             EMB_PLANAR_RGB_FORMATS, VPI_IMAGE_FORMAT_INVALID};
    EMB_ENTER();
    pyramid_job self = {{.name = "GaussianPyramidGenerator", .run = run_pyramid}, .border = border};
    emb_job *job = &self.job;
    EMB_TRY(emb_job_begin(job, stream, backend));
    EMB_TRY(emb_job_image(job, input, "input", VPI_LOCK_READ, &job->in));
    EMB_TRY(emb_job_pyramid(job, output, "output", VPI_LOCK_WRITE, &self.pyramid));
    job->out = self.pyramid.levels[0];
    if (!emb_format_in(job->in.format, formats)) return emb_job_refuse_format(job);
    EMB_TRY(emb_job_check_same_format(job));
    EMB_TRY(emb_job_check_same_size(job));
    EMB_TRY(emb_job_check_border(job, border));
    EMB_TRY(emb_job_check_octaves(job, &self.pyramid));
    return emb_job_submit(job, sizeof self);
}
