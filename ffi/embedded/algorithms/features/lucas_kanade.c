/* Lucas and Kanade's method for one point, from coarse to fine as Bouguet describes it, with two additions. On the fine
 * levels the gradients have their mean taken out, so that a change in brightness does not shift the result. And where
 * the window that it ends on is a poor likeness, it tries again in other ways. */
#include "lucas_kanade.h"

#include <math.h>

#include "../../runtime/float_lanes.h"
#include "points.h"

enum { PATCH = EMB_MAX_PATCH * EMB_MAX_PATCH, FINE_LEVELS = 2 };

/* What a window needs to be followed. */
#define LEAST_TEXTURE 0.02f
/* Below this, noise is a greater source of error than rotation or light. */
#define FAINT_TEXTURE 12.0f
/* Correlations with what the window was: below the first it shows something else, another try must reach the second
 * to be believed, and from the third there is no need for one. */
#define LEAST_LIKENESS 0.5f
#define FAIR_LIKENESS 0.8f
#define GOOD_LIKENESS 0.92f

/* The window around a point. All arrays have one stride, so that each loop runs over the whole as one row. */
typedef struct {
    int side, stride, length;
    float weights[PATCH], total;               /* 0 outside the image */
    float values[PATCH], gx[PATCH], gy[PATCH]; /* the gradients are weighted */
    float texture;                             /* the mean square gradient in the weakest direction */
    float xx, yy, xy;                          /* sums of the gradients' products */
} window;

/* The pixels last read from a frame. A search mostly stays between the same four. */
typedef struct {
    const emb_frame *frame;
    float left, top;
    float pixels[PATCH];
} source;

/* Interpolates `rows` rows whose first value lies at (x, y). */
static void sample(float *out, source *from, float x, float y, int stride, int rows) {
    float left = floorf(x), top = floorf(y), right = x - left, down = y - top;
    if (left != from->left || top != from->top) {
        emb_patch_load(from->pixels, from->frame, (ptrdiff_t)left, (ptrdiff_t)top, stride, rows + 1);
        from->pixels[stride * (rows + 1)] = 0;
        from->left = left;
        from->top = top;
    }
    for (int i = 0; i < stride * rows; i += EMB_FLOAT_LANES) {
        const float *at = from->pixels + i;
        emb_floats upper = emb_floats_at(at) + right * (emb_floats_at(at + 1) - emb_floats_at(at));
        emb_floats lower =
            emb_floats_at(at + stride) + right * (emb_floats_at(at + stride + 1) - emb_floats_at(at + stride));
        *(emb_floats *)(out + i) = upper + down * (lower - upper);
    }
}

static void open_source(source *from, const emb_frame *frame) {
    from->frame = frame;
    from->left = from->top = NAN;
}

/* Whether the point is on the frame, or at most `slack` beyond the centres of its outer pixels. NaN is not. */
static bool within(const emb_frame *frame, float x, float y, float slack) {
    return x >= -slack && y >= -slack && x <= (float)(frame->width - 1) + slack &&
           y <= (float)(frame->height - 1) + slack;
}

/* Of the pixel that is `index` along a side. On a fine level the middle counts most, as the rim moves otherwise than
 * the point when the picture turns or grows. */
static float weight_at(const window *w, int index, bool fine) {
    float offset = (float)(2 * index + 1 - w->side) / (float)w->side;
    return fine ? 1 - offset * offset : 1;
}

static void weigh_window(window *w, const emb_frame *frame, float left, float top, bool fine) {
    float row[EMB_MAX_PATCH] = {0}, across = 0, down = 0;
    for (int x = 0; x < w->side; x++)
        across += row[x] = within(frame, left + (float)x, 0, 0.5f) ? weight_at(w, x, fine) : 0;
    for (int y = 0; y < w->side; y++) {
        float weight = within(frame, 0, top + (float)y, 0.5f) ? weight_at(w, y, fine) : 0;
        for (int x = 0; x < w->stride; x += EMB_FLOAT_LANES) {
            *(emb_floats *)(w->weights + y * w->stride + x) = weight * emb_floats_at(row + x);
        }
        down += weight;
    }
    w->total = across * down;
}

