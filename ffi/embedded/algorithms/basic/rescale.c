/* Rescaling, a plane at a time. Pixel centres are aligned, and nothing is smoothed before it is shrunk. Each output row
 * is a weighted sum of input rows, from which each output pixel then takes a weighted sum of neighbours. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "../../core/job.h"

/* The border on each side of a row: two pixels of four channels, and a lane that is read in vain. */
enum { MAX_TAPS = 4, MAX_CHANNELS = 4, BORDER_FLOATS = 16 };

typedef struct {
    emb_job job;
    int taps; /* input pixels that an output pixel takes along each axis */
    VPIBorderExtension border;
} rescale_job;

typedef struct {
    const rescale_job *rescale;
    const emb_plane *in, *out;
    int32_t *first;  /* for each output column, its first pixel in the summed row */
    float *weights;  /* and its taps' weights */
    int32_t *picked; /* the input columns to sum if those are few, else NULL for all */
    ptrdiff_t summed_width;
} rescale_task;

/* Returns the first input pixel that output pixel `index` takes, which may be outside, and writes the taps' weights. */
static int32_t locate(ptrdiff_t index, int32_t in_size, int32_t out_size, int taps, float *weights) {
    if (taps == 1) return (int32_t)((2 * index + 1) * in_size / (2 * (int64_t)out_size));
    double position = ((double)index + 0.5) * in_size / out_size - 0.5, before = floor(position), t = position - before;
    if (taps == 2) {
        weights[0] = (float)(1 - t);
        weights[1] = (float)t;
        return (int32_t)before;
    }
    weights[0] = (float)(((2 - t) * t - 1) * t / 2);
    weights[1] = (float)(((3 * t - 5) * t * t + 2) / 2);
    weights[2] = (float)(((4 - 3 * t) * t + 1) * t / 2);
    weights[3] = (float)((t - 1) * t * t / 2);
    return (int32_t)before - 1;
}

EMB_SPECIALISED void pick_sized(uint8_t *restrict out, const uint8_t *restrict in, const int32_t *restrict columns,
                                ptrdiff_t count, ptrdiff_t size) {
    for (ptrdiff_t x = 0; x < count; x++) memcpy(out + x * size, in + columns[x] * size, (size_t)size);
}

static void pick(uint8_t *out, const uint8_t *in, const int32_t *columns, ptrdiff_t count, int pixel_bytes) {
    switch (pixel_bytes) {
    case 1: pick_sized(out, in, columns, count, 1); break;
    case 2: pick_sized(out, in, columns, count, 2); break;
    case 3: pick_sized(out, in, columns, count, 3); break;
    default: pick_sized(out, in, columns, count, 4);
    }
}

/* Three channels are done as four, to fill a vector. The next pixel overwrites the extra one. */
EMB_SPECIALISED void across_sized(float *restrict out, const float *restrict sums, const int32_t *restrict first,
                                  const float *restrict weights, ptrdiff_t width, int taps, ptrdiff_t channels) {
    const int lanes = channels == 3 ? 4 : (int)channels;
    for (ptrdiff_t x = 0; x < width; x++) {
        const float *in = sums + first[x] * channels;
        float pixel[MAX_CHANNELS];
        for (int c = 0; c < lanes; c++) pixel[c] = weights[x * taps] * in[c];
        for (int i = 1; i < taps; i++) {
            for (int c = 0; c < lanes; c++) pixel[c] += weights[x * taps + i] * in[i * channels + c];
        }
        memcpy(out + x * channels, pixel, (size_t)lanes * sizeof *pixel);
    }
}

EMB_SPECIALISED void across(float *out, const float *sums, const rescale_task *task, int taps) {
    switch (task->in->channels) {
    case 1: across_sized(out, sums, task->first, task->weights, task->out->width, taps, 1); break;
    case 2: across_sized(out, sums, task->first, task->weights, task->out->width, taps, 2); break;
    case 3: across_sized(out, sums, task->first, task->weights, task->out->width, taps, 3); break;
    default: across_sized(out, sums, task->first, task->weights, task->out->width, taps, 4);
    }
}

