/* Reads the cells of a quad, and looks their code up. */
#include "tags.h"

/* A grid has the data, the black border around them, and the white margin around that. */
enum { MARGIN, BORDER, DATA, MAX_GRID = TAG_MAX_SIDE + 2 * DATA };

typedef struct {
    int size;
    double grey[MAX_GRID][MAX_GRID];
    double level[MAX_GRID][MAX_GRID]; /* about -1 for black and 1 for white, whatever the light */
    int colour[MAX_GRID][MAX_GRID];   /* as read: -1 or 1 */
    double margin;                    /* the data's mean distance from the threshold, in grey levels */
} grid;

/* The cells of the margin or the border. Their number is a multiple of GROUP, which are handled as one vector. */
enum { GROUP = 4 };
typedef struct {
    int count;
    float x[4 * MAX_GRID], y[4 * MAX_GRID], grey[4 * MAX_GRID];
} ring;

#define EACH_CELL(cells, inset)                         \
    for (int y = inset; y < (cells)->size - inset; y++) \
        for (int x = inset; x < (cells)->size - inset; x++)

static int ring_of(const grid *cells, int x, int y) {
    int last = cells->size - 1, across = x < last - x ? x : last - x, down = y < last - y ? y : last - y;
    return (int)emb_clamp(across < down ? across : down, MARGIN, DATA);
}

static double within(double value, double limit) {
    return greater(-limit, lesser(limit, value));
}

/* A large cell is sampled in four places, against noise. */
static void sample_cells(grid *cells, const emb_plane *image, const quad *shape) {
    homography h = emb_quad_homography(shape);
    double cell = 2.0 / (cells->size - 2), middle = (cells->size - 1) / 2.0;
    bool large = length(minus(shape->corners[0], shape->corners[2])) / (cells->size - 2) > 4 * M_SQRT2;
    double spread = large ? cell / 6 : 0, limit = 1 + cell * (large ? 0.35 : 0.5);
    int count = large ? 4 : 1;
    EACH_CELL(cells, MARGIN) {
        float sum = 0;
        for (int i = 0; i < count; i++) {
            point ideal = along((point){(x - middle) * cell, (y - middle) * cell}, TAG_CORNERS[i], spread);
            point at = project(&h, within(ideal.x, limit), within(ideal.y, limit));
            sum += ring_of(cells, x, y) == MARGIN
                       ? tag_sample_margin(image, project(&h, within(ideal.x, 1), within(ideal.y, 1)), at)
                       : tag_sample(image, at);
        }
        cells->grey[y][x] = (double)sum / count;
    }
}

/* The grey that a ring's colour would have at a cell: the mean of the ring, in which near cells count most. */
static double ring_grey(const ring *around, int x, int y) {
    float sums[GROUP] = {0}, totals[GROUP] = {0};
    for (int group = 0; group < around->count; group += GROUP) {
#pragma GCC unroll 1
        for (int i = 0; i < GROUP; i++) {
            float across = around->x[group + i] - (float)x, down = around->y[group + i] - (float)y;
            float square = 1 + across * across + down * down, weight = 1 / (square * square);
            sums[i] += weight * around->grey[group + i];
            totals[i] += weight;
        }
    }
    return (sums[0] + sums[1] + sums[2] + sums[3]) / (totals[0] + totals[1] + totals[2] + totals[3]);
}

/* Compares each cell with the black and the white near it, so that the light may vary over the tag. */
static bool find_levels(grid *cells) {
    int side = cells->size - 2 * DATA, bright_border = 0;
    cells->margin = 0;
    ring rings[DATA] = {0};
    EACH_CELL(cells, MARGIN) {
        int inset = ring_of(cells, x, y);
        cells->colour[y][x] = inset == MARGIN ? 1 : -1;
        if (inset == DATA) continue;
        ring *own = &rings[inset];
        own->x[own->count] = (float)x;
        own->y[own->count] = (float)y;
        own->grey[own->count++] = (float)cells->grey[y][x];
    }
    EACH_CELL(cells, BORDER) {
        double white = ring_grey(&rings[MARGIN], x, y), black = ring_grey(&rings[BORDER], x, y);
        double excess = cells->grey[y][x] - (white + black) / 2;
        cells->level[y][x] = 2 * excess / greater(white - black, 1);
        if (ring_of(cells, x, y) == BORDER) {
            if ((bright_border += excess > 0 || white <= black) > side / 2) return false;
            continue;
        }
        cells->colour[y][x] = excess > 0 ? 1 : -1;
        cells->margin += fabs(excess) / (side * side);
    }
    return true;
}

