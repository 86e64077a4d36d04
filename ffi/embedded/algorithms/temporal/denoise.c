/* Temporal noise reduction by a motion-adaptive recursive filter. NVIDIA publishes no formula, so this one is our own.
 *
 * Where the 5x5 mean of the difference from the last output is no more than noise explains, a sample keeps most of that
 * output. Where it is more, something moved, and the sample is smoothed within the new frame instead. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "../../abi/vpi_temporal.h"
#include "../../core/frame_shape.h"

enum { RADIUS = 2, WINDOW = 2 * RADIUS + 1, MARGIN = 2 * RADIUS, MOST_PROBED = 128 };

/* Mean differences, in deviations of the noise, up to which a place is still and from which it moves. */
#define STILL 1.2f
#define MOVING 2.0f

typedef struct {
    emb_frame_shape shape;
    VPIImage last_output;
} denoise_payload;

typedef struct {
    emb_job job;
    emb_frame previous;
    VPIImage previous_handle, output_handle;
    VPITNRParams params;
} denoise_job;

typedef struct {
    const emb_plane *in, *previous, *out; /* without `previous` for the first frame */
    float noise, strength;
} denoising;

/* The median of counted values, each of which stands for those that round to it. */
static float median(const int *counts, int total) {
    int value = 0, below = 0;
    while (2 * (below + counts[value]) < total) below += counts[value++];
    return (float)value - 0.5f + ((float)total / 2 - (float)below) / (float)counts[value];
}

/* The noise's deviation, from a grid of samples. Immerkær's mask measures it within the frame, but misses noise that is
 * coarser than a pixel. The change since the last frame has that too, but also any motion. */
static float measure_noise(const denoising *task) {
    const emb_plane *in = task->in;
    int spatial[UINT8_MAX + 1] = {0}, temporal[UINT8_MAX + 1] = {0}, total = 0;
    ptrdiff_t step = in->channels, pitch = in->pitch;
    for (ptrdiff_t y = 1; y < in->height - 1; y += in->height / MOST_PROBED + 1) {
        for (ptrdiff_t x = step; x < in->row_bytes - step; x += (in->row_bytes / MOST_PROBED + 1) | 1) {
            const uint8_t *at = emb_row(in, y) + x;
            /* Clipped parts show no noise. */
            if (*at == 0 || *at == UINT8_MAX) continue;
            int bend = 0;
            for (int i = -1; i <= 1; i++)
                bend += (i ? 1 : -2) * (at[i * pitch - step] - 2 * at[i * pitch] + at[i * pitch + step]);
            spatial[emb_clamp(abs(bend), 0, UINT8_MAX)]++;
            if (task->previous) temporal[abs(*at - emb_row(task->previous, y)[x])]++;
            total++;
        }
    }
    if (!total) return 0;
    const float median_deviation = 0.6745f, mask_gain = 6;
    float within = median(spatial, total) / mask_gain;
    return (task->previous ? fminf(median(temporal, total), 2 * within) : within) / median_deviation;
}

static void add_changes(uint16_t *restrict sums, const denoising *task, ptrdiff_t y, int sign) {
    y = emb_clamp(y, 0, task->in->height - 1);
    const uint8_t *in = emb_row(task->in, y), *previous = emb_row(task->previous, y);
    for (ptrdiff_t x = 0, count = task->in->row_bytes; x < count; x++) {
        sums[x] =
            (uint16_t)(sums[x] + sign * (uint8_t)(in[x] > previous[x] ? in[x] - previous[x] : previous[x] - in[x]));
    }
}

static void add_rows(uint16_t *restrict sums, const emb_plane *in, ptrdiff_t y) {
    const uint8_t *up = emb_row(in, y - (y > 0)), *row = emb_row(in, y), *down = emb_row(in, y + (y < in->height - 1));
    for (ptrdiff_t x = 0, count = in->row_bytes; x < count; x++) sums[x] = (uint16_t)(up[x] + 2 * row[x] + down[x]);
}

/* Repeats the outer pixels of a row in its margins. */
static void extend(uint16_t *row, ptrdiff_t count, ptrdiff_t step) {
    for (ptrdiff_t i = 0; i < MARGIN; i++) {
        row[-1 - i] = row[step - 1 - i];
        row[count + i] = row[count + i - step];
    }
}

static inline float limited(float value, float low, float high) {
    value = value > low ? value : low;
    return value < high ? value : high;
}

/* `changes` and `smooth` are summed down the columns already. */
static void blend_row(uint8_t *restrict out, const denoising *task, ptrdiff_t y, const uint16_t *changes,
                      const uint16_t *smooth) {
    const uint8_t *in = emb_row(task->in, y), *previous = task->previous ? emb_row(task->previous, y) : in;
    const ptrdiff_t step = task->in->channels, count = task->in->row_bytes;
    const float noise = fmaxf(task->noise, 0.01f), memory = task->strength / (task->strength + 0.15f);
    const float start = task->previous ? MOVING / (MOVING - STILL) : 0,
                slope = 1 / ((MOVING - STILL) * noise * WINDOW * WINDOW);
    const float fading = 1 / ((2 + 3 * task->strength) * noise);
    for (ptrdiff_t x = 0; x < count; x++) {
        uint16_t change = (uint16_t)(changes[x - 2 * step] + changes[x - step] + changes[x] + changes[x + step] +
                                     changes[x + 2 * step]);
        uint16_t around = (uint16_t)(smooth[x - step] + 2 * smooth[x] + smooth[x + step]);
        float value = in[x], still = limited(start - slope * change, 0, 1);
        /* Smoothing fades out where it would change more than noise can have: that is detail. */
        float smoothing = around * (1 / 16.0f) - value;
        smoothing *= limited(1 - fabsf(smoothing) * fading, 0, 1);
        float pull = still * ((float)previous[x] - value) + (1 - still) * smoothing;
        out[x] = (uint8_t)(int)(value + memory * pull + 0.5f);
    }
}

