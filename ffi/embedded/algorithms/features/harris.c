/* Harris and Stephens's corner detector. Bands of rows collect the peaks of the response, which are then taken from the
 * strongest down, so the result does not depend on the threads. */
#include <float.h>
#include <math.h>
#include <stdatomic.h>

#include "../../core/frame_shape.h"
#include "../../runtime/float_lanes.h"
#include "points.h"

enum { MAX_TAPS = 7, PRODUCTS = 3, SCORE_ROWS = 3 };

typedef struct {
    int32_t width, height;
    _Atomic ptrdiff_t count;
    emb_rank peaks[]; /* room for each pixel, and then a byte for each: is it too near a corner? */
} harris_payload;

typedef struct {
    emb_job job;
    VPIArrayBufferAOS scores;
    VPIHarrisCornerDetectorParams params;
    int margin; /* pixels whose windows would leave the image have no score */
} harris_job;

static const VPIImageFormat formats[] = {EMB_PLAIN_INTEGER_FORMATS, VPI_IMAGE_FORMAT_INVALID};

/* By gradient size. Each pair gives 1 on a slope of one level a pixel. */
static const struct {
    float smooth[MAX_TAPS], slope[MAX_TAPS];
} kernels[] = {
    {{1 / 4.0f, 2 / 4.0f, 1 / 4.0f}, {-1 / 2.0f, 0, 1 / 2.0f}},
    {{1 / 16.0f, 4 / 16.0f, 6 / 16.0f, 4 / 16.0f, 1 / 16.0f}, {-1 / 8.0f, -2 / 8.0f, 0, 2 / 8.0f, 1 / 8.0f}},
    {{1 / 64.0f, 6 / 64.0f, 15 / 64.0f, 20 / 64.0f, 15 / 64.0f, 6 / 64.0f, 1 / 64.0f},
     {-1 / 32.0f, -4 / 32.0f, -5 / 32.0f, 0, 5 / 32.0f, 4 / 32.0f, 1 / 32.0f}},
};

/* A band's rows of floats. Each has zeros before and after it. */
typedef struct {
    float *smooth, *slope, *sums[PRODUCTS], *products[MAX_TAPS][PRODUCTS], *scores[SCORE_ROWS];
} band_rows;

enum { BAND_ROWS = sizeof(band_rows) / sizeof(float *), ROW_MARGIN = 16 };

static ptrdiff_t row_stride(const emb_frame *in) {
    return (ptrdiff_t)emb_padded((ptrdiff_t)in->width + 2 * ROW_MARGIN) + ROW_MARGIN;
}

static band_rows rows_in(float *scratch, ptrdiff_t stride) {
    band_rows rows = {.smooth = scratch + ROW_MARGIN, .slope = scratch + ROW_MARGIN + stride};
    float *last = rows.slope;
    for (int i = 0; i < PRODUCTS; i++) rows.sums[i] = last += stride;
    for (int i = 0; i < SCORE_ROWS; i++) rows.scores[i] = last += stride;
    for (int i = 0; i < MAX_TAPS * PRODUCTS; i++) rows.products[i / PRODUCTS][i % PRODUCTS] = last += stride;
    return rows;
}

static void filter_columns(float *out, const emb_frame *in, ptrdiff_t y, const float *weights, int size) {
    emb_term terms[MAX_TAPS];
    int count = 0;
    for (int i = 0; i < size; i++) {
        if (weights[i] != 0) terms[count++] = (emb_term){emb_row(in->planes, y + i - size / 2), weights[i]};
    }
    emb_samples_sum(out, in->type, terms, count, 0, in->width);
}

/* Finds Gx², Gy² and GxGy along a row. */
static void multiply_gradients(const harris_job *harris, const band_rows *rows, ptrdiff_t y) {
    const emb_frame *in = &harris->job.in;
    int size = harris->params.gradientSize, radius = size / 2;
    const float *smooth = kernels[radius - 1].smooth, *slope = kernels[radius - 1].slope;
    filter_columns(rows->smooth, in, y, smooth, size);
    filter_columns(rows->slope, in, y, slope, size);
    float *const *products = rows->products[y % harris->params.blockSize];
    float *xx = products[0], *yy = products[1], *xy = products[2];
    const float *smoothed = rows->smooth, *sloped = rows->slope;
    for (ptrdiff_t x = 0, width = in->width; x < width; x += EMB_FLOAT_LANES) {
        emb_floats gx = {0}, gy = smooth[radius] * emb_floats_at(sloped + x);
        for (int i = 1; i <= radius; i++) {
            gx += slope[radius + i] * (emb_floats_at(smoothed + x + i) - emb_floats_at(smoothed + x - i));
            gy += smooth[radius + i] * (emb_floats_at(sloped + x + i) + emb_floats_at(sloped + x - i));
        }
        *(emb_floats *)(xx + x) = gx * gx;
        *(emb_floats *)(yy + x) = gy * gy;
        *(emb_floats *)(xy + x) = gx * gy;
    }
}