/* Reads the window whose first pixel is at (left, top), with Scharr's gradients. Returns whether it can be followed. */
static bool read_window(window *w, const emb_frame *frame, float left, float top, bool fine) {
    source from;
    float around[PATCH];
    int stride = w->stride;
    open_source(&from, frame);
    sample(around, &from, left - 1, top - 1, stride, w->side + 2);
    *(emb_floats *)(around + stride * (w->side + 2)) = emb_floats_of(0);
    weigh_window(w, frame, left, top, fine);
    if (w->total == 0) return false;
    emb_floats sum_x = {0}, sum_y = {0}, xx = {0}, yy = {0}, xy = {0};
    for (int i = 0; i < w->length; i += EMB_FLOAT_LANES) {
        const float *up = around + i, *middle = up + stride, *down = middle + stride;
        emb_floats falling = emb_floats_at(down + 2) - emb_floats_at(up),
                   rising = emb_floats_at(up + 2) - emb_floats_at(down);
        emb_floats gx = *(emb_floats *)(w->gx + i) =
            3 / 32.0f * (falling + rising) + 10 / 32.0f * (emb_floats_at(middle + 2) - emb_floats_at(middle));
        emb_floats gy = *(emb_floats *)(w->gy + i) =
            3 / 32.0f * (falling - rising) + 10 / 32.0f * (emb_floats_at(down + 1) - emb_floats_at(up + 1));
        sum_x += emb_floats_at(w->weights + i) * gx;
        sum_y += emb_floats_at(w->weights + i) * gy;
        *(emb_floats *)(w->values + i) = emb_floats_at(middle + 1);
    }
    float share = fine ? 1 / w->total : 0, mean_x = share * emb_floats_sum(sum_x),
          mean_y = share * emb_floats_sum(sum_y);
    for (int i = 0; i < w->length; i += EMB_FLOAT_LANES) {
        emb_floats gx = emb_floats_at(w->gx + i) - mean_x, gy = emb_floats_at(w->gy + i) - mean_y;
        emb_floats weighted_x = *(emb_floats *)(w->gx + i) = gx * emb_floats_at(w->weights + i);
        emb_floats weighted_y = *(emb_floats *)(w->gy + i) = gy * emb_floats_at(w->weights + i);
        xx += weighted_x * gx;
        yy += weighted_y * gy;
        xy += weighted_x * gy;
    }
    w->xx = emb_floats_sum(xx);
    w->yy = emb_floats_sum(yy);
    w->xy = emb_floats_sum(xy);
    w->texture = (w->xx + w->yy - sqrtf((w->xx - w->yy) * (w->xx - w->yy) + 4 * w->xy * w->xy)) / (2 * w->total);
    return w->texture > LEAST_TEXTURE;
}

/* Moves `at` to where the window fits best, and leaves the last pixels tried in `seen`. Fails if it leaves the frame.
 */
static bool search(const emb_tracker *tracker, const window *w, const emb_frame *frame, VPIKeypointF32 *at,
                   float *seen) {
    source from;
    open_source(&from, frame);
    float half = (float)(w->side - 1) / 2, determinant = w->xx * w->yy - w->xy * w->xy;
    VPIKeypointF32 last = {0, 0};
    for (int turn = 0; turn < tracker->iterations; turn++) {
        if (!within(frame, at->x, at->y, half)) return false;
        sample(seen, &from, at->x - half, at->y - half, w->stride, w->side);
        emb_floats along_x = {0}, along_y = {0};
        for (int i = 0; i < w->length; i += EMB_FLOAT_LANES) {
            emb_floats error = emb_floats_at(w->values + i) - emb_floats_at(seen + i);
            along_x += error * emb_floats_at(w->gx + i);
            along_y += error * emb_floats_at(w->gy + i);
        }
        float bx = emb_floats_sum(along_x), by = emb_floats_sum(along_y);
        VPIKeypointF32 step = {(w->yy * bx - w->xy * by) / determinant, (w->xx * by - w->xy * bx) / determinant};
        /* Fine texture is steeper than its gradients say, and the steps then swing to and fro. */
        float share = step.x * last.x + step.y * last.y < 0 ? 0.6f : 1;
        at->x += share * step.x;
        at->y += share * step.y;
        last = step;
        if (fabsf(step.x) + fabsf(step.y) < tracker->epsilon) break;
    }
    return within(frame, at->x, at->y, half);
}

