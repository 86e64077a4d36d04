/* Finds the corners in a band of rows. fast.c includes this file once for each width of sample, with SAMPLE as the
 * unsigned type and NAMED() to tell the copies' names apart.
 *
 * A pixel's score is the largest margin by which a whole arc of its ring is brighter than it, or darker. It is a corner
 * if that exceeds the threshold. Scores take only minima and maxima, so a block of pixels is scored without a branch.
 */

#define EACH_LANE for (int x = 0; x < BLOCK; x++)
#define MIN NAMED(min)
#define MAX NAMED(max)

static inline SAMPLE MIN(SAMPLE a, SAMPLE b) {
    return a < b ? a : b;
}

static inline SAMPLE MAX(SAMPLE a, SAMPLE b) {
    return a > b ? a : b;
}

/* How far `centre` is below `bright` or above `dark`, or 0. */
static inline SAMPLE NAMED(margin)(SAMPLE centre, SAMPLE bright, SAMPLE dark) {
    SAMPLE below = (SAMPLE)(MAX(bright, centre) - centre), above = (SAMPLE)(centre - MIN(dark, centre));
    return MAX(below, above);
}

/* An arc of half the ring or more holds one of each two opposite points, which rules out most blocks cheaply. */
static inline bool NAMED(may_have_corners)(const SAMPLE *centre, const SAMPLE *const *ring, ptrdiff_t at, int size,
                                           SAMPLE threshold) {
    const SAMPLE *north = ring[0], *east = ring[size / 4], *south = ring[size / 2], *west = ring[size / 4 * 3];
    SAMPLE any = 0;
    EACH_LANE {
        SAMPLE n = north[at + x], e = east[at + x], s = south[at + x], w = west[at + x];
        SAMPLE margin = NAMED(margin)(centre[at + x], MIN(MAX(n, s), MAX(e, w)), MAX(MIN(n, s), MIN(e, w)));
        any |= (SAMPLE)(MAX(margin, threshold) - threshold);
    }
    return any;
}

/* Scores the block from column `at`; what is no corner gets 0. `ring` goes round twice. The arcs that contain a pivot
 * point each consist of a part up to the pivot and a part after it, and running extremes give all of those parts in one
 * sweep each way. */
static inline void NAMED(score_block)(SAMPLE *restrict scores, const SAMPLE *centre, const SAMPLE *const *ring,
                                      ptrdiff_t at, int size, int arc, SAMPLE threshold) {
    SAMPLE bright[BLOCK], dark[BLOCK], low[BLOCK], high[BLOCK];
    SAMPLE low_from[MAX_RING][BLOCK], high_from[MAX_RING][BLOCK];
    EACH_LANE bright[x] = dark[x] = centre[at + x];
    for (int start = 0; start < size; start += arc) {
        const SAMPLE *const *points = ring + start;
        EACH_LANE low_from[arc - 1][x] = high_from[arc - 1][x] = points[arc - 1][at + x];
        for (int i = arc - 2; i >= 0; i--) {
            EACH_LANE low_from[i][x] = MIN(low_from[i + 1][x], points[i][at + x]);
            EACH_LANE high_from[i][x] = MAX(high_from[i + 1][x], points[i][at + x]);
        }
        EACH_LANE low[x] = high[x] = points[arc - 1][at + x];
        for (int i = 0; i < arc && start + i < size; i++) {
            EACH_LANE {
                SAMPLE point = points[arc - 1 + i][at + x];
                low[x] = MIN(low[x], point);
                high[x] = MAX(high[x], point);
                bright[x] = MAX(bright[x], MIN(low[x], low_from[i][x]));
                dark[x] = MIN(dark[x], MAX(high[x], high_from[i][x]));
            }
        }
    }
    EACH_LANE {
        SAMPLE score = NAMED(margin)(centre[at + x], bright[x], dark[x]);
        scores[at + x] = score > threshold ? score : 0;
    }
}

/* The same for arcs of 9 in 16, the default, in few enough steps to stay in registers. Every such arc is a run of 8
 * from an odd point, with the point before it or the one after it. */
static void NAMED(score_block_9_16)(SAMPLE *restrict scores, const SAMPLE *centre, const SAMPLE *const *ring,
                                    ptrdiff_t at, SAMPLE threshold) {
    for (ptrdiff_t x = at; x < at + BLOCK; x++) {
        SAMPLE low2[8], high2[8], low4[8], high4[8], bright = centre[x], dark = centre[x];
        for (int i = 0; i < 8; i++) low2[i] = MIN(ring[2 * i + 1][x], ring[(2 * i + 2) % 16][x]);
        for (int i = 0; i < 8; i++) low4[i] = MIN(low2[i], low2[(i + 1) % 8]);
        for (int i = 0; i < 8; i++) {
            bright = MAX(bright, MIN(MIN(low4[i], low4[(i + 2) % 8]), MAX(ring[2 * i][x], ring[(2 * i + 9) % 16][x])));
        }
        for (int i = 0; i < 8; i++) high2[i] = MAX(ring[2 * i + 1][x], ring[(2 * i + 2) % 16][x]);
        for (int i = 0; i < 8; i++) high4[i] = MAX(high2[i], high2[(i + 1) % 8]);
        for (int i = 0; i < 8; i++) {
            dark = MIN(dark, MAX(MAX(high4[i], high4[(i + 2) % 8]), MIN(ring[2 * i][x], ring[(2 * i + 9) % 16][x])));
        }
        SAMPLE score = NAMED(margin)(centre[x], bright, dark);
        scores[x] = score > threshold ? score : 0;
    }
}

