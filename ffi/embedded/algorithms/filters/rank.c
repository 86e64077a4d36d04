#include "rank.h"

/* Checks and submits a job that has its name, shape and row function. A NULL mask selects every cell. */
VPIStatus emb_rank_submit(emb_rank_job *rank, VPIStream stream, uint64_t backend, VPIImage input, VPIImage output,
                          const VPIImageFormat *formats, const int8_t *mask, bool descending) {
    emb_job *job = &rank->filter.job;
    emb_window_shape *shape = &rank->filter.shape;
    EMB_TRY(emb_window_job_prepare(&rank->filter, stream, backend, input, output, formats, VPI_BORDER_LIMITED));
    EMB_TRY(emb_job_check_same_format(job));
    shape->flip = emb_window_flip(&job->in, descending);
    for (int i = 0, last = shape->width * shape->height - 1; i <= last; i++) {
        if (mask && !mask[last - i]) continue;
        rank->cells[rank->count].column = (uint8_t)(i % shape->width);
        rank->cells[rank->count++].row = (uint8_t)(i / shape->width);
    }
    if (!rank->count)
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "%s needs a kernel with a cell that is not 0", job->name);
    return emb_job_submit(job, sizeof *rank);
}

/* For each cell of the mask, the row of keys that passes under it. */
void emb_rank_cells(const emb_rank_job *rank, const emb_window *window, const void **cells) {
    for (int i = 0; i < rank->count; i++) {
        cells[i] = window->rows[rank->cells[i].row] + rank->cells[i].column * window->sample_bytes;
    }
}

/* Whole blocks go straight to the output, and what is left through the first spare row. */
void emb_rank_write(emb_rank_span *span, const void *task, const emb_window *window, void *out, ptrdiff_t block) {
    ptrdiff_t width = window->plane->width, whole = width / block * block, size = window->sample_bytes;
    span(task, window, out, 0, whole);
    if (whole == width) return;
    unsigned char *spare = emb_window_spare(window, 0);
    span(task, window, spare, whole, width);
    memcpy((unsigned char *)out + whole * size, spare + whole * size, (size_t)((width - whole) * size));
}
