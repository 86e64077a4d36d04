/* Moves a quad onto the edges of a tag's black border in the full image. `cells` is the tag's side with that border. */
#include "tags.h"

/* Across each side, at some stations along it, the image is sampled STEPS times to either side. */
enum { MAX_STATIONS = 40, STEPS = 4, PROFILE = 2 * STEPS + 1 };

static const double MIN_REACH = 1.5;

/* How far from the middle of the profile the image brightens, in steps. `weight` gets the strength of that edge. */
static double edge_offset(const float profile[PROFILE], double *weight) {
    float moment = 0, total = 0;
    for (int i = 1; i < PROFILE - 1; i++) {
        float rise = profile[i + 1] - profile[i - 1], brightening = (rise + fabsf(rise)) * rise;
        moment += brightening * (float)(i - STEPS);
        total += brightening;
    }
    *weight = sqrtf(total);
    return total > 0 ? moment / total : 0;
}

/* Fits offset = shift[0] + shift[1] * place. The second fit distrusts the stations that the first left far off, such as
 * where something covers the edge. */
static bool fit_line(const double *places, const double *offsets, const double *weights, int count, double shift[2]) {
    for (int doubt = 0; doubt < 2; doubt++) {
        double total = 0, x = 0, y = 0, xx = 0, xy = 0;
        for (int i = 0; i < count; i++) {
            double miss = doubt ? offsets[i] - shift[0] - shift[1] * places[i] : 0,
                   weight = weights[i] / (1 + miss * miss);
            total += weight;
            x += weight * places[i];
            y += weight * offsets[i];
            xx += weight * places[i] * places[i];
            xy += weight * places[i] * offsets[i];
        }
        if (!(total * xx - x * x > 1e-6 * total * total)) return false;
        shift[1] = (total * xy - x * y) / (total * xx - x * x);
        shift[0] = (y - shift[1] * x) / total;
    }
    return true;
}

/* Moves a side to the edge within `reach` of it, and lengthens that if the edge is too blurred to fit in. */
static bool fit_side(const emb_plane *image, line *side, double span, int stations, double *reach) {
    point normal = outwards(*side);
    double step = *reach / STEPS, margin = lesser(span / 4, 1 + *reach / 2), shift[2];
    double places[MAX_STATIONS], offsets[MAX_STATIONS], weights[MAX_STATIONS];
    int count = (int)greater(4, lesser(stations, span - 2 * margin));
    float whole_rise = 0, middle_rise = 0, profile[PROFILE];
    for (int i = 0; i < count; i++) {
        places[i] = margin + (span - 2 * margin) * (i + 0.5) / count;
        point station = along(side->through, side->direction, places[i]);
        for (int j = 0; j < PROFILE; j++) profile[j] = tag_sample(image, along(station, normal, (j - STEPS) * step));
        offsets[i] = edge_offset(profile, &weights[i]);
        whole_rise += profile[PROFILE - 1] - profile[0];
        middle_rise += profile[STEPS + STEPS / 2] - profile[STEPS / 2];
    }
    if (!fit_line(places, offsets, weights, count, shift)) return false;
    *side = (line){along(side->through, normal, shift[0] * step), along(side->direction, normal, shift[1] * step)};
    if (middle_rise < 0.75f * whole_rise) *reach *= 1.5;
    return true;
}

/* The search stays within a cell of each side, where no other edge can be. */
bool emb_tag_fit_edges(const emb_plane *image, quad *shape, int cells, tag_effort effort) {
    double reaches[4] = {effort.reach, effort.reach, effort.reach, effort.reach}, moved = INFINITY;
    for (int round = 0; round < effort.rounds && moved > effort.tolerance; round++) {
        quad before = *shape;
        homography h = emb_quad_homography(shape);
        line sides[4];
        for (int i = 0; i < 4; i++) {
            sides[i] = side_of(shape, i);
            double cell = fabs(cross(minus(beside(&h, i, 0, -2.0 / cells), sides[i].through), sides[i].direction));
            double span = length(minus(shape->corners[(i + 1) % 4], sides[i].through));
            reaches[i] = greater(MIN_REACH, lesser(0.9 * cell, reaches[i]));
            if (!fit_side(image, &sides[i], span, (int)lesser(effort.stations, MAX_STATIONS), &reaches[i]))
                return false;
        }
        if (!emb_quad_enclosed(shape, sides)) return false;
        moved = 0;
        for (int i = 0; i < 4; i++) moved = greater(moved, length(minus(shape->corners[i], before.corners[i])));
    }
    return true;
}
