/* Histogram equalisation. */
#include <string.h>

#include "../../abi/vpi_filters.h"
#include "../shared/counts.h"
#include "../shared/payload_checks.h"

typedef struct {
    VPIImageFormat format;
} equalize_payload;

typedef struct {
    const emb_job *job;
    const uint16_t *table;
} lookup_task;

static void look_up_bytes(uint8_t *restrict out, const uint8_t *restrict in, const uint16_t *restrict table,
                          ptrdiff_t width) {
#pragma GCC unroll 8
    for (ptrdiff_t x = 0; x < width; x++) out[x] = (uint8_t)table[in[x]];
}

static void look_up_words(emb_u16 *out, const emb_u16 *in, const uint16_t *table, ptrdiff_t width) {
    for (ptrdiff_t x = 0; x < width; x++) out[x] = table[in[x]];
}

static void lookup_band(const void *argument, int32_t top, int32_t bottom, void *scratch) {
    (void)scratch;
    const lookup_task *task = argument;
    const emb_frame *in = &task->job->in, *out = &task->job->out;
    for (int32_t y = top; y < bottom; y++) {
        void *to = emb_row(out->planes, y), *from = emb_row(in->planes, y);
        if (in->type == EMB_U8) {
            look_up_bytes(to, from, task->table, in->width);
        } else {
            look_up_words(to, from, task->table, in->width);
        }
        if (in->plane_count > 1 && y % 2 == 0) {
            memmove(emb_row(&out->planes[1], y / 2), emb_row(&in->planes[1], y / 2), (size_t)in->planes[1].row_bytes);
        }
    }
}

static VPIStatus equalize(const emb_job *job, _Atomic uint32_t *counts, uint16_t *table) {
    EMB_TRY(emb_count_levels(job, counts));
    int64_t levels = emb_level_count(&job->in), pixels = (int64_t)job->in.width * job->in.height, so_far = 0;
    for (int i = 0; i < levels; i++) {
        so_far += counts[i];
        table[i] = (uint16_t)emb_clamp(levels * so_far / pixels, 0, levels - 1);
    }
    lookup_task task = {job, table};
    return emb_parallel_for(&job->parallel, (emb_loop){lookup_band, &task, job->in.height, job->in.width, 0});
}

static VPIStatus run_equalize(emb_job *job) {
    size_t levels = (size_t)emb_level_count(&job->in), counts_size = levels * sizeof(uint32_t);
    emb_storage memory;
    EMB_TRY(emb_storage_allocate(&memory, counts_size + levels * sizeof(uint16_t)));
    VPIStatus status = equalize(job, (void *)memory.data, (void *)(memory.data + counts_size));
    emb_storage_free(&memory);
    return status;
}

/* Creates a payload in the current context, for images of one format. */
VPIStatus vpiCreateEqualizeHist(uint64_t backends, VPIImageFormat format, VPIPayload *out) {
    static const VPIImageFormat formats[] = {VPI_IMAGE_FORMAT_U8, VPI_IMAGE_FORMAT_U16, VPI_IMAGE_FORMAT_NV12,
                                             VPI_IMAGE_FORMAT_NV12_ER, VPI_IMAGE_FORMAT_INVALID};
    EMB_ENTER();
    if (!emb_format_in(format, formats)) {
        return EMB_FAIL(VPI_ERROR_INVALID_IMAGE_FORMAT, "EqualizeHist does not take %s images",
                        emb_format_name(format).text);
    }
    void *state;
    EMB_TRY(emb_payload_create("EqualizeHist", backends, sizeof(equalize_payload), &state, out));
    *(equalize_payload *)state = (equalize_payload){format};
    return VPI_SUCCESS;
}

/* Maps a value to the number of levels times the share of pixels that are no brighter, rounded down and clamped. Of
 * NV12 it changes the luma, and copies the chroma. */
VPIStatus vpiSubmitEqualizeHist(VPIStream stream, uint64_t backend, VPIPayload payload, VPIImage input,
                                VPIImage output) {
    EMB_ENTER();
    emb_job job = {.name = "EqualizeHist", .run = run_equalize};
    EMB_TRY(emb_job_begin_with(&job, stream, backend, payload));
    EMB_TRY(emb_job_image(&job, input, "input", VPI_LOCK_READ, &job.in));
    EMB_TRY(emb_job_image(&job, output, "output", VPI_LOCK_WRITE, &job.out));
    EMB_TRY(emb_check_payload_format(&job, ((const equalize_payload *)emb_job_state(&job))->format));
    EMB_TRY(emb_job_check_same_format(&job));
    EMB_TRY(emb_job_check_same_size(&job));
    return emb_job_submit(&job, sizeof job);
}