/* Scores the row at the middle of the products. VPI leaves the scale open: here the block's sums become means, and the
 * response is divided by 16, so that a right angle passes the default threshold from a contrast of about 20. */
static void score_row(const harris_job *harris, const band_rows *rows, float *scores) {
    int size = harris->params.blockSize;
    ptrdiff_t margin = harris->margin, width = harris->job.in.width;
    for (int product = 0; product < PRODUCTS; product++) {
        emb_term terms[MAX_TAPS];
        for (int i = 0; i < size; i++) terms[i] = (emb_term){rows->products[i][product], 0.25f / (float)(size * size)};
        emb_samples_sum(rows->sums[product], EMB_F32, terms, size, 0, width);
    }
    const float *xx = rows->sums[0], *yy = rows->sums[1], *xy = rows->sums[2], sensitivity = harris->params.sensitivity;
    for (ptrdiff_t x = margin; x < width - margin; x += EMB_FLOAT_LANES) {
        emb_floats a = {0}, b = {0}, c = {0};
        for (ptrdiff_t i = x - size / 2; i <= x + size / 2; i++) {
            a += emb_floats_at(xx + i);
            b += emb_floats_at(yy + i);
            c += emb_floats_at(xy + i);
        }
        *(emb_floats *)(scores + x) = a * b - c * c - sensitivity * (a + b) * (a + b);
    }
    *(emb_floats *)(scores + width - margin) = emb_floats_of(0);
}

/* Adds the row's scores that reach the threshold: with suppression, only those that no neighbour beats. */
static void collect_peaks(const harris_job *harris, const band_rows *rows, ptrdiff_t y, emb_rank *found) {
    harris_payload *payload = emb_job_state(&harris->job);
    const float *row = rows->scores[y % SCORE_ROWS], threshold = fmaxf(harris->params.strengthThresh, FLT_MIN);
    ptrdiff_t count = 0, width = payload->width;
    for (ptrdiff_t x = 0; x < width; x += EMB_FLOAT_LANES) {
        emb_floats scores = emb_floats_at(row + x);
        emb_truths kept = scores >= threshold;
        if (!emb_truths_any(kept)) continue;
        for (int i = 0; harris->params.minNMSDistance > 0 && i < 3 * SCORE_ROWS; i++) {
            kept &= scores >= emb_floats_at(rows->scores[i / 3] + x + i % 3 - 1);
        }
        if (!emb_truths_any(kept)) continue;
        for (int i = 0; i < EMB_FLOAT_LANES; i++) {
            found[count] = emb_rank_of(row[x + i], y * width + x + i);
            count -= kept[i];
        }
    }
    memcpy(payload->peaks + atomic_fetch_add(&payload->count, count), found, (size_t)count * sizeof *found);
}

/* Its rows count from the margin. */
static void harris_band(const void *argument, int32_t top, int32_t bottom, void *scratch) {
    const harris_job *harris = argument;
    const emb_frame *in = &harris->job.in;
    ptrdiff_t stride = row_stride(in), margin = harris->margin, radius = harris->params.blockSize / 2;
    band_rows rows = rows_in(scratch, stride);
    ptrdiff_t first = top ? top + margin - 1 : margin, next = first - radius;
    for (ptrdiff_t y = first; y <= bottom + margin; y++) {
        if (y < in->height - margin) {
            while (next <= y + radius) multiply_gradients(harris, &rows, next++);
            score_row(harris, &rows, rows.scores[y % SCORE_ROWS]);
        } else {
            memset(rows.scores[y % SCORE_ROWS], 0, (size_t)in->width * sizeof(float));
        }
        if (y > top + margin) collect_peaks(harris, &rows, y - 1, (emb_rank *)((float *)scratch + BAND_ROWS * stride));
    }
}

/* Marks the pixels that are less than `distance` from a corner. */
static void cover(uint8_t *covered, const harris_payload *payload, ptrdiff_t x, ptrdiff_t y, double distance) {
    ptrdiff_t reach = (ptrdiff_t)ceil(distance) - 1, last = emb_clamp(y + reach, 0, payload->height - 1);
    for (ptrdiff_t row = emb_clamp(y - reach, 0, y); row <= last; row++) {
        ptrdiff_t half = (ptrdiff_t)ceil(sqrt(distance * distance - (double)((row - y) * (row - y)))) - 1;
        ptrdiff_t left = emb_clamp(x - half, 0, x), right = emb_clamp(x + half, x, payload->width - 1);
        memset(covered + row * payload->width + left, 1, (size_t)(right - left + 1));
    }
}

