/* From a blob to the four corners of a tag's black border. `cells` is the tag's side with that border, and `scale` the
 * image's pixels to one of those in which the blob was found. */
#include "tags.h"

enum { MAX_STATIONS = 40, STEPS = 4, ROUNDS = 3 };

static const double MIN_SIDE = 4, MIN_AREA = 40, MIN_FILL = 0.75, MIN_CONTRAST = 5;

typedef struct {
    point through, direction;
} line;

static point extreme(const tag_outline *outline, int i) {
    return (point){outline->x[i % TAG_DIRECTIONS], outline->y[i % TAG_DIRECTIONS]};
}

/* The extreme that lies furthest outside the chord between two others. */
static int furthest(const tag_outline *outline, int from, int to, double *twice_area) {
    point start = extreme(outline, from), chord = minus(extreme(outline, to), start);
    int best = from;
    *twice_area = 0;
    for (int i = from + 1; i < (to > from ? to : to + TAG_DIRECTIONS); i++) {
        double area = cross(chord, minus(extreme(outline, i), start));
        if (area > *twice_area) *twice_area = area, best = i % TAG_DIRECTIONS;
    }
    return best;
}

static point meet(line a, line b) {
    return along(a.through, a.direction,
                 cross(minus(b.through, a.through), b.direction) / cross(a.direction, b.direction));
}

static line side_of(const quad *shape, int side) {
    point start = shape->corners[side], span = minus(shape->corners[(side + 1) % 4], start);
    return (line){start, along((point){0, 0}, span, 1 / length(span))};
}

static point outwards(line side) {
    return (point){-side.direction.y, side.direction.x};
}

static bool enclose(quad *shape, const line sides[4]) {
    for (int i = 0; i < 4; i++) shape->corners[i] = meet(sides[(i + 3) % 4], sides[i]);
    return emb_quad_is_convex(shape);
}

/* Finds a large quad within the outline, by moving each pair of opposite corners in turn as far out as they go. It is
 * false if that is small, or leaves much of the outline out. */
bool emb_tag_quad_of(const tag_outline *outline, int scale, quad *shape) {
    double whole = 0, longest = 0, area = 0;
    int corners[4] = {0};
    for (int i = 0; i < TAG_DIRECTIONS; i++) whole += cross(extreme(outline, i + 1), extreme(outline, i)) / 2;
    if (whole < MIN_AREA) return false;
    for (int i = 0; i < TAG_DIRECTIONS / 2; i++) {
        double across = length(minus(extreme(outline, i), extreme(outline, i + TAG_DIRECTIONS / 2)));
        if (across > longest) longest = across, corners[0] = i, corners[2] = i + TAG_DIRECTIONS / 2;
    }
    for (int round = 0; round < 3; round++) {
        int held = round % 2;
        double one, other;
        corners[held + 1] = furthest(outline, corners[held], corners[held + 2], &one);
        corners[(held + 3) % 4] = furthest(outline, corners[held + 2], corners[held], &other);
        area = (one + other) / 2;
    }
    if (area < MIN_FILL * whole) return false;

    point centre = {(scale - 1) / 2.0, (scale - 1) / 2.0};
    for (int i = 0; i < 4; i++) shape->corners[i] = along(centre, extreme(outline, corners[i]), scale);
    line sides[4];
    for (int i = 0; i < 4; i++) {
        if (length(minus(shape->corners[i], shape->corners[(i + 1) % 4])) < MIN_SIDE * scale) return false;
        /* The extremes are the centres of pixels, and the edge is beyond them. */
        sides[i] = side_of(shape, i);
        sides[i].through = along(sides[i].through, outwards(sides[i]), scale / 2.0);
    }
    return enclose(shape, sides);
}

