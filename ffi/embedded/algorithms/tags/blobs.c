/* Joins runs of dark pixels into blobs in one pass down the image, with memory for only two rows of them. */
#include "tags.h"

enum { NONE = -1, MIN_PIXELS = 12 };

/* Anticlockwise on the screen. Their lengths do not matter. */
static const float DIRECTION_X[TAG_DIRECTIONS] = {1, 5, 1, 2, 0, -2, -1, -5, -1, -5, -1, -2, 0, 2, 1, 5};
static const float DIRECTION_Y[TAG_DIRECTIONS] = {0, -2, -1, -5, -1, -5, -1, -2, 0, 2, 1, 5, 1, 5, 1, 2};

typedef struct {
    int32_t start, end; /* the first pixel, and the one after the last */
    int32_t blob;
} run;

typedef struct {
    int32_t parent;   /* itself, or a blob that it has joined */
    int32_t last_row; /* in which a run has it; NONE while it is spare */
    int32_t pixels;   /* counted up to MIN_PIXELS */
} blob;

typedef struct {
    tag_outline *outlines;
    blob *blobs;
    int32_t *spare, spare_count, used;
} blob_pool;

/* Puts the runs of a row's marks in `runs`, and returns their number. */
static int32_t find_runs(const uint8_t *marks, int32_t width, run *runs) {
    int32_t edges = 0;
    uint64_t carry = 0;
    for (ptrdiff_t x = 0; x <= width; x += 64) {
        uint64_t bits = 0;
        for (int i = 0; i < 8; i++) bits |= ((const emb_u64 *)(marks + x))[i] * 0x0102040810204080 >> 56 << 8 * i;
        for (uint64_t changes = bits ^ (bits << 1 | carry); changes; changes &= changes - 1, edges++) {
            *(edges & 1 ? &runs[edges >> 1].end : &runs[edges >> 1].start) = (int32_t)x + __builtin_ctzll(changes);
        }
        carry = bits >> 63;
    }
    return edges / 2;
}

static int32_t root_of(blob *blobs, int32_t index) {
    while (blobs[index].parent != index) index = blobs[index].parent = blobs[blobs[index].parent].parent;
    return index;
}

static inline void reach_to(tag_outline *restrict outline, int i, float reach, float x, float y) {
    float old_reach = outline->reach[i], old_x = outline->x[i], old_y = outline->y[i];
    outline->x[i] = reach > old_reach ? x : old_x;
    outline->y[i] = reach > old_reach ? y : old_y;
    outline->reach[i] = reach > old_reach ? reach : old_reach;
}

static void add_run(tag_outline *restrict outline, float first, float last, float y) {
#pragma GCC unroll 1
    for (int i = 0; i < TAG_DIRECTIONS; i++) {
        float x = DIRECTION_X[i] > 0 ? last : first;
        reach_to(outline, i, x * DIRECTION_X[i] + y * DIRECTION_Y[i], x, y);
    }
}

static void add_outline(tag_outline *restrict outline, const tag_outline *restrict other) {
#pragma GCC unroll 1
    for (int i = 0; i < TAG_DIRECTIONS; i++) reach_to(outline, i, other->reach[i], other->x[i], other->y[i]);
}

static void count_pixels(blob *to, int32_t pixels) {
    to->pixels = (int32_t)emb_clamp((ptrdiff_t)to->pixels + pixels, 0, MIN_PIXELS);
}

static int32_t new_blob(blob_pool *pool) {
    int32_t index = pool->spare_count ? pool->spare[--pool->spare_count] : pool->used++;
    pool->blobs[index] = (blob){index, NONE, 0};
    for (int i = 0; i < TAG_DIRECTIONS; i++) pool->outlines[index].reach[i] = -INFINITY;
    return index;
}

/* Gives each run of row y the blob of all the runs above that touch it. Both lists end with a run beyond the image. */
static void join_row(blob_pool *pool, const run *above, run *runs, int32_t count, int32_t y) {
    for (run *own = runs; own < runs + count; own++) {
        int32_t index = NONE;
        while (above->end <= own->start) above++;
        for (const run *touching = above; touching->start < own->end; touching++) {
            int32_t other = root_of(pool->blobs, touching->blob);
            if (index == NONE) index = other;
            if (other == index) continue;
            pool->blobs[other].parent = index;
            count_pixels(&pool->blobs[index], pool->blobs[other].pixels);
            add_outline(&pool->outlines[index], &pool->outlines[other]);
        }
        own->blob = index = index == NONE ? new_blob(pool) : index;
        count_pixels(&pool->blobs[index], own->end - own->start);
        add_run(&pool->outlines[index], (float)own->start, (float)(own->end - 1), (float)y);
    }
    for (run *own = runs; own < runs + count; own++) {
        own->blob = root_of(pool->blobs, own->blob);
        pool->blobs[own->blob].last_row = y;
    }
}

/* Calls `found` for each blob that is not a speck. Pixels that touch only by their corners are not connected. */
VPIStatus emb_tag_find_blobs(const emb_plane *image, tag_threshold rule, tag_outline_found *found, void *user) {
    size_t most_runs = (size_t)image->width / 2 + 2, most_blobs = 2 * most_runs;
    size_t threshold_bytes = emb_tag_threshold_bytes(image->width);
    emb_storage memory;
    EMB_TRY(emb_storage_allocate(
        &memory, threshold_bytes + most_blobs * (sizeof(tag_outline) + sizeof(blob) + sizeof(int32_t) + sizeof(run))));
    tag_thresholder thresholder = {image, rule, memory.data};
    blob_pool pool = {.outlines = (tag_outline *)(memory.data + threshold_bytes)};
    pool.blobs = (blob *)(pool.outlines + most_blobs);
    pool.spare = (int32_t *)(pool.blobs + most_blobs);
    run *rows = (run *)(pool.spare + most_blobs), beyond = {INT32_MAX, INT32_MAX, NONE};
    rows[most_runs] = beyond;
    for (ptrdiff_t y = 0; y <= image->height; y++) {
        run *runs = y % 2 ? rows + most_runs : rows, *above = y % 2 ? rows : rows + most_runs;
        int32_t count = y < image->height ? find_runs(emb_tag_dark_row(&thresholder, y), image->width, runs) : 0;
        runs[count] = beyond;
        join_row(&pool, above, runs, count, (int32_t)y);
        for (; above->blob != NONE; above++) {
            blob *ended = &pool.blobs[above->blob];
            if (ended->last_row != y - 1) continue;
            if (ended->parent == above->blob && ended->pixels == MIN_PIXELS) found(user, &pool.outlines[above->blob]);
            ended->last_row = NONE;
            pool.spare[pool.spare_count++] = above->blob;
        }
    }
    emb_storage_free(&memory);
    return VPI_SUCCESS;
}
