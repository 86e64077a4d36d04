/* The median filter. Small boxes go through sorting networks, and any other mask through a search by bits. */
#include "rank.h"

#define KEY uint8_t
#define SAMPLE uint8_t
#define NAMED(name) name##_bytes
#define NETWORKS
#include "median_keys.h"

#define KEY uint16_t
#define SAMPLE emb_u16
#define NAMED(name) name##_words
#define NETWORKS
#include "median_keys.h"

#define KEY uint32_t
#define SAMPLE emb_u32
#define NAMED(name) name##_longs
#include "median_keys.h"

/* By the size of a key. */
static const struct {
    void (*select)(void *row, const void *const *cells, int count, const uint8_t *ranks, uint32_t flip, ptrdiff_t x);
    void (*box[EMB_MAX_KERNEL + 1])(void *row, const emb_window *window, ptrdiff_t from, ptrdiff_t to);
} loops[] = {
    [1] = {select_bytes, {[3] = box_3_bytes, [5] = box_5_bytes}},
    [2] = {select_words, {[3] = box_3_words, [5] = box_5_words}},
    [4] = {select_longs, {NULL}},
};

/* Whether LIMITED leaves pixels out anywhere in the block from `x` on. */
static bool is_cut(const emb_window *window, ptrdiff_t x) {
    const emb_window_shape *shape = &window->shape;
    return shape->border == VPI_BORDER_LIMITED &&
           (x == 0 || x + EMB_BLOCK + shape->width / 2 > window->plane->width || window->y < shape->height / 2 ||
            window->y + shape->height / 2 >= window->plane->height);
}

/* The pixels that are left out have the highest key, so it is enough to lower the rank. */
static void cut_ranks(const emb_rank_job *rank, const emb_window *window, ptrdiff_t x, uint8_t *ranks) {
    uint8_t inside[EMB_BLOCK] = {0};
    for (int cell = 0; cell < rank->count; cell++) {
        ptrdiff_t y = window->y + rank->cells[cell].row - (window->shape.height - 1) / 2;
        if (y < 0 || y >= window->plane->height) continue;
        ptrdiff_t first = x + rank->cells[cell].column - (window->shape.width - 1) / 2;
        int from = (int)emb_clamp(-first, 0, EMB_BLOCK),
            to = (int)emb_clamp(window->plane->width - first, 0, EMB_BLOCK);
        for (int i = 0; i < EMB_BLOCK; i++) inside[i] = (uint8_t)(inside[i] + ((i >= from) & (i < to)));
    }
    for (int i = 0; i < EMB_BLOCK; i++) ranks[i] = inside[i] / 2;
}

static void median_span(const void *task, const emb_window *window, void *row, ptrdiff_t from, ptrdiff_t to) {
    const emb_rank_job *rank = task;
    const emb_window_shape *shape = &window->shape;
    bool by_network =
        emb_rank_is_box(rank) && shape->width == shape->height && loops[window->sample_bytes].box[shape->width];
    if (by_network) loops[window->sample_bytes].box[shape->width](row, window, from, to);
    if (by_network && shape->border != VPI_BORDER_LIMITED) return;
    const void *cells[EMB_MAX_CELLS];
    uint8_t ranks[EMB_BLOCK];
    emb_rank_cells(rank, window, cells);
    for (ptrdiff_t x = from; x < to; x += EMB_BLOCK) {
        if (is_cut(window, x)) {
            cut_ranks(rank, window, x, ranks);
        } else if (by_network) {
            continue;
        } else {
            memset(ranks, rank->count / 2, sizeof ranks);
        }
        loops[window->sample_bytes].select(row, cells, rank->count, ranks, shape->flip, x);
    }
}

static void median_row(const emb_window_job *filter, const emb_window *window, void *out) {
    emb_rank_write(median_span, filter, window, out, EMB_BLOCK);
}

/* Replaces each pixel with the median of those under the mask, which is as in vpiSubmitErode(). Of an even number it
 * takes the higher of the middle two. */
VPIStatus vpiSubmitMedianFilter(VPIStream stream, uint64_t backend, VPIImage input, VPIImage output, int32_t width,
                                int32_t height, const int8_t *mask, VPIBorderExtension border) {
    static const VPIImageFormat formats[] = {EMB_PLAIN_INTEGER_FORMATS, EMB_LUMA_FORMATS,
                                             VPI_IMAGE_FORMAT_U32,      VPI_IMAGE_FORMAT_S32,
                                             EMB_PLANAR_RGB_FORMATS,    VPI_IMAGE_FORMAT_INVALID};
    EMB_ENTER();
    emb_rank_job rank = {.filter = {{.name = "MedianFilter"}, {width, height, border, .spare_rows = 1}, median_row}};
    return emb_rank_submit(&rank, stream, backend, input, output, formats, mask, false);
}
