#include "counts.h"

/* Neighbouring bytes are often equal, and would wait on each other's increment if they shared one table. */
enum { BYTE_VALUES = 1 << 8, BYTE_TABLES = 4 };

typedef struct {
    const emb_frame *frame;
    _Atomic uint32_t *counts;
    int counters; /* in a band's tables */
} count_task;

static void count_bytes(uint32_t *restrict counts, const uint8_t *restrict row, ptrdiff_t width) {
    ptrdiff_t x = 0;
    for (; x + BYTE_TABLES <= width; x += BYTE_TABLES) {
        for (int table = 0; table < BYTE_TABLES; table++) counts[table * BYTE_VALUES + row[x + table]]++;
    }
    for (; x < width; x++) counts[row[x]]++;
}

static void count_words(uint32_t *restrict counts, const emb_u16 *restrict row, ptrdiff_t width) {
    for (ptrdiff_t x = 0; x < width; x++) counts[row[x]]++;
}

static void count_band(const void *argument, int32_t top, int32_t bottom, void *scratch) {
    const count_task *task = argument;
    const emb_frame *in = task->frame;
    uint32_t *counts = scratch;
    for (int32_t y = top; y < bottom; y++) {
        const void *row = emb_row(in->planes, y);
        if (in->type == EMB_U8) {
            count_bytes(counts, row, in->width);
        } else {
            count_words(counts, row, in->width);
        }
    }
    for (int i = 0, levels = emb_level_count(in); i < task->counters; i++) {
        if (counts[i]) atomic_fetch_add_explicit(&task->counts[i % levels], counts[i], memory_order_relaxed);
    }
}

/* Adds the values in the first plane of the job's input to `counts`, which has an entry for each level. */
VPIStatus emb_count_levels(const emb_job *job, _Atomic uint32_t *counts) {
    const emb_frame *in = &job->in;
    count_task task = {in, counts, emb_level_count(in) * (in->type == EMB_U8 ? BYTE_TABLES : 1)};
    emb_loop loop = {count_band, &task, in->height, in->width, (size_t)task.counters * sizeof(uint32_t)};
    return emb_parallel_for(&job->parallel, loop);
}
