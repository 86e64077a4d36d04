/* The FAST corner detector. Bands of rows mark their corners in a bitmap, which is then read out in order, so the
 * result does not depend on the threads. */
#include "fast.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Pixels are judged a block at a time, and a block's verdicts are the bits of one word. */
enum { BLOCK = EMB_FAST_BLOCK, MAX_RING = 16, MAX_RING_RADIUS = 3 };

typedef struct {
    int x, y;
} offset;

typedef struct {
    emb_job job;
    offset ring[MAX_RING]; /* clockwise from the top */
    int ring_size, radius, arc;
    int threshold;
    bool suppress;
    VPIBorderExtension border;
    ptrdiff_t blocks;  /* in a row */
    uint64_t *corners; /* while it runs: a bit a pixel, initially clear */
} fast_job;

enum { OUTSIDE = -1 };

/* Returns the index within `size` whose pixel stands in at `index`, or OUTSIDE if a zero does. */
static ptrdiff_t extend(ptrdiff_t index, ptrdiff_t size, VPIBorderExtension border) {
    if (index >= 0 && index < size) return index;
    if (border == VPI_BORDER_ZERO || border == VPI_BORDER_LIMITED) return OUTSIDE;
    if (border == VPI_BORDER_CLAMP || size == 1) return emb_clamp(index, 0, size - 1);
    ptrdiff_t repeats_edge = border == VPI_BORDER_REFLECT;
    return extend(index < 0 ? -index - repeats_edge : 2 * (size - 1) + repeats_edge - index, size, border);
}

/* The scratch memory is two rings of rows, with a block of margin at each end of a row: pixels, then scores. */
enum { PIXEL_ROWS = 8, SCORE_ROWS = 4 };

static size_t fast_row_bytes(const fast_job *fast) {
    return (size_t)((fast->blocks + 2) * BLOCK * fast->job.in.planes->pixel_bytes);
}

static void *pixel_row_at(const fast_job *fast, void *scratch, ptrdiff_t y) {
    return (char *)scratch + (size_t)y % PIXEL_ROWS * fast_row_bytes(fast) + BLOCK;
}

static void *score_row_at(const fast_job *fast, void *scratch, ptrdiff_t y) {
    return (char *)scratch + (PIXEL_ROWS + (size_t)y % SCORE_ROWS) * fast_row_bytes(fast) + BLOCK;
}

/* Packs a block of bytes that are 0 or 1. The product gathers the low bits of eight bytes in its top byte. */
static uint64_t to_bits(const uint8_t *marks) {
    uint64_t bits = 0;
    for (int i = 0; i < BLOCK; i += 8) bits |= *(const emb_u64 *)(marks + i) * UINT64_C(0x0102040810204080) >> 56 << i;
    return bits;
}

#define SAMPLE uint8_t
#define NAMED(name) name##_8
#include "fast_band.h"

#define SAMPLE uint16_t
#define NAMED(name) name##_16
#include "fast_band.h"

/* Returns how many corners it wrote. */
static int32_t list_corners(const fast_job *fast) {
    const VPIArrayBufferAOS *array = &fast->job.array;
    const uint64_t *word = fast->corners;
    int32_t count = 0;
    for (int32_t y = 0; y < fast->job.in.height; y++) {
        for (ptrdiff_t block = 0; block < fast->blocks; block++) {
            for (uint64_t bits = *word++; bits; bits &= bits - 1) {
                if (count == array->capacity) return count;
                VPIKeypointF32 corner = {(float)(block * BLOCK + __builtin_ctzll(bits)), (float)y};
                memcpy((char *)array->data + (ptrdiff_t)count++ * array->strideBytes, &corner, sizeof corner);
            }
        }
    }
    return count;
}

static VPIStatus mark_corners(const fast_job *fast) {
    const emb_frame *in = &fast->job.in;
    emb_loop loop = {in->planes->pixel_bytes == 1 ? fast_band_8 : fast_band_16, fast, in->height, in->width,
                     (PIXEL_ROWS + SCORE_ROWS) * fast_row_bytes(fast)};
    return emb_parallel_for(&fast->job.parallel, loop);
}