/* The image of a place on the ideal tag: from -1 to 1 along a side, and `out` beyond it. */
static point beside(const homography *h, int side, double place, double out) {
    point a = TAG_CORNERS[side], b = TAG_CORNERS[(side + 1) % 4];
    return project(h, ((a.x + b.x) * (1 + out) + (b.x - a.x) * place) / 2,
                   ((a.y + b.y) * (1 + out) + (b.y - a.y) * place) / 2);
}

/* A quick test that spares most blobs the rest: nearly all along its sides, a tag is darker inside than outside. */
bool emb_tag_has_border(const emb_plane *image, const quad *shape, int cells) {
    homography h = emb_quad_homography(shape);
    int misses = 0;
    for (int i = 0; i < 16 && misses <= 2; i++) {
        double place = (i / 4 - 1.5) / 2;
        float inside = tag_sample(image, beside(&h, i % 4, place, -0.8 / cells));
        misses += (double)(tag_sample(image, beside(&h, i % 4, place, 0.8 / cells)) - inside) < MIN_CONTRAST;
    }
    return misses <= 2;
}

/* How far along `normal` the image brightens, within `reach` of a point. `weight` gets the strength of that edge. */
static double edge_offset(const emb_plane *image, point at, point normal, double reach, double *weight) {
    double step = reach / STEPS, moment = 0, total = 0;
    float profile[2 * STEPS + 1];
    for (int i = 0; i <= 2 * STEPS; i++) profile[i] = tag_sample(image, along(at, normal, (i - STEPS) * step));
    for (int i = 1; i < 2 * STEPS; i++) {
        double rise = profile[i + 1] - profile[i - 1], square = rise > 0 ? rise * rise : 0;
        moment += square * (i - STEPS) * step;
        total += square;
    }
    *weight = sqrt(total);
    return total > 0 ? moment / total : 0;
}

/* Moves a side to the line that best fits the edge at stations along it. The second fit distrusts those that the first
 * left far off, such as where something covers the edge. */
static bool fit_side(const emb_plane *image, const quad *shape, int index, double reach, line *side) {
    *side = side_of(shape, index);
    point normal = outwards(*side);
    double span = length(minus(shape->corners[(index + 1) % 4], side->through));
    double margin = fmin(span / 4, 1 + reach / 2), places[MAX_STATIONS], offsets[MAX_STATIONS], weights[MAX_STATIONS];
    int count = (int)fmax(4, fmin(MAX_STATIONS, span - 2 * margin));
    for (int i = 0; i < count; i++) {
        places[i] = margin + (span - 2 * margin) * (i + 0.5) / count;
        offsets[i] = edge_offset(image, along(side->through, side->direction, places[i]), normal, reach, &weights[i]);
    }
    double shift[2] = {0};
    for (int trust = 0; trust < 2; trust++) {
        linear_fit fit = {.terms = 2};
        for (int i = 0; i < count; i++) {
            double miss = trust * (offsets[i] - shift[0] - shift[1] * places[i]) / (reach / 4);
            emb_fit_add(&fit, (double[]){1, places[i]}, offsets[i], weights[i] / (1 + miss * miss));
        }
        if (!emb_fit_solve(&fit, shift)) return false;
    }
    *side = (line){along(side->through, normal, shift[0]), along(side->direction, normal, shift[1])};
    return true;
}

/* Moves the quad onto the edges in the image. The search stays within a cell of each, where no other edge can be. */
bool emb_tag_fit_edges(const emb_plane *image, quad *shape, int cells, int scale) {
    for (int round = 0; round < ROUNDS; round++) {
        homography h = emb_quad_homography(shape);
        line sides[4];
        for (int i = 0; i < 4; i++) {
            double cell =
                fabs(cross(minus(beside(&h, i, 0, -2.0 / cells), shape->corners[i]), side_of(shape, i).direction));
            double reach = fmax(1.5, fmin(0.9 * cell, 3 + 1.5 * scale));
            if (!fit_side(image, shape, i, reach, &sides[i])) return false;
        }
        if (!enclose(shape, sides)) return false;
    }
    return true;
}
