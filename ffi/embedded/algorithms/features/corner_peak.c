/* Harris's response at single pixels. Its window is round, so that a corner keeps its place when the picture turns. */
#include "corner_peak.h"

#include <math.h>

#include "../../runtime/float_lanes.h"

enum { WINDOW = 7, REACH = WINDOW / 2 + 1, PEAK_STRIDE = 16, MOST_STEPS = 3 };

#define SENSITIVITY 0.04f

/* `patch` starts REACH pixels above and to the left. */
static float response_in(const float *patch) {
    static const float weights[] = {0.14f, 0.41f, 0.8f, 1, 0.8f, 0.41f, 0.14f, 0};
    emb_floats xx = {0}, yy = {0}, xy = {0};
    for (int y = 0; y < WINDOW; y++) {
        for (int x = 0; x < WINDOW; x += EMB_FLOAT_LANES) {
            const float *up = patch + y * PEAK_STRIDE + x, *middle = up + PEAK_STRIDE, *down = middle + PEAK_STRIDE;
            emb_floats falling = emb_floats_at(down + 2) - emb_floats_at(up),
                       rising = emb_floats_at(up + 2) - emb_floats_at(down);
            emb_floats gx = falling + rising + 3 * (emb_floats_at(middle + 2) - emb_floats_at(middle));
            emb_floats gy = falling - rising + 3 * (emb_floats_at(down + 1) - emb_floats_at(up + 1));
            emb_floats weight = weights[y] * emb_floats_at(weights + x);
            xx += weight * gx * gx;
            yy += weight * gy * gy;
            xy += weight * gx * gy;
        }
    }
    float a = emb_floats_sum(xx), b = emb_floats_sum(yy), c = emb_floats_sum(xy);
    return a * b - c * c - SENSITIVITY * (a + b) * (a + b);
}

float emb_corner_response(const emb_frame *frame, int32_t x, int32_t y) {
    float patch[PEAK_STRIDE * (2 * REACH + 1)];
    emb_patch_load(patch, frame, x - REACH, y - REACH, PEAK_STRIDE, 2 * REACH + 1);
    return response_in(patch);
}

/* The top of the parabola through three values, within half a step of the middle one. */
static float vertex(float before, float middle, float after) {
    float bend = 2 * middle - before - after, offset = bend > 0 ? (after - before) / (2 * bend) : 0;
    return offset < -0.5f ? -0.5f : offset > 0.5f ? 0.5f : offset;
}

/* Climbs a few pixels from (x, y) to the response's peak, and places that between the pixels. */
emb_peak emb_corner_peak(const emb_frame *frame, int32_t x, int32_t y) {
    for (int step = 0;; step++) {
        float patch[PEAK_STRIDE * (2 * REACH + 3)], around[9];
        emb_patch_load(patch, frame, x - REACH - 1, y - REACH - 1, PEAK_STRIDE, 2 * REACH + 3);
        for (int i = 0; i < 9; i++) around[i] = response_in(patch + i / 3 * PEAK_STRIDE + i % 3);
        int best = 4;
        for (int i = 0; i < 9; i++) best = around[i] > around[best] ? i : best;
        if (best == 4 || step == MOST_STEPS) {
            return (emb_peak){x,
                              y,
                              {(float)x + vertex(around[3], around[4], around[5]),
                               (float)y + vertex(around[1], around[4], around[7])}};
        }
        x += best % 3 - 1;
        y += best / 3 - 1;
    }
}
