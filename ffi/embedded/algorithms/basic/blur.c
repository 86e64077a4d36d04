/* Gaussian and box filters. Both kernels are separable and symmetric: each output row is a weighted sum of input rows,
 * which is then summed with shifted copies of itself. */
#include <math.h>
#include <stdlib.h>

#include "../../core/job.h"

enum { MAX_RADIUS = 5, MAX_SIZE = 2 * MAX_RADIUS + 1, MARGIN = 64 };

typedef struct {
    int radius;
    float weights[MAX_RADIUS + 1];  /* by distance from the centre */
    uint16_t fixed[MAX_RADIUS + 1]; /* the same in 65536ths */
} kernel;

typedef struct {
    emb_job job;
    kernel across, down;
    VPIBorderExtension border;
} filter_job;

typedef struct {
    const filter_job *filter;
    const emb_plane *in, *out;
} filter_task;

/* Bytes take a path in 16-bit fixed point, which fits twice as many samples in a vector. Between the passes a sample
 * has 7 fraction bits, so that two can be added before they are weighted. */
enum { FRACTION = 7 };

static inline uint16_t weigh(uint16_t value, uint16_t weight) {
    return (uint16_t)((uint32_t)value * weight >> 16);
}

EMB_SPECIALISED void bytes_down(uint16_t *restrict sums, const uint8_t *const *centre, kernel k, int radius,
                                ptrdiff_t width) {
    for (ptrdiff_t x = 0; x < width; x++) {
        uint16_t sum = weigh((uint16_t)(centre[0][x] << FRACTION), k.fixed[0]);
        for (int i = 1; i <= radius; i++) {
            sum = (uint16_t)(sum + weigh((uint16_t)((centre[-i][x] + centre[i][x]) << FRACTION), k.fixed[i]));
        }
        sums[x] = sum;
    }
}

EMB_SPECIALISED void bytes_across(uint8_t *restrict out, const uint16_t *restrict sums, kernel k, int radius,
                                  ptrdiff_t width) {
    /* A half to round, and what the truncated products of two passes lose on average. */
    const int bias = (1 << (FRACTION - 1)) + radius + 1;
    for (ptrdiff_t x = 0; x < width; x++) {
        uint16_t sum = (uint16_t)(bias + weigh(sums[x], k.fixed[0]));
        for (int i = 1; i <= radius; i++)
            sum = (uint16_t)(sum + weigh((uint16_t)(sums[x - i] + sums[x + i]), k.fixed[i]));
        out[x] = (uint8_t)(sum >> FRACTION);
    }
}

#define WITH_CONSTANT_RADIUS(pass, out, in, k, width) \
    switch ((k).radius) {                             \
    case 0: pass(out, in, k, 0, width); break;        \
    case 1: pass(out, in, k, 1, width); break;        \
    case 2: pass(out, in, k, 2, width); break;        \
    case 3: pass(out, in, k, 3, width); break;        \
    case 4: pass(out, in, k, 4, width); break;        \
    default: pass(out, in, k, MAX_RADIUS, width);     \
    }

/* In both row functions, `centre` points into the input rows, and `sums` has zeroed margins. */
static void filter_bytes(const filter_job *filter, uint8_t *out, const uint8_t *const *centre, uint16_t *restrict sums,
                         ptrdiff_t width) {
    WITH_CONSTANT_RADIUS(bytes_down, sums, centre, filter->down, width)
    for (int i = 1; filter->border == VPI_BORDER_CLAMP && i <= MAX_RADIUS; i++) {
        sums[-i] = sums[0];
        sums[width - 1 + i] = sums[width - 1];
    }
    WITH_CONSTANT_RADIUS(bytes_across, out, sums, filter->across, width)
}

static void filter_floats(const filter_job *filter, void *out, const uint8_t *const *centre, float *sums,
                          float *results, ptrdiff_t width) {
    emb_term terms[MAX_SIZE];
    const kernel *k = &filter->down;
    for (int i = -k->radius; i <= k->radius; i++) terms[k->radius + i] = (emb_term){centre[i], k->weights[abs(i)]};
    emb_samples_sum(sums, filter->job.in.type, terms, 2 * k->radius + 1, 0, width);
    for (int i = 1; filter->border == VPI_BORDER_CLAMP && i <= MAX_RADIUS; i++) {
        sums[-i] = sums[0];
        sums[width - 1 + i] = sums[width - 1];
    }
    k = &filter->across;
    for (int i = -k->radius; i <= k->radius; i++) terms[k->radius + i] = (emb_term){sums + i, k->weights[abs(i)]};
    emb_samples_sum(results, EMB_F32, terms, 2 * k->radius + 1, 0, width);
    emb_samples_store(out, filter->job.in.type, results, false, width);
}

/* The scratch memory is three rows of this size: zeros, the sums of the first pass, and the results. */
static size_t scratch_row(ptrdiff_t width) {
    return emb_padded(width * (ptrdiff_t)sizeof(float)) + 2 * MARGIN;
}