/* Copies row `y`, which may be outside the image, with its border. Signed samples are shifted to unsigned. */
static void NAMED(load_row)(const fast_job *fast, SAMPLE *restrict row, ptrdiff_t y) {
    const emb_frame *in = &fast->job.in;
    const SAMPLE zero = in->type == EMB_S8 || in->type == EMB_S16 ? (SAMPLE)(1 << (8 * sizeof zero - 1)) : 0;
    ptrdiff_t width = in->width, source = extend(y, in->height, fast->border);
    if (source == OUTSIDE) {
        memset(row, 0, (size_t)width * sizeof *row);
    } else {
        memcpy(row, emb_row(in->planes, source), (size_t)width * sizeof *row);
    }
    for (ptrdiff_t x = 0; zero && x < width; x++) row[x] ^= zero;
    for (ptrdiff_t i = 1; i <= fast->radius; i++) {
        ptrdiff_t left = extend(-i, width, fast->border), right = extend(width - 1 + i, width, fast->border);
        row[-i] = left == OUTSIDE ? zero : row[left];
        row[width - 1 + i] = right == OUTSIDE ? zero : row[right];
    }
}

static void NAMED(score_row)(const fast_job *fast, void *scratch, ptrdiff_t y) {
    SAMPLE *scores = score_row_at(fast, scratch, y);
    ptrdiff_t width = fast->job.in.width, padded = fast->blocks * BLOCK;
    ptrdiff_t inset = fast->border == VPI_BORDER_LIMITED ? fast->radius : 0;
    memset(scores, 0, (size_t)padded * sizeof *scores);
    if (y < inset || y >= fast->job.in.height - inset || width <= 2 * inset) return;
    const SAMPLE *centre = pixel_row_at(fast, scratch, y), *ring[2 * MAX_RING];
    const SAMPLE threshold = (SAMPLE)fast->threshold;
    int size = fast->ring_size, arc = fast->arc;
    for (int i = 0; i < size; i++) {
        ring[i] = ring[size + i] = (const SAMPLE *)pixel_row_at(fast, scratch, y + fast->ring[i].y) + fast->ring[i].x;
    }
    for (ptrdiff_t x = 0; x < padded; x += BLOCK) {
        if (2 * arc >= size && !NAMED(may_have_corners)(centre, ring, x, size, threshold)) continue;
        if (size == 16 && arc == 9) {
            NAMED(score_block_9_16)(scores, centre, ring, x, threshold);
        } else {
            NAMED(score_block)(scores, centre, ring, x, size, arc, threshold);
        }
    }
    memset(scores, 0, (size_t)inset * sizeof *scores);
    memset(scores + width - inset, 0, (size_t)(padded - width + inset) * sizeof *scores);
}

/* Marks the row's corners: with suppression, only those that outscore all eight neighbours. */
static void NAMED(mark_row)(const fast_job *fast, void *scratch, ptrdiff_t y) {
    const SAMPLE *up = score_row_at(fast, scratch, y - 1), *row = score_row_at(fast, scratch, y);
    const SAMPLE *down = score_row_at(fast, scratch, y + 1);
    const SAMPLE rival_mask = fast->suppress ? (SAMPLE)-1 : 0;
    for (ptrdiff_t block = 0; block < fast->blocks; block++, up += BLOCK, row += BLOCK, down += BLOCK) {
        SAMPLE any = 0;
        EACH_LANE any |= row[x];
        if (!any) continue;
        uint8_t marks[BLOCK];
        EACH_LANE {
            SAMPLE rival = MAX(row[x - 1], row[x + 1]);
            for (int i = -1; i <= 1; i++) rival = MAX(rival, MAX(up[x + i], down[x + i]));
            marks[x] = row[x] > (SAMPLE)(rival & rival_mask);
        }
        fast->corners[y * fast->blocks + block] = to_bits(marks);
    }
}

static void NAMED(fast_band)(const void *argument, int32_t top, int32_t bottom, void *scratch) {
    const fast_job *fast = argument;
    for (ptrdiff_t y = top - 1 - fast->radius; y < top - 1 + fast->radius; y++) {
        NAMED(load_row)(fast, pixel_row_at(fast, scratch, y), y);
    }
    for (ptrdiff_t y = top - 1; y <= bottom; y++) {
        NAMED(load_row)(fast, pixel_row_at(fast, scratch, y + fast->radius), y + fast->radius);
        NAMED(score_row)(fast, scratch, y);
        if (y > top) NAMED(mark_row)(fast, scratch, y - 1);
    }
}

#undef EACH_LANE
#undef MIN
#undef MAX
#undef SAMPLE
#undef NAMED
