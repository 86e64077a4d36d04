/* Erosion and dilation. Both find the least key: dilation's keys run the other way. */
#include "rank.h"

/* Enough to outweigh the step from one row to the next, and few enough to stay in registers. */
enum { BLOCK = 2 * EMB_BLOCK };

/* The least key in each column of these rows is XORed with `flip`. */
typedef struct {
    const void *rows[EMB_MAX_CELLS];
    int count;
    uint32_t flip;
} least_task;

#define DEFINE_LEAST(name, key)                                                                                      \
    static void name(const void *argument, const emb_window *window, void *out, ptrdiff_t from, ptrdiff_t to) {      \
        (void)window;                                                                                                \
        const least_task *task = argument;                                                                           \
        const key flip = (key)task->flip;                                                                            \
        for (ptrdiff_t x = from; x < to; x += BLOCK) {                                                               \
            key least[BLOCK];                                                                                        \
            const key *first = (const key *)task->rows[0] + x, *last = (const key *)task->rows[task->count - 1] + x; \
            for (int i = 0; i < BLOCK; i++) least[i] = first[i] < last[i] ? first[i] : last[i];                      \
            for (int row = 1; row < task->count - 1; row++) {                                                        \
                const key *keys = emb_block_at((const key *)task->rows[row] + x);                                    \
                for (int i = 0; i < BLOCK; i++) least[i] = keys[i] < least[i] ? keys[i] : least[i];                  \
            }                                                                                                        \
            for (int i = 0; i < BLOCK; i++) ((key *)out)[x + i] = least[i] ^ flip;                                   \
        }                                                                                                            \
    }

DEFINE_LEAST(least_bytes, uint8_t)
DEFINE_LEAST(least_words, emb_u16)

static void morphology_row(const emb_window_job *filter, const emb_window *window, void *out) {
    const emb_rank_job *rank = (const emb_rank_job *)filter;
    const emb_window_shape *shape = &filter->shape;
    emb_rank_span *least = window->sample_bytes == 1 ? least_bytes : least_words;
    least_task task;
    if (emb_rank_is_box(rank)) {
        /* A box is separable: down first, then across. */
        unsigned char *columns = emb_window_spare(window, 1);
        ptrdiff_t lead = emb_window_lead(window), size = window->sample_bytes;
        for (task.count = 0; task.count < shape->height; task.count++)
            task.rows[task.count] = window->rows[task.count] - lead * size;
        task.flip = 0;
        least(&task, window, columns, 0, lead + window->plane->width + shape->width - 1);
        for (task.count = 0; task.count < shape->width; task.count++)
            task.rows[task.count] = columns + (lead + task.count) * size;
    } else {
        emb_rank_cells(rank, window, task.rows);
        task.count = rank->count;
    }
    task.flip = shape->flip;
    emb_rank_write(least, &task, window, out, BLOCK);
}

static const VPIImageFormat formats[] = {EMB_PLAIN_INTEGER_FORMATS, VPI_IMAGE_FORMAT_INVALID};

/* Replaces each pixel with the lowest under the mask, which is row-major, flipped as in a convolution, and may be NULL.
 */
VPIStatus vpiSubmitErode(VPIStream stream, uint64_t backend, VPIImage input, VPIImage output, const int8_t *mask,
                         int32_t width, int32_t height, VPIBorderExtension border) {
    EMB_ENTER();
    emb_rank_job rank = {.filter = {{.name = "Erode"}, {width, height, border, .spare_rows = 2}, morphology_row}};
    return emb_rank_submit(&rank, stream, backend, input, output, formats, mask, false);
}

/* The same with the highest. */
VPIStatus vpiSubmitDilate(VPIStream stream, uint64_t backend, VPIImage input, VPIImage output, const int8_t *mask,
                          int32_t width, int32_t height, VPIBorderExtension border) {
    EMB_ENTER();
    emb_rank_job rank = {.filter = {{.name = "Dilate"}, {width, height, border, .spare_rows = 2}, morphology_row}};
    return emb_rank_submit(&rank, stream, backend, input, output, formats, mask, true);
}
