/* The bilateral filter. Each weight is computed, not looked up: a polynomial vectorises, and serves every sample type.
 */
#include <float.h>

#include "../../abi/vpi_filters.h"
#include "../shared/window.h"

/* A weight is 2 to the power of range * difference^2 + space[cell]. */
typedef struct {
    emb_window_job filter;
    float range, space[EMB_MAX_CELLS];
} bilateral_job;

/* Beside the centre's weight of 1, a smaller one than this is lost in a float. */
#define LOWEST_POWER -40.0f

/* Within 4 parts in a million, for powers from LOWEST_POWER to 0. */
static inline float power_of_two(float power) {
    /* Adding this leaves the nearest integer in the low bits. */
    const float shifter = 0x1.8p23f;
    float shifted = power + shifter, rest = power - (shifted - shifter);
    float result = emb_multiply_add(0.0095701f, rest, 0.05591786f);
    result = emb_multiply_add(result, rest, 0.24024745f);
    result = emb_multiply_add(result, rest, 0.69312181f);
    result = emb_multiply_add(result, rest, 0.99999926f);
    return emb_float_of_bits(emb_bits_of_float(result) + (emb_bits_of_float(shifted) << 23));
}

/* Sums differences from the centre, which keeps flat areas exact. A neighbour that is not finite has no weight. */
static void filter_block(const bilateral_job *bilateral, const emb_window *window, float *restrict out, ptrdiff_t x) {
    int size = window->shape.width;
    const float *centre = (const float *)window->rows[size / 2] + size / 2 + x;
    float sums[EMB_BLOCK], weights[EMB_BLOCK], range = bilateral->range;
    for (int i = 0; i < EMB_BLOCK; i++) sums[i] = 0, weights[i] = 1;
    for (int row = 0; row < size; row++) {
        for (int column = 0; column < size; column++) {
            const float *other = (const float *)window->rows[row] + column + x;
            float space = bilateral->space[row * size + column];
            if (other == centre || space <= LOWEST_POWER) continue;
            for (int i = 0; i < EMB_BLOCK; i++) {
                float difference = other[i] - centre[i],
                      power = emb_multiply_add(difference * range, difference, space);
                uint32_t counts = power > LOWEST_POWER ? UINT32_MAX : 0;
                float weight = emb_float_of_bits(emb_bits_of_float(power_of_two(power)) & counts);
                sums[i] = emb_multiply_add(weight, emb_float_of_bits(emb_bits_of_float(difference) & counts), sums[i]);
                weights[i] += weight;
            }
        }
    }
    for (int i = 0; i < EMB_BLOCK; i++) out[x + i] = centre[i] + sums[i] / weights[i];
}

static void bilateral_row(const emb_window_job *filter, const emb_window *window, void *out) {
    float *results = emb_window_spare(window, 0);
    ptrdiff_t width = window->plane->width;
    for (ptrdiff_t x = 0; x < width; x += EMB_BLOCK) filter_block((const bilateral_job *)filter, window, results, x);
    emb_samples_store(out, window->type, results, false, width);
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
        .filter = {{.name = "BilateralFilter"}, {size, size, border, .floats = true, .spare_rows = 1}, bilateral_row}};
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
    for (int i = 0; i < size * size; i++) {
        int x = i % size - size / 2, y = i / size - size / 2;
        bilateral.space[i] = falloff(x * x + y * y, sigma_space);
    }
    return emb_job_submit(job, sizeof bilateral);
}
