/* The bilateral filter. Each weight is computed, not looked up: a polynomial vectorises, and serves every sample type.
 * Two pixels weigh the same for each other, so each pair is visited once, from its first pixel, and adds to both. */
#include <float.h>
#include <stdlib.h>

#include "../../abi/vpi_filters.h"
#include "../shared/window.h"

enum { MAX_RADIUS = EMB_MAX_KERNEL / 2 };

/* A weight is 2 to the power of range * difference^2 + space[distance across] + space[distance down]. */
typedef struct {
    emb_window_job filter;
    float range, space[MAX_RADIUS + 1];
} bilateral_job;

/* Beside the centre's weight of 1, a smaller one than this is lost in a float. */
#define LOWEST_POWER -40.0f

/* Within 4 parts in a million, for powers from LOWEST_POWER to 0. */
static inline float power_of_two(float power) {
    /* Adding this leaves the nearest integer in the low bits. */
    const float shifter = 0x1.8p23f;
    float shifted = power + shifter, rest = power - (shifted - shifter);
    float result = emb_multiply_add(emb_multiply_add(0.0095701f, rest, 0.05591786f), rest, 0.24024745f);
    result = emb_multiply_add(emb_multiply_add(result, rest, 0.69312181f), rest, 0.99999926f);
    return emb_float_of_bits(emb_bits_of_float(result) + (emb_bits_of_float(shifted) << 23));
}

/* With this added, a power's mantissa is the exponent of the result and 15 bits of fraction. */
#define ROUGH_BIAS 383.0f

/* Within 3 parts in a thousand, which is enough for bytes. A parabola bends the fraction into the result's mantissa. */
static inline float rough_power_of_two(float biased) {
    int32_t bits = (int32_t)emb_bits_of_float(biased), lowest = (int32_t)emb_bits_of_float(ROUGH_BIAS + LOWEST_POWER);
    uint32_t clamped = (uint32_t)(bits > lowest ? bits : lowest);
    float whole = emb_float_of_bits(clamped & ~0x7fffu), rest = emb_float_of_bits(clamped) - whole;
    float bent = emb_multiply_add(emb_multiply_add(0.34f, rest, 0.66f), rest, whole);
    /* The shift brings the last bit of the old exponent, a 1, into the sign. */
    return -emb_float_of_bits(emb_bits_of_float(bent) << 8);
}

/* The weighted differences from a pixel, and their weights. Differences keep flat areas exact. */
typedef struct {
    float *sums, *totals;
} tally;

/* Row `y`'s, from its column 0. There is one for each row from the window's centre down. */
static tally tally_of(const emb_window *window, ptrdiff_t y) {
    ptrdiff_t index = y % (window->shape.height / 2 + 1);
    return (tally){emb_window_spare(window, 2 * index), emb_window_spare(window, 2 * index + 1)};
}

/* A pair with a value that is not finite has no weight. */
EMB_SPECIALISED void add_pairs(const float *first, const float *second, float range, float space, bool rough,
                               float *restrict sums, float *restrict totals, float *restrict other_sums,
                               float *restrict other_totals) {
    for (int i = 0; i < EMB_BLOCK; i++) {
        float difference = second[i] - first[i], weight;
        float power = emb_multiply_add(difference * range, difference, rough ? space + ROUGH_BIAS : space);
        if (rough) {
            weight = rough_power_of_two(power);
        } else {
            uint32_t counts = power > LOWEST_POWER ? UINT32_MAX : 0;
            weight = emb_float_of_bits(emb_bits_of_float(power_of_two(power)) & counts);
            difference = emb_float_of_bits(emb_bits_of_float(difference) & counts);
        }
        sums[i] = emb_multiply_add(weight, difference, sums[i]);
        totals[i] += weight;
        other_sums[i] = emb_multiply_add(-weight, difference, other_sums[i]);
        other_totals[i] += weight;
    }
}

/* Adds the pairs whose first pixel is in the block from `x` on, `up` rows above the window's centre, and whose second
 * is not above the centre. */