static void nearest_band(const void *argument, int32_t top, int32_t bottom, void *scratch) {
    (void)scratch;
    const rescale_task *task = argument;
    const emb_plane *in = task->in, *out = task->out;
    for (int32_t y = top; y < bottom; y++) {
        pick(emb_row(out, y), emb_row(in, locate(y, in->height, out->height, 1, NULL)), task->first, out->width,
             in->pixel_bytes);
    }
}

EMB_SPECIALISED void halve_row(uint8_t *restrict out, const uint8_t *restrict upper, const uint8_t *restrict lower,
                               ptrdiff_t width, ptrdiff_t channels) {
    for (ptrdiff_t x = 0; x < width; x++) {
        for (ptrdiff_t c = 0; c < channels; c++) {
            ptrdiff_t left = 2 * x * channels + c, right = left + channels;
            out[x * channels + c] = (uint8_t)((upper[left] + upper[right] + lower[left] + lower[right] + 2) >> 2);
        }
    }
}

/* What interpolate_band() gives for bytes at exactly half the size, with two taps: the mean of four. */
static void halve_band(const void *argument, int32_t top, int32_t bottom, void *scratch) {
    (void)scratch;
    const rescale_task *task = argument;
    const emb_plane *in = task->in, *out = task->out;
    for (int32_t y = top; y < bottom; y++) {
        const uint8_t *upper = emb_row(in, 2 * y), *lower = emb_row(in, 2 * y + 1);
        switch (in->channels) {
        case 1: halve_row(emb_row(out, y), upper, lower, out->width, 1); break;
        case 2: halve_row(emb_row(out, y), upper, lower, out->width, 2); break;
        case 3: halve_row(emb_row(out, y), upper, lower, out->width, 3); break;
        default: halve_row(emb_row(out, y), upper, lower, out->width, 4);
        }
    }
}

/* The scratch memory is the results, then rows of the summed width: the sums, zeros, and each tap's picked pixels. */
static size_t float_row_bytes(const rescale_task *task, ptrdiff_t width) {
    return emb_padded((width * task->in->channels + 2 * BORDER_FLOATS) * (ptrdiff_t)sizeof(float));
}

static size_t scratch_size(const rescale_task *task) {
    return float_row_bytes(task, task->out->width) +
           (task->picked ? 2 + MAX_TAPS : 2) * float_row_bytes(task, task->summed_width);
}

static void sum_rows(const rescale_task *task, int32_t y, float *sums, uint8_t *zeros) {
    const emb_plane *in = task->in;
    int taps = task->rescale->taps, channels = in->channels;
    bool clamp = task->rescale->border == VPI_BORDER_CLAMP;
    float weights[MAX_TAPS];
    emb_term terms[MAX_TAPS];
    ptrdiff_t first = locate(y, in->height, task->out->height, taps, weights), count = task->summed_width * channels;
    for (int i = 0; i < taps; i++) {
        ptrdiff_t inside = emb_clamp(first + i, 0, in->height - 1);
        uint8_t *row = emb_row(in, inside);
        if (inside != first + i && !clamp) {
            row = zeros;
        } else if (task->picked) {
            row = zeros + (size_t)(1 + i) * float_row_bytes(task, task->summed_width);
            pick(row, emb_row(in, inside), task->picked, task->summed_width, in->pixel_bytes);
        }
        terms[i] = (emb_term){row, weights[i]};
    }
    emb_samples_sum(sums, task->rescale->job.in.type, terms, taps, 0, count);
    for (int i = 0; clamp && i < 2 * channels; i++) {
        sums[-1 - i] = sums[channels - 1 - i];
        sums[count + i] = sums[count - channels + i];
    }
}

static void interpolate_band(const void *argument, int32_t top, int32_t bottom, void *scratch) {
    const rescale_task *task = argument;
    const emb_plane *out = task->out;
    uint8_t *rows = (uint8_t *)scratch + float_row_bytes(task, out->width);
    float *results = scratch, *sums = (float *)(void *)rows + BORDER_FLOATS;
    for (int32_t y = top; y < bottom; y++) {
        sum_rows(task, y, sums, rows + float_row_bytes(task, task->summed_width));
        if (task->rescale->taps == 2) {
            across(results, sums, task, 2);
        } else {
            across(results, sums, task, MAX_TAPS);
        }
        emb_samples_store(emb_row(out, y), task->rescale->job.in.type, results, false,
                          (ptrdiff_t)out->width * out->channels);
    }
}