static void denoise_band(const void *argument, int32_t top, int32_t bottom, void *scratch) {
    const denoising *task = argument;
    ptrdiff_t count = task->in->row_bytes;
    uint16_t *changes = (uint16_t *)scratch + MARGIN, *smooth = changes + count + 2 * MARGIN;
    for (int i = -RADIUS; task->previous && i < RADIUS; i++) add_changes(changes, task, top + i, 1);
    for (ptrdiff_t y = top; y < bottom; y++) {
        if (task->previous) add_changes(changes, task, y + RADIUS, 1);
        add_rows(smooth, task->in, y);
        extend(changes, count, task->in->channels);
        extend(smooth, count, task->in->channels);
        blend_row(emb_row(task->out, y), task, y, changes, smooth);
        if (task->previous) add_changes(changes, task, y - RADIUS, -1);
    }
}

static VPIStatus run_denoise(emb_job *job) {
    /* The deviation that each preset expects. The default measures it. */
    static const float expected[] = {0, 12, 6, 3, 14, 7, 4};
    const denoise_job *self = (denoise_job *)job;
    denoise_payload *payload = emb_job_state(job);
    bool continues = self->previous_handle && self->previous_handle == payload->last_output;
    payload->last_output = self->output_handle;
    for (int i = 0; i < job->in.plane_count; i++) {
        denoising task = {&job->in.planes[i], continues ? &self->previous.planes[i] : NULL, &job->out.planes[i],
                          expected[self->params.preset], self->params.strength};
        if (self->params.preset == VPI_TNR_PRESET_DEFAULT) task.noise = measure_noise(&task);
        size_t scratch_size = 2 * ((size_t)task.in->row_bytes + 2 * MARGIN) * sizeof(uint16_t);
        EMB_TRY(emb_parallel_for(&job->parallel,
                                 (emb_loop){denoise_band, &task, task.in->height, job->in.width, scratch_size}));
    }
    return VPI_SUCCESS;
}

static const VPITNRParams defaults = {VPI_TNR_PRESET_DEFAULT, 0.5f};

VPIStatus vpiInitTemporalNoiseReductionParams(VPITNRParams *params) {
    EMB_ENTER();
    EMB_NOT_NULL(params);
    *params = defaults;
    return VPI_SUCCESS;
}

/* VPI has this only on accelerators. Here it takes the pitch-linear format of VPI's CUDA backend. */
VPIStatus vpiCreateTemporalNoiseReduction(uint64_t backends, int32_t width, int32_t height, VPIImageFormat format,
                                          VPITNRVersion version, VPIPayload *out) {
    static const VPIImageFormat formats[] = {VPI_IMAGE_FORMAT_NV12_ER, VPI_IMAGE_FORMAT_INVALID};
    EMB_ENTER();
    emb_frame_shape shape = {width, height, format};
    EMB_TRY(emb_frame_shape_check("TemporalNoiseReduction", shape, formats));
    if (version != VPI_TNR_DEFAULT && version != VPI_TNR_V3) {
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "TemporalNoiseReduction has no version %d", (int)version);
    }
    void *state;
    EMB_TRY(emb_payload_create("TemporalNoiseReduction", backends, sizeof(denoise_payload), &state, out));
    ((denoise_payload *)state)->shape = shape;
    return VPI_SUCCESS;
}

/* `previous` is the output of the call before. NULL, or any other image, starts a new sequence. `params` may be NULL.
 */
VPIStatus vpiSubmitTemporalNoiseReduction(VPIStream stream, uint64_t backend, VPIPayload handle, VPIImage previous,
                                          VPIImage input, VPIImage output, const VPITNRParams *params) {
    EMB_ENTER();
    denoise_job self = {{.name = "TemporalNoiseReduction", .run = run_denoise},
                        .previous_handle = previous,
                        .output_handle = output,
                        .params = params ? *params : defaults};
    emb_job *job = &self.job;
    EMB_TRY(emb_job_begin_with(job, stream, backend, handle));
    emb_frame_shape shape = ((const denoise_payload *)emb_job_state(job))->shape;
    EMB_TRY(emb_job_image(job, input, "input", VPI_LOCK_READ, &job->in));
    EMB_TRY(emb_frame_shape_match(shape, &job->in, "input"));
    if (previous) {
        EMB_TRY(emb_job_image(job, previous, "previous frame", VPI_LOCK_READ, &self.previous));
        EMB_TRY(emb_frame_shape_match(shape, &self.previous, "previous frame"));
    }
    EMB_TRY(emb_job_image(job, output, "output", VPI_LOCK_WRITE, &job->out));
    EMB_TRY(emb_frame_shape_match(shape, &job->out, "output"));
    if (self.params.preset > VPI_TNR_PRESET_INDOOR_HIGH_LIGHT)
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "%d is not a preset", (int)self.params.preset);
    if (!(self.params.strength >= 0 && self.params.strength <= 1)) {
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "The strength must be from 0 to 1, but is %g",
                        (double)self.params.strength);
    }
    return emb_job_submit(job, sizeof self);
}
