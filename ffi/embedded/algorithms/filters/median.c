/* The median filter. Small boxes go through sorting networks, and any other mask through a search by bits. */
#include "rank.h"

#define KEY uint8_t
#define NAMED(name) name##_bytes
#define NETWORKS
#include "median_keys.h"

#define KEY uint16_t
#define NAMED(name) name##_words
#define NETWORKS
#include "median_keys.h"

#define KEY uint32_t
#define NAMED(name) name##_longs
#include "median_keys.h"

/* By the size of a key. */
static const struct {
    void (*select)(void *row, const void *const *cells, int count, const uint8_t *ranks, ptrdiff_t x);
    void (*box[EMB_MAX_KERNEL + 1])(void *row, const emb_window *window);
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

static void median_row(const emb_window_job *filter, const emb_window *window, void *out) {
    const emb_rank_job *rank = (const emb_rank_job *)filter;
    void *keys = emb_window_spare(window, 0);
    bool square = emb_rank_is_box(rank) && filter->shape.width == filter->shape.height;
    void (*network)(void *, const emb_window *) = square ? loops[window->sample_bytes].box[filter->shape.width] : NULL;
    if (network) network(keys, window);
    if (!network || filter->shape.border == VPI_BORDER_LIMITED) {
        const void *cells[EMB_MAX_CELLS];
        uint8_t ranks[EMB_BLOCK];
        emb_rank_cells(rank, window, cells);
        for (ptrdiff_t x = 0; x < window->plane->width; x += EMB_BLOCK) {
            if (is_cut(window, x)) {
                cut_ranks(rank, window, x, ranks);
            } else if (network) {
                continue;
            } else {
                memset(ranks, rank->count / 2, sizeof ranks);
            }
            loops[window->sample_bytes].select(keys, cells, rank->count, ranks, x);
        }
    }
    emb_window_store_keys(window, out, keys);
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