/* When a row shrinks so much that most of it is skipped, only the pixels that count are summed. No tap is then near
 * the border. This also bounds the work by the output's size, whatever the input's shape. */
static void plan_columns(rescale_task *task, int taps) {
    for (ptrdiff_t x = 0; x < task->out->width; x++) {
        task->first[x] = locate(x, task->in->width, task->out->width, taps, task->weights + x * taps);
        if (!task->picked) continue;
        for (int i = 0; i < taps; i++) task->picked[x * taps + i] = task->first[x] + i;
        task->first[x] = (int32_t)(x * taps);
    }
    task->summed_width = task->picked ? task->out->width * taps : task->in->width;
}

static VPIStatus rescale_plane(const rescale_job *rescale, const emb_plane *in, const emb_plane *out) {
    int taps = rescale->taps;
    bool halves = in->width == 2 * (int64_t)out->width && in->height == 2 * (int64_t)out->height;
    if (halves && taps == 2 && rescale->job.in.type == EMB_U8) {
        emb_loop loop = {halve_band, &(rescale_task){.in = in, .out = out}, out->height, out->width, 0};
        return emb_parallel_for(&rescale->job.parallel, loop);
    }
    size_t width = (size_t)out->width, tap_count = width * (size_t)taps;
    bool sparse = taps > 1 && (size_t)in->width >= 4 * tap_count;
    rescale_task task = {
        .rescale = rescale,
        .in = in,
        .out = out,
        .first = malloc(width * sizeof *task.first),
        .weights = malloc(tap_count * sizeof *task.weights),
        .picked = sparse ? malloc(tap_count * sizeof *task.picked) : NULL,
    };
    VPIStatus status = VPI_ERROR_OUT_OF_MEMORY;
    if (task.first && task.weights && (task.picked || !sparse)) {
        plan_columns(&task, taps);
        emb_loop loop = {nearest_band, &task, out->height, out->width, 0};
        if (taps > 1) loop = (emb_loop){interpolate_band, &task, out->height, out->width, scratch_size(&task)};
        status = emb_parallel_for(&rescale->job.parallel, loop);
    }
    free(task.first);
    free(task.weights);
    free(task.picked);
    return status;
}

static VPIStatus run_rescale(emb_job *job) {
    for (int i = 0; i < job->in.plane_count; i++) {
        EMB_TRY(rescale_plane((const rescale_job *)job, &job->in.planes[i], &job->out.planes[i]));
    }
    return VPI_SUCCESS;
}

/* Resamples the input to the output's size. VPI_PRECISE is accepted, and changes nothing. */
VPIStatus vpiSubmitRescale(VPIStream stream, uint64_t backend, VPIImage input, VPIImage output,
                           VPIInterpolationType interpolation, VPIBorderExtension border, uint64_t flags) {
    static const VPIImageFormat formats[] = {
        EMB_PLAIN_INTEGER_FORMATS, EMB_LUMA_FORMATS,        VPI_IMAGE_FORMAT_F32,     EMB_PACKED_RGB_FORMATS,
        EMB_PLANAR_RGB_FORMATS,    VPI_IMAGE_FORMAT_NV12,   VPI_IMAGE_FORMAT_NV12_ER, VPI_IMAGE_FORMAT_NV24,
        VPI_IMAGE_FORMAT_NV24_ER,  VPI_IMAGE_FORMAT_INVALID};
    EMB_ENTER();
    rescale_job rescale = {{.name = "Rescale", .run = run_rescale}, .border = border};
    emb_job *job = &rescale.job;
    EMB_TRY(emb_job_prepare_image(job, stream, backend, input, output));
    if (!emb_format_in(job->in.format, formats)) return emb_job_refuse_format(job);
    EMB_TRY(emb_job_check_same_format(job));
    EMB_TRY(emb_job_check_border(job, border));
    EMB_TRY(emb_job_check_flags(job, flags, VPI_PRECISE));
    switch (interpolation) {
    case VPI_INTERP_NEAREST: rescale.taps = 1; break;
    case VPI_INTERP_LINEAR: rescale.taps = 2; break;
    case VPI_INTERP_CATMULL_ROM: rescale.taps = MAX_TAPS; break;
    default: return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "%d is not an interpolation type", (int)interpolation);
    }
    return emb_job_submit(job, sizeof rescale);
}