static float likeness(const window *w, const float *seen) {
    emb_floats sum_a = {0}, sum_b = {0}, aa = {0}, bb = {0}, ab = {0};
    for (int i = 0; i < w->length; i += EMB_FLOAT_LANES) {
        sum_a += emb_floats_at(w->weights + i) * emb_floats_at(w->values + i);
        sum_b += emb_floats_at(w->weights + i) * emb_floats_at(seen + i);
    }
    float mean_a = emb_floats_sum(sum_a) / w->total, mean_b = emb_floats_sum(sum_b) / w->total;
    for (int i = 0; i < w->length; i += EMB_FLOAT_LANES) {
        emb_floats a = emb_floats_at(w->values + i) - mean_a, b = emb_floats_at(seen + i) - mean_b;
        emb_floats weight = emb_floats_at(w->weights + i);
        aa += weight * a * a;
        bb += weight * b * b;
        ab += weight * a * b;
    }
    return emb_floats_sum(ab) / (sqrtf(emb_floats_sum(aa) * emb_floats_sum(bb)) + 1);
}

/* Searches from `at`, and with `widely` from eight places around it too. Moves it to the best result, and returns the
 * likeness there, or 0. */
static float best_search(const emb_tracker *tracker, const window *w, const emb_frame *frame, VPIKeypointF32 *at,
                         bool widely) {
    static const float offsets[] = {0, -4, 4};
    const VPIKeypointF32 start = *at;
    float seen[PATCH], best = 0;
    for (int i = 0; i < (widely ? 9 : 1); i++) {
        VPIKeypointF32 tried = {start.x + offsets[i % 3], start.y + offsets[i / 3]};
        float found = search(tracker, w, frame, &tried, seen) ? likeness(w, seen) : 0;
        if (!(found > best)) continue;
        best = found;
        *at = tried;
    }
    return best;
}

/* Improves `to` on each level from `top` down, and returns the likeness on the last. */
static float descend_pyramid(const emb_tracker *tracker, VPIKeypointF32 from, VPIKeypointF32 *to, int top,
                             bool widely) {
    window w;
    w.side = tracker->window;
    w.stride = (w.side + 3 + EMB_PATCH_STEP - 1) / EMB_PATCH_STEP * EMB_PATCH_STEP;
    w.length = w.stride * w.side;
    float half = (float)(w.side - 1) / 2, found = 0;
    for (int level = top; level >= 0; level--) {
        float scale = 1;
        for (int i = 0; i < level; i++) scale *= tracker->previous.scale;
        VPIKeypointF32 at = {to->x * scale, to->y * scale};
        bool usable = read_window(&w, &tracker->previous.levels[level], from.x * scale - half, from.y * scale - half,
                                  level < FINE_LEVELS);
        found = usable ? best_search(tracker, &w, &tracker->current.levels[level], &at, widely && level == top) : 0;
        /* A level that is of no help leaves the guess to the next. */
        if (found > 0) *to = (VPIKeypointF32){at.x / scale, at.y / scale};
    }
    /* A faint window needs all that it holds, rim and brightness too. A long move means that the light has changed. */
    VPIKeypointF32 at = *to;
    if (found >= LEAST_LIKENESS && w.texture < FAINT_TEXTURE &&
        read_window(&w, tracker->previous.levels, from.x - half, from.y - half, false) &&
        best_search(tracker, &w, tracker->current.levels, &at, false) > 0 &&
        fabsf(at.x - to->x) + fabsf(at.y - to->y) < 1)
        *to = at;
    return found;
}

/* Finds where `from` went, starting at `to`. Returns false, with `to` undefined, if it is lost. */
bool emb_track(const emb_tracker *tracker, VPIKeypointF32 from, VPIKeypointF32 *to) {
    if (!within(tracker->previous.levels, from.x, from.y, 0.5f)) return false;
    const VPIKeypointF32 guess = *to;
    int top = tracker->previous.count - 1;
    float best = descend_pyramid(tracker, from, to, top, false);
    /* A coarse level may have followed something else: the frame's edge, or the background of a small object. Or the
     * point has gone further than the top level reaches. */
    for (int turn = 1; turn <= top + 1 && best < GOOD_LIKENESS; turn++) {
        VPIKeypointF32 other = guess;
        float found = turn <= top ? descend_pyramid(tracker, from, &other, top - turn, false)
                                  : descend_pyramid(tracker, from, &other, top, true);
        /* Two ways that agree have found the place, and the likeness is poor only for noise. */
        if (best >= FAIR_LIKENESS && fabsf(other.x - to->x) + fabsf(other.y - to->y) < 0.5f) break;
        if (found < FAIR_LIKENESS || found < best + (1 - best) / 4) continue;
        best = found;
        *to = other;
    }
    return best >= LEAST_LIKENESS && within(tracker->current.levels, to->x, to->y, 0.5f);
}