/* Returns how many corners it wrote. */
static int32_t list_corners(const harris_job *harris) {
    harris_payload *payload = emb_job_state(&harris->job);
    size_t pixels = (size_t)payload->width * (size_t)payload->height;
    uint8_t *covered = memset(payload->peaks + pixels, 0, pixels);
    double distance = fmin(harris->params.minNMSDistance, (double)payload->width + payload->height);
    int32_t count = 0;
    for (emb_ranking peaks = emb_ranking_of(payload->peaks, payload->count);
         peaks.count && count < harris->scores.capacity;) {
        emb_rank peak = emb_ranking_take(&peaks);
        int32_t pixel = emb_rank_pixel(peak), x = pixel % payload->width, y = pixel / payload->width;
        if (covered[pixel]) continue;
        if (distance > 1) cover(covered, payload, x, y, distance);
        VPIKeypointF32 corner = {(float)x, (float)y};
        uint32_t score = (uint32_t)fmin(ceilf(emb_rank_score(peak)), UINT32_MAX);
        EMB_PUT(&harris->job.array, count, corner);
        EMB_PUT(&harris->scores, count++, score);
    }
    return count;
}

static VPIStatus run_harris(emb_job *job) {
    const harris_job *harris = (harris_job *)job;
    harris_payload *payload = emb_job_state(job);
    payload->count = 0;
    if (job->in.width > 2 * harris->margin && job->in.height > 2 * harris->margin) {
        size_t scratch_size = (size_t)row_stride(&job->in) * (BAND_ROWS * sizeof(float) + sizeof(emb_rank));
        EMB_TRY(emb_parallel_for(&job->parallel, (emb_loop){harris_band, job, job->in.height - 2 * harris->margin,
                                                            job->in.width, scratch_size}));
    }
    int32_t count = list_corners(harris);
    emb_job_set_size(&job->array, count);
    emb_job_set_size(&harris->scores, count);
    return VPI_SUCCESS;
}

VPIStatus vpiInitHarrisCornerDetectorParams(VPIHarrisCornerDetectorParams *params) {
    EMB_ENTER();
    EMB_NOT_NULL(params);
    *params = (VPIHarrisCornerDetectorParams){
        .gradientSize = 3, .blockSize = 3, .strengthThresh = 20, .sensitivity = 0.0625f, .minNMSDistance = 8};
    return VPI_SUCCESS;
}

/* Creates a payload of 9 bytes a pixel, most of which are never touched. */
VPIStatus vpiCreateHarrisCornerDetector(uint64_t backends, int32_t width, int32_t height, VPIPayload *out) {
    EMB_ENTER();
    EMB_TRY(emb_frame_shape_check("HarrisCornerDetector", (emb_frame_shape){width, height, *formats}, formats));
    void *state;
    size_t size = sizeof(harris_payload) + (size_t)width * (size_t)height * (sizeof(emb_rank) + 1);
    EMB_TRY(emb_payload_create("HarrisCornerDetector", backends, size, &state, out));
    harris_payload *payload = state;
    payload->width = width;
    payload->height = height;
    return VPI_SUCCESS;
}

static VPIStatus check_window(const char *name, int32_t size) {
    if (size == 3 || size == 5 || size == 7) return VPI_SUCCESS;
    return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "The %s size must be 3, 5 or 7, but is %d", name, size);
}

/* Lists corners and their scores from the strongest down, until the arrays are full. One that is nearer than
 * minNMSDistance to a listed one is left out. */
VPIStatus vpiSubmitHarrisCornerDetector(VPIStream stream, uint64_t backend, VPIPayload handle, VPIImage input,
                                        VPIArray corners, VPIArray scores,
                                        const VPIHarrisCornerDetectorParams *params) {
    EMB_ENTER();
    EMB_NOT_NULL(params);
    harris_job harris = {{.name = "HarrisCornerDetector", .run = run_harris},
                         .params = *params,
                         .margin = params->gradientSize / 2 + params->blockSize / 2};
    emb_job *job = &harris.job;
    EMB_TRY(emb_job_begin_with(job, stream, backend, handle));
    EMB_TRY(emb_job_image(job, input, "input", VPI_LOCK_READ, &job->in));
    EMB_TRY(emb_job_array(job, corners, "output", VPI_LOCK_WRITE, VPI_ARRAY_TYPE_KEYPOINT_F32, &job->array));
    EMB_TRY(emb_job_array(job, scores, "scores", VPI_LOCK_WRITE, VPI_ARRAY_TYPE_U32, &harris.scores));
    if (!emb_format_in(job->in.format, formats)) return emb_job_refuse_format(job);
    const harris_payload *payload = emb_job_state(job);
    EMB_TRY(
        emb_frame_shape_match((emb_frame_shape){payload->width, payload->height, job->in.format}, &job->in, "input"));
    if (harris.scores.capacity != job->array.capacity) {
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "The corners and the scores must have one capacity, not %d and %d",
                        job->array.capacity, harris.scores.capacity);
    }
    EMB_TRY(check_window("gradient", params->gradientSize));
    EMB_TRY(check_window("block", params->blockSize));
    EMB_TRY(emb_check_range("threshold", params->strengthThresh, 0, FLT_MAX));
    EMB_TRY(emb_check_range("sensitivity", params->sensitivity, -FLT_MAX, FLT_MAX));
    EMB_TRY(emb_check_range("distance", params->minNMSDistance, 0, FLT_MAX));
    return emb_job_submit(job, sizeof harris);
}
