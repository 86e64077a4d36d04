/* Erosion and dilation. Both find the least key: dilation's keys run the other way. */
#include "rank.h"

/* Takes the rows three at a time, as many as a processor loads while it stores one. */
#define DEFINE_LEAST(name, key)                                                                      \
    static void name(key *restrict out, const key *a, const key *b, const key *c, ptrdiff_t width) { \
        for (ptrdiff_t x = 0; x < width; x += EMB_BLOCK) {                                           \
            for (ptrdiff_t i = x; i < x + EMB_BLOCK; i++) {                                          \
                key least = a[i] < b[i] ? a[i] : b[i];                                               \
                out[i] = least < c[i] ? least : c[i];                                                \
            }                                                                                        \
        }                                                                                            \
    }

DEFINE_LEAST(least_bytes, uint8_t)
DEFINE_LEAST(least_words, uint16_t)

/* Returns a row with the least of each column of `rows`. It alternates between two spare rows, from `spare` on. */
static const unsigned char *least_of(const emb_window *window, const void *const *rows, int count, ptrdiff_t width,
                                     int spare) {
    const void *least = rows[0];
    for (int i = 1; i < count; i += 2) {
        void *out = emb_window_spare(window, spare + i / 2 % 2);
        const void *next = rows[i + 1 < count ? i + 1 : i];
        if (window->sample_bytes == 1) {
            least_bytes(out, least, rows[i], next, width);
        } else {
            least_words(out, least, rows[i], next, width);
        }
        least = out;
    }
    return least;
}

static void morphology_row(const emb_window_job *filter, const emb_window *window, void *out) {
    const emb_rank_job *rank = (const emb_rank_job *)filter;
    ptrdiff_t width = window->plane->width;
    const void *cells[EMB_MAX_CELLS];
    int count = rank->count;
    if (emb_rank_is_box(rank)) {
        /* A box is separable: down first, then across. */
        count = filter->shape.width;
        for (int i = 0; i < filter->shape.height; i++) cells[i] = window->rows[i];
        const unsigned char *columns = least_of(window, cells, filter->shape.height, width + count - 1, 2);
        for (int i = 0; i < count; i++) cells[i] = columns + i * window->sample_bytes;
    } else {
        emb_rank_cells(rank, window, cells);
    }
    emb_window_store_keys(window, out, least_of(window, cells, count, width, 0));
}

static const VPIImageFormat formats[] = {EMB_PLAIN_INTEGER_FORMATS, VPI_IMAGE_FORMAT_INVALID};

/* Replaces each pixel with the lowest under the mask, which is row-major, flipped as in a convolution, and may be NULL.
 */
VPIStatus vpiSubmitErode(VPIStream stream, uint64_t backend, VPIImage input, VPIImage output, const int8_t *mask,
                         int32_t width, int32_t height, VPIBorderExtension border) {
    EMB_ENTER();
    emb_rank_job rank = {.filter = {{.name = "Erode"}, {width, height, border, .spare_rows = 4}, morphology_row}};
    return emb_rank_submit(&rank, stream, backend, input, output, formats, mask, false);
}

/* The same with the highest. */
VPIStatus vpiSubmitDilate(VPIStream stream, uint64_t backend, VPIImage input, VPIImage output, const int8_t *mask,
                          int32_t width, int32_t height, VPIBorderExtension border) {
    EMB_ENTER();
    emb_rank_job rank = {.filter = {{.name = "Dilate"}, {width, height, border, .spare_rows = 4}, morphology_row}};
    return emb_rank_submit(&rank, stream, backend, input, output, formats, mask, true);
}