static void filter_band(const void *argument, int32_t top, int32_t bottom, void *scratch) {
    const filter_task *task = argument;
    const filter_job *filter = task->filter;
    ptrdiff_t width = task->in->width;
    uint8_t *zeros = scratch;
    void *sums = zeros + scratch_row(width) + MARGIN, *results = zeros + 2 * scratch_row(width);
    for (ptrdiff_t y = top; y < bottom; y++) {
        const uint8_t *rows[MAX_SIZE], **centre = rows + MAX_RADIUS;
        for (int i = -MAX_RADIUS; i <= MAX_RADIUS; i++) {
            ptrdiff_t inside = emb_clamp(y + i, 0, task->in->height - 1);
            centre[i] = inside == y + i || filter->border == VPI_BORDER_CLAMP ? emb_row(task->in, inside) : zeros;
        }
        if (filter->job.in.type == EMB_U8) {
            filter_bytes(filter, emb_row(task->out, y), centre, sums, width);
        } else {
            filter_floats(filter, emb_row(task->out, y), centre, sums, results, width);
        }
    }
}

static VPIStatus run_filter(emb_job *job) {
    for (int i = 0; i < job->in.plane_count; i++) {
        filter_task task = {(const filter_job *)job, &job->in.planes[i], &job->out.planes[i]};
        emb_loop loop = {filter_band, &task, job->in.height, job->in.width, 3 * scratch_row(job->in.width)};
        EMB_TRY(emb_parallel_for(&job->parallel, loop));
    }
    return VPI_SUCCESS;
}

/* Samples a Gaussian and scales it to a sum of 1. An infinite sigma gives a box. */
static VPIStatus make_kernel(const emb_job *job, int32_t size, double sigma, kernel *k) {
    int smallest = job->in.plane_count > 1 ? 3 : 1;
    if (size < smallest || size > MAX_SIZE || size % 2 == 0) {
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "%s needs an odd kernel size from %d to %d for %s, not %d",
                        job->name, smallest, MAX_SIZE, emb_format_name(job->in.format).text, size);
    }
    k->radius = size / 2;
    double total = 0;
    for (int i = -k->radius; i <= k->radius; i++) total += exp(-i * i / (2 * sigma * sigma));
    for (int i = 0; i <= k->radius; i++) {
        double weight = exp(-i * i / (2 * sigma * sigma)) / total;
        k->weights[i] = (float)weight;
        k->fixed[i] = (uint16_t)fmin(round(weight * 65536), UINT16_MAX);
    }
    return VPI_SUCCESS;
}

static VPIStatus make_gaussian(const emb_job *job, int32_t size, double sigma, kernel *k) {
    if (!(sigma > 0) || isinf(sigma))
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "Sigma must be above 0 and finite, but is %g", sigma);
    if (size == 0 && sigma > 2) {
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "Without a kernel size, sigma must be at most 2, but is %g", sigma);
    }
    return make_kernel(job, size ? size : (int32_t)fmax(3, 2 * ceil(3 * sigma) - 1), sigma, k);
}

static VPIStatus prepare(filter_job *filter, VPIStream stream, uint64_t backend, VPIImage input, VPIImage output) {
    static const VPIImageFormat formats[] = {EMB_PLAIN_INTEGER_FORMATS, EMB_LUMA_FORMATS, VPI_IMAGE_FORMAT_F32,
                                             EMB_PLANAR_RGB_FORMATS, VPI_IMAGE_FORMAT_INVALID};
    emb_job *job = &filter->job;
    EMB_TRY(emb_job_prepare_image(job, stream, backend, input, output));
    if (!emb_format_in(job->in.format, formats)) return emb_job_refuse_format(job);
    EMB_TRY(emb_job_check_same_format(job));
    EMB_TRY(emb_job_check_same_size(job));
    return emb_job_check_border(job, filter->border);
}

/* Blurs with a Gaussian. A size of 0 follows from its sigma. */
VPIStatus vpiSubmitGaussianFilter(VPIStream stream, uint64_t backend, VPIImage input, VPIImage output, int32_t size_x,
                                  int32_t size_y, float sigma_x, float sigma_y, VPIBorderExtension border) {
    EMB_ENTER();
    filter_job filter = {{.name = "GaussianFilter", .run = run_filter}, .border = border};
    EMB_TRY(prepare(&filter, stream, backend, input, output));
    EMB_TRY(make_gaussian(&filter.job, size_x, sigma_x, &filter.across));
    EMB_TRY(make_gaussian(&filter.job, size_y, sigma_y, &filter.down));
    return emb_job_submit(&filter.job, sizeof filter);
}

/* Replaces each pixel with the mean of the box around it. */
VPIStatus vpiSubmitBoxFilter(VPIStream stream, uint64_t backend, VPIImage input, VPIImage output, int32_t size_x,
                             int32_t size_y, VPIBorderExtension border) {
    EMB_ENTER();
    filter_job filter = {{.name = "BoxFilter", .run = run_filter}, .border = border};
    EMB_TRY(prepare(&filter, stream, backend, input, output));
    EMB_TRY(make_kernel(&filter.job, size_x, HUGE_VAL, &filter.across));
    EMB_TRY(make_kernel(&filter.job, size_y, HUGE_VAL, &filter.down));
    return emb_job_submit(&filter.job, sizeof filter);
}