static double neighbours(const grid *cells, int x, int y) {
    return cells->colour[y - 1][x] + cells->colour[y + 1][x] + cells->colour[y][x - 1] + cells->colour[y][x + 1];
}

/* Blur mixes a cell with its neighbours. This fits how much, and reads the data again with their share taken off.
 * Returns how badly black and white cells explain the levels: the error as a part of the step to the threshold. */
static double read_through_blur(grid *cells) {
    linear_fit fit = {.terms = 3};
    double model[3], squares = 0;
    EACH_CELL(cells, BORDER)
    emb_fit_add(&fit, (double[]){1, cells->colour[y][x], neighbours(cells, x, y)}, cells->level[y][x], 1);
    if (!emb_fit_solve(&fit, model) || model[1] <= 0) return INFINITY;
    EACH_CELL(cells, BORDER) {
        double own = cells->level[y][x] - model[0] - model[2] * neighbours(cells, x, y);
        if (ring_of(cells, x, y) == DATA) cells->colour[y][x] = own > 0 ? 1 : -1;
        double error = own / model[1] - cells->colour[y][x];
        squares += error * error;
    }
    return sqrt(squares) / (cells->size - 2);
}

/* The code, if the quad's corner number `turn` is the tag's first. */
static uint64_t code_of(const grid *cells, int turn) {
    uint64_t code = 0;
    int last = cells->size - 1;
    EACH_CELL(cells, DATA) {
        int xs[4] = {x, y, last - x, last - y}, ys[4] = {y, last - x, last - y, x};
        code = code << 1 | (cells->colour[ys[turn]][xs[turn]] > 0);
    }
    return code;
}

/* Returns the turn at which the cells are within `most` bits of a code, or -1. No two codes are that close. */
static int look_up(const grid *cells, const tag_family *family, int most, tag_reading *tag) {
    for (int turn = 0; turn < 4; turn++) {
        uint64_t code = code_of(cells, turn);
        for (int id = 0; id < family->count; id++) {
            uint64_t wrong = code ^ family->codes[id], rest = wrong & (wrong - 1);
            int bits = !!wrong + !!rest;
            if (rest & (rest - 1) || bits > most) continue;
            tag->id = id;
            tag->corrected_bits = bits;
            return turn;
        }
    }
    return -1;
}

/* The likelier it is that random cells come this close to a code, the more they must look like a tag's. */
static double allowed_misfit(const tag_family *family, int corrected) {
    int bits = family->side * family->side, near[] = {1, 1 + bits, 1 + bits + bits * (bits - 1) / 2};
    double chance = ldexp(4.0 * family->count * near[corrected], -bits);
    return chance < 2e-6 ? 1 : chance < 1e-4 ? 0.45 : chance < 1e-2 ? 0.3 : 0.15;
}

/* Reads the tag's quad, and is false if that is not one of the family's. `max_corrected` is at most 2. */
bool emb_tag_decode(const emb_plane *image, const tag_family *family, int max_corrected, tag_reading *tag) {
    grid cells = {.size = family->side + 2 * DATA};
    quad shape = tag->shape;
    sample_cells(&cells, image, &shape);
    if (!find_levels(&cells)) return false;
    double misfit = 0;
    for (int round = 0; round < 3; round++) misfit = read_through_blur(&cells);
    int turn = look_up(&cells, family, max_corrected, tag);
    if (turn < 0 || misfit > allowed_misfit(family, tag->corrected_bits)) return false;
    for (int i = 0; i < 4; i++) tag->shape.corners[i] = shape.corners[(i + turn) % 4];
    tag->margin = cells.margin;
    return true;
}
