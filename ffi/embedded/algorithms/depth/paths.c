/* Sums the costs along paths, in one sweep down a stripe and one back up, and picks each pixel's disparity. */
#include "lanes.h"
#include "stereo.h"

/* A path's state is a slot: its cost at each disparity, then a gap. The gap holds the highest cost, as the neighbour of
 * the disparities at both ends, and in its middle the lowest of the slot's costs and its last pixel's level. */
enum { GAP = STEREO_BLOCK, LOWEST = GAP / 2, LAST_LEVEL, SWEEP_ROWS = STEREO_STRIPE_ROWS + STEREO_RUN_UP_ROWS };

/* A sum and its disparity in one number, so that the least has the least sum, and then the least disparity. */
enum { DISPARITY_BITS = 8, DISPARITY_MASK = (1 << DISPARITY_BITS) - 1 };

typedef struct {
    lanes p1;
    const uint8_t *jumps;
    ptrdiff_t padded;
} penalties;

/* One for the row, one for each column, and one for each diagonal of both slopes. */
static ptrdiff_t slot_count(ptrdiff_t width) {
    return 1 + width + 2 * (width + SWEEP_ROWS);
}

size_t emb_stereo_path_bytes(ptrdiff_t width, int padded) {
    return (size_t)(GAP + slot_count(width) * (padded + GAP));
}

static void start_paths(uint8_t *slot, ptrdiff_t count, ptrdiff_t padded) {
    for (; count--; slot += padded + GAP) {
        memset(slot, 0, (size_t)padded);
        memset(slot + padded, UINT8_MAX, GAP);
        slot[padded + LOWEST] = 0;
    }
}

/* Extends a path by a pixel with these costs and this level of brightness. */
static inline void extend(uint8_t *slot, const uint8_t *costs, uint8_t level, penalties with) {
    lanes jump = lanes_of(with.jumps[(uint8_t)(level - slot[with.padded + LAST_LEVEL])]);
    lanes floor = lanes_of(slot[with.padded + LOWEST]), lowest = lanes_of(UINT8_MAX), below = lanes_load(slot - 1);
    for (ptrdiff_t d = 0; d < with.padded; d += LANES) {
        lanes beside = lanes_min(below, lanes_load(slot + d + 1)) - floor, cost = lanes_load(costs + d);
        lanes before = lanes_min(lanes_load(slot + d) - floor, lanes_min(beside, jump) + with.p1);
        lanes total = cost + lanes_min(before, ~cost); /* stops at 255 */
        below = lanes_load(slot + d + LANES - 1);
        lanes_store(slot + d, total);
        lowest = lanes_min(lowest, total);
    }
    slot[with.padded + LOWEST] = lanes_lowest(lowest);
    slot[with.padded + LAST_LEVEL] = level;
}

static inline void add_paths(uint16_t *restrict sums, const uint8_t *restrict a, const uint8_t *restrict b,
                             const uint8_t *restrict c, const uint8_t *restrict d, uint16_t keep, ptrdiff_t padded) {
    for (ptrdiff_t i = 0; i < (padded & -STEREO_BLOCK); i++) {
        sums[i] = (uint16_t)((sums[i] & keep) + a[i] + b[i] + c[i] + d[i]);
    }
}

static bool is_ambiguous(const uint16_t *sums, int count, int best, float uniqueness) {
    uint16_t rival = UINT16_MAX;
    for (int d = 0; d < count; d++) {
        uint16_t sum = sums[d] | ((unsigned)(d - best + 1) <= 2 ? UINT16_MAX : 0);
        rival = sum < rival ? sum : rival;
    }
    return sums[best] >= uniqueness * rival;
}

/* Census costs rise in straight lines on both sides of a match, so the fraction is where two such lines meet. */
static int fraction(const uint16_t *best) {
    int below = best[-1] - best[0], above = best[1] - best[0], slope = below > above ? below : above;
    return (STEREO_ONE_PIXEL * (below - above + slope) + slope) / (2 * slope) - STEREO_ONE_PIXEL / 2;
}

