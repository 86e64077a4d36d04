/* From a blob to the rough corners of a tag's black border. `cells` is the tag's side with that border, and `scale` the
 * image's pixels to one of those in which the blob was found. */
#include "tags.h"

static const double MIN_SIDE = 4, MIN_AREA = 40, MIN_FILL = 0.75, MIN_CONTRAST = 5;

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
    return emb_quad_enclosed(shape, sides);
}

/* A quick test that spares most blobs the rest. Nearly all along its sides a tag is darker inside than outside, and
 * some of its cells are light. */
bool emb_tag_is_likely(const emb_plane *image, const quad *shape, int cells) {
    enum { PLACES = 16, MAX_MISSES = 2 };
    homography h = emb_quad_homography(shape);
    double black = 0, contrast = 0;
    for (int i = 0, misses = 0; i < PLACES; i++) {
        double place = (i / 4 - 1.5) / 2, inside = tag_sample(image, beside(&h, i % 4, place, -0.8 / cells));
        double outside = tag_sample_margin(image, beside(&h, i % 4, place, 0), beside(&h, i % 4, place, 0.8 / cells));
        if ((misses += outside - inside < MIN_CONTRAST) > MAX_MISSES) return false;
        black += inside / PLACES;
        contrast += (outside - inside) / PLACES;
    }
    for (int i = 0, side = cells - 2; i < side * side; i++) {
        point cell = project(&h, (2.0 * (i % side) + 1 - side) / cells, (2.0 * (i / side) + 1 - side) / cells);
        if ((double)tag_sample(image, cell) > black + contrast / 5) return true;
    }
    return false;
}
