/* From the chosen disparities to the results: a 3x3 median, then the comparison with the right image's. */
#include <stdlib.h>

#include "stereo.h"

enum { INVALID_DISPARITY = INT16_MAX };

static inline int16_t lesser(int16_t a, int16_t b) {
    return a < b ? a : b;
}

static inline int16_t greater(int16_t a, int16_t b) {
    return a > b ? a : b;
}

static inline int16_t middle(int16_t a, int16_t b, int16_t c) {
    return greater(lesser(a, b), lesser(greater(a, b), c));
}

static void sort_columns(int16_t *restrict low, int16_t *restrict mid, int16_t *restrict high, const uint16_t *above,
                         const uint16_t *row, const uint16_t *below, ptrdiff_t width) {
    for (ptrdiff_t x = 0; x < width; x++) {
        int16_t a = above[x] & INT16_MAX, b = row[x] & INT16_MAX, c = below[x] & INT16_MAX;
        low[x] = lesser(lesser(a, b), c);
        mid[x] = middle(a, b, c);
        high[x] = greater(greater(a, b), c);
    }
}

static void median_row(emb_s16 *restrict out, const stereo_payload *payload, ptrdiff_t y, int16_t *restrict scratch) {
    ptrdiff_t width = payload->width, pitch = width + 2;
    const uint16_t *row = payload->from_left + y * width;
    int16_t *low = scratch + 1, *mid = low + pitch, *high = mid + pitch;
    sort_columns(low, mid, high, y > 0 ? row - width : row, row, y < payload->height - 1 ? row + width : row, width);
    for (int i = 0; i < 3; i++) {
        low[i * pitch - 1] = low[i * pitch];
        low[i * pitch + width] = low[i * pitch + width - 1];
    }
    for (ptrdiff_t x = 0; x < width; x++) {
        out[x] = middle(greater(greater(low[x - 1], low[x]), low[x + 1]), middle(mid[x - 1], mid[x], mid[x + 1]),
                        lesser(lesser(high[x - 1], high[x]), high[x + 1]));
    }
}

static int confidence_of(const stereo_job *stereo, const uint16_t *from_right, ptrdiff_t x, int disparity) {
    ptrdiff_t match = x - (disparity + STEREO_ONE_PIXEL / 2) / STEREO_ONE_PIXEL;
    if (match < 0) return 0;
    /* A slanted surface is wider in one image, so that some of its pixels are skipped. */
    int back = from_right[match];
    if (back == STEREO_UNSEEN && match > 0) back = from_right[match - 1];
    if (back == STEREO_UNSEEN && match < stereo->right.width - 1) back = from_right[match + 1];
    bool relative = stereo->params.confidenceType == VPI_STEREO_CONFIDENCE_RELATIVE;
    int error = abs(disparity - back), scale = relative ? disparity : stereo->payload->max_disparity * STEREO_ONE_PIXEL;
    if (error == 0) return UINT16_MAX;
    return error >= scale ? 0 : UINT16_MAX * (scale - error) / scale;
}

static void check_band(const void *task, int32_t top, int32_t bottom, void *scratch) {
    const stereo_job *stereo = task;
    const stereo_payload *payload = stereo->payload;
    ptrdiff_t width = payload->width;
    for (ptrdiff_t y = top; y < bottom; y++) {
        emb_s16 *disparities = (emb_s16 *)emb_row(stereo->job.out.planes, y);
        emb_u16 *confidences = stereo->confidence.plane_count ? (emb_u16 *)emb_row(stereo->confidence.planes, y) : NULL;
        median_row(disparities, payload, y, scratch);
        for (ptrdiff_t x = 0; x < width; x++) {
            bool ambiguous = payload->from_left[y * width + x] & STEREO_AMBIGUOUS;
            int confidence = ambiguous ? 0 : confidence_of(stereo, payload->from_right + y * width, x, disparities[x]);
            if (ambiguous || confidence < stereo->params.confidenceThreshold) disparities[x] = INVALID_DISPARITY;
            if (confidences) confidences[x] = (uint16_t)confidence;
        }
    }
}

VPIStatus emb_stereo_check(const stereo_job *stereo) {
    const emb_frame *out = &stereo->job.out;
    size_t scratch_size = 3 * ((size_t)out->width + 2) * sizeof(int16_t);
    return emb_parallel_for(&stereo->job.parallel,
                            (emb_loop){check_band, stereo, out->height, out->width, scratch_size});
}