static void choose_row(const stereo_job *stereo, const uint16_t *sums, uint32_t *right_best, ptrdiff_t y) {
    ptrdiff_t width = stereo->right.width;
    int count = stereo->count, padded = stereo->padded & -STEREO_BLOCK, first = stereo->params.minDisparity;
    float uniqueness = stereo->params.uniqueness;
    uint16_t *from_left = stereo->payload->from_left + y * width, *from_right = stereo->payload->from_right + y * width;
    memset(right_best, UINT8_MAX, (size_t)width * sizeof *right_best);
    for (ptrdiff_t x = 0; x < width; x++, sums += padded) {
        uint32_t best = UINT32_MAX;
        for (int d = 0; d < padded; d++) {
            uint32_t key = (uint32_t)sums[d] << DISPARITY_BITS | (uint32_t)d;
            best = key < best ? key : best;
        }
        int d = best & DISPARITY_MASK;
        int disparity = (first + d) * STEREO_ONE_PIXEL + (d > 0 && d < count - 1 ? fraction(sums + d) : 0);
        bool ambiguous = uniqueness >= 0 && uniqueness <= 1 && is_ambiguous(sums, count, d, uniqueness);
        from_left[x] = (uint16_t)(disparity | (ambiguous ? STEREO_AMBIGUOUS : 0));
        ptrdiff_t match = x - first - d;
        if (match < 0) continue;
        uint32_t claim = best >> DISPARITY_BITS << 16 | (uint32_t)disparity;
        right_best[match] = claim < right_best[match] ? claim : right_best[match];
    }
    for (ptrdiff_t x = 0; x < width; x++) from_right[x] = (uint16_t)right_best[x];
}

/* Extends the paths that come from the sweep's earlier rows, of which there are `step`. With `sums`, it also follows
 * the row, rightwards on the way down and leftwards on the way up, and adds all that up. */
static void sweep_row(const stereo_job *stereo, uint8_t *paths, const uint8_t *costs, uint16_t *sums, ptrdiff_t step,
                      bool up) {
    ptrdiff_t width = stereo->right.width, padded = stereo->padded, size = padded + GAP;
    penalties with = {lanes_of((uint8_t)stereo->params.p1), stereo->jumps, padded};
    bool diagonals = stereo->payload->diagonals;
    uint8_t *row = paths, *columns = row + size;
    uint8_t *leftwards = columns + (width + step) * size, *rightwards = columns + 2 * (width + SWEEP_ROWS) * size;
    rightwards -= (step + 1) * size;
    start_paths(row, 1, padded);
    for (ptrdiff_t i = 0; i < width; i++) {
        ptrdiff_t x = up ? width - 1 - i : i;
        const uint8_t *own = costs + x * padded, level = costs[width * padded + x];
        if (sums) extend(row, own, level, with);
        extend(columns + x * size, own, level, with);
        if (diagonals) {
            extend(leftwards + x * size, own, level, with);
            extend(rightwards + x * size, own, level, with);
        }
        if (!sums) continue;
        add_paths(sums + x * padded, row, columns + x * size, leftwards + x * size, rightwards + x * size,
                  up ? UINT16_MAX : 0, padded);
    }
}

void emb_stereo_match_stripe(const stereo_job *stereo, const stereo_workspace *space, ptrdiff_t top) {
    ptrdiff_t width = stereo->right.width, height = stereo->right.height, pitch = width * stereo->padded;
    ptrdiff_t bottom = emb_clamp(top + STEREO_STRIPE_ROWS, 0, height);
    uint8_t *paths = space->paths + GAP;
    paths[-1] = UINT8_MAX;
    for (int up = 0; up < 2; up++) {
        ptrdiff_t start = emb_clamp(up ? bottom - 1 + STEREO_RUN_UP_ROWS : top - STEREO_RUN_UP_ROWS, 0, height - 1);
        start_paths(paths, slot_count(width), stereo->padded);
        for (ptrdiff_t step = 0; step < (up ? start + 1 - top : bottom - start); step++) {
            ptrdiff_t y = up ? start - step : start + step;
            bool inside = y >= top && y < bottom;
            uint8_t *costs = space->costs + (inside ? 1 + y - top : 0) * stereo_cost_pitch(width, stereo->padded);
            uint16_t *sums = inside ? space->sums + (y - top) * pitch : NULL;
            if (!up || !inside) emb_stereo_costs(stereo, space, y, costs);
            sweep_row(stereo, paths, costs, sums, step, up);
            if (up && inside) choose_row(stereo, sums, space->right_best, y);
        }
    }
}