static void add_block(const bilateral_job *bilateral, const emb_window *window, const tally *tallies, int up,
                      ptrdiff_t x) {
    int radius = window->shape.width / 2;
    const float *first = (const float *)window->rows[radius - up] + radius + x;
    float sums[EMB_BLOCK] = {0}, totals[EMB_BLOCK] = {0};
    for (int across = -radius; across <= radius; across++) {
        for (int down = up ? up : across <= 0; down <= radius; down++) {
            const float *second = (const float *)window->rows[radius - up + down] + radius + x + across;
            float space = bilateral->space[abs(across)] + bilateral->space[down];
            tally other = {tallies[down - up].sums + x + across, tallies[down - up].totals + x + across};
            if (window->plane->pixel_bytes == 1) {
                add_pairs(first, second, bilateral->range, space, true, sums, totals, other.sums, other.totals);
            } else {
                add_pairs(first, second, bilateral->range, space, false, sums, totals, other.sums, other.totals);
            }
        }
    }
    for (int i = 0; !up && i < EMB_BLOCK; i++) tallies->sums[x + i] += sums[i];
    for (int i = 0; !up && i < EMB_BLOCK; i++) tallies->totals[x + i] += totals[i];
}

static void finish(float *restrict sums, const float *totals, const float *centre, ptrdiff_t width) {
    for (ptrdiff_t x = 0; x < width; x += EMB_BLOCK) {
        for (ptrdiff_t i = x; i < x + EMB_BLOCK; i++) sums[i] = centre[i] + sums[i] / (totals[i] + 1);
    }
}

static void bilateral_row(const emb_window_job *filter, const emb_window *window, void *out) {
    int radius = filter->shape.width / 2;
    ptrdiff_t width = window->plane->width;
    tally tallies[MAX_RADIUS + 1];
    for (int i = 0; i <= MAX_RADIUS; i++) tallies[i] = tally_of(window, window->y + i);
    /* A band first catches up on the rows above it, in their usual order. The border's pixels have pairs too. */
    for (int up = window->y == window->top ? radius : 0; up >= 0; up--) {
        for (ptrdiff_t x = -radius; x < width + radius; x += EMB_BLOCK)
            add_block((const bilateral_job *)filter, window, tallies, up, x);
    }
    finish(tallies->sums, tallies->totals, (const float *)window->rows[radius] + radius, width);
    emb_samples_store(out, window->type, tallies->sums, false, width);
    memset(tallies->sums, 0, (size_t)width * sizeof(float));
    memset(tallies->totals, 0, (size_t)width * sizeof(float));
}

/* The power of two that a Gaussian has fallen to at a squared distance. */
static float falloff(double squared, double sigma) {
    return (float)fmax(-squared * M_LOG2E / (2 * sigma * sigma), -FLT_MAX);
}

/* Blurs within a square of `size`, with weights that fall with both the distance and the difference in value. */
VPIStatus vpiSubmitBilateralFilter(VPIStream stream, uint64_t backend, VPIImage input, VPIImage output, int32_t size,
                                   float sigma_range, float sigma_space, VPIBorderExtension border) {
    static const VPIImageFormat formats[] = {EMB_PLAIN_INTEGER_FORMATS, EMB_LUMA_FORMATS, VPI_IMAGE_FORMAT_F32,
                                             VPI_IMAGE_FORMAT_INVALID};
    EMB_ENTER();
    bilateral_job bilateral = {
        .filter = {{.name = "BilateralFilter"}, {size, size, border, .floats = true}, bilateral_row}};
    emb_job *job = &bilateral.filter.job;
    EMB_TRY(emb_window_job_prepare(&bilateral.filter, stream, backend, input, output, formats, VPI_BORDER_CLAMP));
    EMB_TRY(emb_job_check_same_format(job));
    if (size % 2 == 0)
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "%s needs an odd kernel size, not %d", job->name, size);
    if (!(sigma_range > 0 && sigma_space > 0) || isinf(sigma_range) || isinf(sigma_space)) {
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "The sigmas must be above 0 and finite, but are %g and %g",
                        (double)sigma_range, (double)sigma_space);
    }
    bilateral.range = falloff(1, sigma_range);
    for (int i = 0; i <= size / 2; i++) bilateral.space[i] = falloff(i * i, sigma_space);
    bilateral.filter.shape.spare_rows = 2 * (size / 2 + 1);
    return emb_job_submit(job, sizeof bilateral);
}
