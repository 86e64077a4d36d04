/* BRIEF (Calonder and others): each bit says which of two smoothed pixels near a corner is the darker. As in ORB
 * (Rublee and others) the pairs turn with the direction from the corner to the centroid of its patch. The pairs are our
 * own. */
#include "brief.h"

#include <math.h>
#include <pthread.h>

#include "../../runtime/float_lanes.h"

enum { BITS = VPI_BRIEF_DESCRIPTOR_BIT_WIDTH, RADIUS = EMB_BRIEF_RADIUS, BLUR = 3 };
/* The patch has room for the disc, a pixel for a corner's fraction, and the blur. */
enum { CENTRE = RADIUS + 1 + BLUR, SIDE = 2 * CENTRE + 1, STRIDE = EMB_MAX_PATCH };

/* Test i compares point i with point BITS + i. The centroid lies along x. */
static float pattern_x[2 * BITS], pattern_y[2 * BITS];

/* A whole number within `reach` of 0, most often near it. The same sequence on every machine. */
static int draw(uint32_t *state, int reach) {
    int sum = 0;
    for (int i = 0; i < 2; i++) {
        *state = *state * 1664525 + 1013904223;
        sum += (int)((*state >> 8) % (uint32_t)(reach + 1));
    }
    return sum - reach;
}

/* Every patch is brighter or darker at its centre, and once steered it is brighter towards +x, so a pair along either
 * line says the same of all. These are equally far from the centre and lie across x, and no two are much alike. */
static void draw_pattern(void) {
    uint32_t state = 1;
    for (int count = 0; count < BITS;) {
        int x1 = draw(&state, 10), y1 = draw(&state, 10), x2 = x1 + draw(&state, 8), y2 = y1 + draw(&state, 16);
        double first = sqrt(x1 * x1 + y1 * y1), second = sqrt(x2 * x2 + y2 * y2);
        bool usable = y2 - y1 >= 2 && fabs(first - second) <= 2 && second <= RADIUS;
        pattern_x[count] = (float)x1, pattern_y[count] = (float)y1;
        pattern_x[BITS + count] = (float)x2, pattern_y[BITS + count] = (float)y2;
        for (int i = 0; usable && i < count; i++) {
            float apart = 0;
            for (int end = 0; end <= BITS; end += BITS) {
                apart += fabsf(pattern_x[end + i] - pattern_x[end + count]) +
                         fabsf(pattern_y[end + i] - pattern_y[end + count]);
            }
            usable = apart >= 3;
        }
        count += usable;
    }
}

/* A binomial blur of values `step` apart. */
static void blur(float *out, const float *in, int step, int count) {
    for (int i = 0; i < count; i += EMB_FLOAT_LANES) {
        const float *at = in + i;
        *(emb_floats *)(out + i) = 20 * emb_floats_at(at) + 15 * (emb_floats_at(at - step) + emb_floats_at(at + step)) +
                                   6 * (emb_floats_at(at - 2 * step) + emb_floats_at(at + 2 * step)) +
                                   emb_floats_at(at - 3 * step) + emb_floats_at(at + 3 * step);
    }
}

/* The unit vector from (x, y) in the patch to the centroid of the disc around it, whose rim fades. */
static VPIKeypointF32 direction(const float *patch, float x, float y) {
    static const float ramp[] = {0, 1, 2, 3, 4, 5, 6, 7};
    emb_floats moment_x = {0}, moment_y = {0};
    float middle = patch[CENTRE * STRIDE + CENTRE];
    for (int row = BLUR; row < SIDE - BLUR; row++) {
        float dy = (float)row - y;
        for (int column = 0; column < STRIDE; column += EMB_FLOAT_LANES) {
            emb_floats dx = emb_floats_at(ramp) + ((float)column - x),
                       weight = (RADIUS + 1) * (RADIUS + 1) - dy * dy - dx * dx;
            emb_floats mass =
                emb_floats_where(weight > 0, weight) * (emb_floats_at(patch + row * STRIDE + column) - middle);
            moment_x += mass * dx;
            moment_y += mass * dy;
        }
    }
    float along = emb_floats_sum(moment_x), across = emb_floats_sum(moment_y),
          length = sqrtf(along * along + across * across);
    return length > 1 ? (VPIKeypointF32){along / length, across / length} : (VPIKeypointF32){1, 0};
}

/* Describes the point (x, y), which lies on the frame. */
VPIBriefDescriptor emb_brief_describe(const emb_frame *frame, float x, float y, bool steered) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, draw_pattern);
    float patch[STRIDE * SIDE], rows[STRIDE * SIDE], left = floorf(x + 0.5f), top = floorf(y + 0.5f);
    emb_patch_load(patch, frame, (ptrdiff_t)left - CENTRE, (ptrdiff_t)top - CENTRE, STRIDE, SIDE);
    x = x - left + CENTRE;
    y = y - top + CENTRE;
    VPIKeypointF32 turn = steered ? direction(patch, x, y) : (VPIKeypointF32){1, 0};
    enum { FIRST = BLUR * STRIDE, COUNT = (SIDE - 2 * BLUR) * STRIDE };
    memset(rows + FIRST - BLUR, 0, BLUR * sizeof *rows);
    memset(rows + FIRST + COUNT, 0, BLUR * sizeof *rows);
    blur(rows + FIRST, patch + FIRST, STRIDE, COUNT);
    blur(patch + FIRST, rows + FIRST, 1, COUNT);
    int places[2 * BITS];
    for (int i = 0; i < 2 * BITS; i++) {
        int column = (int)(x + 0.5f + turn.x * pattern_x[i] - turn.y * pattern_y[i]);
        places[i] = (int)(y + 0.5f + turn.y * pattern_x[i] + turn.x * pattern_y[i]) * STRIDE + column;
    }
    VPIBriefDescriptor descriptor = {{0}};
    for (int i = 0; i < BITS; i++)
        descriptor.data[i / 8] |= (uint8_t)((patch[places[i]] < patch[places[BITS + i]]) << i % 8);
    return descriptor;
}
