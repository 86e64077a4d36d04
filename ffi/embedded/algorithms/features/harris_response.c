/* Harris's response over a whole image, a few rows at a time. */
#include <float.h>
#include <math.h>
#include <stdatomic.h>

#include "../../runtime/float_lanes.h"
#include "harris.h"

enum { MAX_TAPS = 7, PRODUCTS = 3, SCORE_ROWS = 3 };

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

/* Fills the payload with the peaks, in any order. */
VPIStatus emb_harris_find_peaks(const harris_job *harris) {
    const emb_job *job = &harris->job;
    ((harris_payload *)emb_job_state(job))->count = 0;
    if (job->in.width <= 2 * harris->margin || job->in.height <= 2 * harris->margin) return VPI_SUCCESS;
    size_t scratch_size = (size_t)row_stride(&job->in) * (BAND_ROWS * sizeof(float) + sizeof(emb_rank));
    return emb_parallel_for(
        &job->parallel, (emb_loop){harris_band, job, job->in.height - 2 * harris->margin, job->in.width, scratch_size});
}