static VPIStatus run_fast(emb_job *job) {
    fast_job *fast = (fast_job *)job;
    fast->corners = calloc((size_t)(fast->blocks * job->in.height), sizeof *fast->corners);
    if (!fast->corners) return VPI_ERROR_OUT_OF_MEMORY;
    VPIStatus status = mark_corners(fast);
    if (status == VPI_SUCCESS) emb_job_set_size(&job->array, list_corners(fast));
    free(fast->corners);
    return status;
}

static VPIStatus apply_params(fast_job *fast, const VPIFASTCornerDetectorParams *params, VPIBorderExtension border) {
    /* Each ring's first quarter. The rest is that turned by right angles. */
    static const offset quarters[MAX_RING_RADIUS][MAX_RING / 4] = {
        {{0, -1}, {1, -1}},
        {{0, -2}, {1, -2}, {2, -1}},
        {{0, -3}, {1, -3}, {2, -2}, {3, -1}},
    };
    if (border > VPI_BORDER_LIMITED) return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "%d is not a border", (int)border);
    int radius = params->circleRadius;
    if (radius < 1 || radius > MAX_RING_RADIUS) {
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "The circle's radius must be 1, 2 or 3, but is %d", radius);
    }
    int quarter = radius + 1;
    if (params->arcLength < 1 || params->arcLength > 4 * quarter) {
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT,
                        "With a radius of %d the arc length must be from 1 to %d, but is %d", radius, 4 * quarter,
                        params->arcLength);
    }
    double threshold = params->intensityThreshold;
    if (!(threshold >= 0))
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "The threshold must be 0 or more, but is %g", threshold);
    for (int i = 0; i < quarter; i++) fast->ring[i] = quarters[radius - 1][i];
    for (int i = quarter; i < 4 * quarter; i++)
        fast->ring[i] = (offset){-fast->ring[i - quarter].y, fast->ring[i - quarter].x};
    fast->ring_size = 4 * quarter;
    fast->radius = radius;
    fast->arc = params->arcLength;
    fast->threshold = (int)fmin(threshold, fast->job.in.planes->pixel_bytes == 1 ? UINT8_MAX : UINT16_MAX);
    fast->suppress = params->nonMaxSuppression;
    fast->border = border;
    fast->blocks = emb_fast_blocks(fast->job.in.width);
    return VPI_SUCCESS;
}

VPIStatus emb_fast_check(const VPIFASTCornerDetectorParams *params, VPIBorderExtension border) {
    return apply_params(&(fast_job){0}, params, border);
}

/* Sets the bit of each corner of `in`. `corners` has emb_fast_blocks() words for each row, and starts clear. */
VPIStatus emb_fast_mark(const VPIParallelForConfig *parallel, const emb_frame *in,
                        const VPIFASTCornerDetectorParams *params, VPIBorderExtension border, uint64_t *corners) {
    fast_job fast = {{.in = *in, .parallel = *parallel}, .corners = corners};
    EMB_TRY(apply_params(&fast, params, border));
    return mark_corners(&fast);
}

static const VPIFASTCornerDetectorParams fast_defaults = {EMB_FAST_DEFAULTS};

VPIStatus vpiInitFASTCornerDetectorParams(VPIFASTCornerDetectorParams *params) {
    EMB_ENTER();
    EMB_NOT_NULL(params);
    *params = fast_defaults;
    return VPI_SUCCESS;
}

/* Lists the corners row by row, from left to right, until the array is full, and sets its size. `params` may be NULL.
 * With VPI_BORDER_LIMITED, pixels whose ring leaves the image are no corners. */
VPIStatus vpiSubmitFASTCornerDetector(VPIStream stream, uint64_t backend, VPIImage input, VPIArray output,
                                      const VPIFASTCornerDetectorParams *params, VPIBorderExtension border) {
    static const VPIImageFormat formats[] = {EMB_PLAIN_INTEGER_FORMATS, EMB_LUMA_FORMATS, VPI_IMAGE_FORMAT_INVALID};
    EMB_ENTER();
    fast_job fast = {.job = {.name = "FASTCornerDetector", .run = run_fast}};
    emb_job *job = &fast.job;
    EMB_TRY(emb_job_prepare_array(job, stream, backend, input, output, VPI_ARRAY_TYPE_KEYPOINT_F32));
    if (!emb_format_in(job->in.format, formats)) return emb_job_refuse_format(job);
    EMB_TRY(apply_params(&fast, params ? params : &fast_defaults, border));
    return emb_job_submit(job, sizeof fast);
}
