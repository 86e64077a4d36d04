/* Background subtraction: brings rows of pixels to the mixtures in the payload, and back. */
#include <math.h>
#include <string.h>

#include "../../abi/vpi_temporal.h"
#include "../../core/frame_shape.h"
#include "mixture.h"

typedef struct {
    emb_frame_shape shape;
    int channels;
    ptrdiff_t groups;                           /* in a row */
    float frames;                               /* that the model has learnt from */
    float unit;                                 /* the samples' step for one level of a byte */
    _Alignas(EMB_ALIGNMENT) emb_floats modes[]; /* and after them, the counts of those in use */
} background_payload;

typedef struct {
    emb_job job;
    emb_frame background; /* without planes if it is not wanted */
    VPIBackgroundSubtractorParams params;
    emb_learning learning; /* while it runs */
} background_job;

/* Where a channel's samples lie in a row, and which value is no light or no colour. A shadow then scales all three. */
typedef struct {
    uint8_t *samples;
    int step;
    bool halved;
    float zero;
} channel;

static ptrdiff_t vectors_in_row(const background_payload *payload) {
    return payload->groups * EMB_MIXTURE_MODES * (2 + payload->channels);
}

static emb_mixture mixture_at(background_payload *payload, ptrdiff_t y) {
    uint8_t *used = (uint8_t *)(payload->modes + payload->shape.height * vectors_in_row(payload));
    return (emb_mixture){payload->modes + y * vectors_in_row(payload), used + y * payload->groups, payload->groups,
                         payload->channels};
}

static channel channel_of(const emb_frame *frame, ptrdiff_t y, int index) {
    if (frame->plane_count == 1) return (channel){emb_row(frame->planes, y) + index, frame->planes->channels, false, 0};
    if (index > 0) return (channel){emb_row(&frame->planes[1], y / 2) + index - 1, 2, true, 128};
    bool limited = vpiColorSpecGetRange(vpiImageFormatGetColorSpec(frame->format)) == VPI_COLOR_RANGE_LIMITED;
    return (channel){emb_row(frame->planes, y), 1, false, limited ? 16 : 0};
}

EMB_SPECIALISED void pick_samples(uint8_t *restrict out, const uint8_t *restrict in, int step, ptrdiff_t count) {
    for (ptrdiff_t x = 0; x < count; x++) out[x] = in[x * step];
}

/* `bytes` has room for a row and one more. */
static void read_channel(float *values, const emb_frame *frame, channel from, float unit, uint8_t *restrict bytes) {
    ptrdiff_t width = frame->width;
    if (from.halved) {
        for (ptrdiff_t x = 0; x < width; x += 2) bytes[x] = bytes[x + 1] = from.samples[x];
    } else if (from.step == 3) {
        pick_samples(bytes, from.samples, 3, width);
    } else if (from.step == 4) {
        pick_samples(bytes, from.samples, 4, width);
    }
    emb_samples_sum(values, frame->type, &(emb_term){from.step > 1 ? bytes : from.samples, 1 / unit}, 1, -from.zero,
                    width);
}

static void write_channel(const emb_frame *frame, channel to, float *values, float unit, uint8_t *bytes) {
    ptrdiff_t width = frame->width;
    for (ptrdiff_t x = 0; x < width; x++) values[x] = values[x] * unit + to.zero;
    emb_samples_store(to.step > 1 ? bytes : to.samples, frame->type, values, false, width);
    for (ptrdiff_t x = 0; to.step > 1 && x < width; x += 1 + to.halved)
        to.samples[(x >> to.halved) * to.step] = bytes[x];
}

static void write_background(const background_job *self, ptrdiff_t y, const emb_mixture *row, emb_floats *values,
                             uint8_t *bytes) {
    const emb_frame *out = &self->background;
    const background_payload *payload = emb_job_state(&self->job);
    emb_mixture_background(row, values);
    for (int c = 0; c < row->channels; c++) {
        channel to = channel_of(out, y, c);
        if (!to.halved || y % 2 == 0) write_channel(out, to, (float *)(values + c * row->groups), payload->unit, bytes);
    }
    for (ptrdiff_t x = 0; out->planes->channels == 4 && x < out->width; x++)
        emb_row(out->planes, y)[4 * x + 3] = UINT8_MAX;
}

/* The scratch memory has a row of floats for each channel, one for the mask, and one that serves for bytes. */
static void background_band(const void *argument, int32_t top, int32_t bottom, void *scratch) {
    const background_job *self = argument;
    const emb_frame *in = &self->job.in;
    background_payload *payload = emb_job_state(&self->job);
    emb_floats *values = scratch, *mask = values + payload->channels * payload->groups;
    uint8_t *bytes = (uint8_t *)(mask + payload->groups);
    for (int32_t y = top; y < bottom; y++) {
        emb_mixture row = mixture_at(payload, y);
        for (int c = 0; c < row.channels; c++)
            read_channel((float *)(values + c * row.groups), in, channel_of(in, y, c), payload->unit, bytes);
        if (payload->frames > 0) emb_mixture_update(&row, &self->learning, values, mask);
        if (payload->frames == 0 || self->params.learningRate == 1) emb_mixture_start(&row, values);
        emb_samples_store(emb_row(self->job.out.planes, y), EMB_U8, (float *)mask, false, in->width);
        if (self->background.plane_count) write_background(self, y, &row, values, bytes);
    }
}

/* Words are taken to have as many bits as the first frame uses, be it from a sensor of 10, 12 or 16. */
static float unit_of(const emb_frame *in) {
    unsigned bits = UINT8_MAX;
    for (ptrdiff_t y = 0; in->type == EMB_U16 && y < in->height; y++) {
        const emb_u16 *row = (const emb_u16 *)emb_row(in->planes, y);
        for (ptrdiff_t x = 0; x < in->width; x++) bits |= row[x];
    }
    return (float)(1 << (24 - __builtin_clz(bits)));
}

static VPIStatus run_background(emb_job *job) {
    background_job *self = (background_job *)job;
    background_payload *payload = emb_job_state(job);
    const VPIBackgroundSubtractorParams *params = &self->params;
    if (payload->frames == 0) payload->unit = unit_of(&job->in);
    /* Smaller rates could not move a float's weight, and would only bring slow subnormal numbers. */
    float rate = params->learningRate < 1e-12f ? 0 : params->learningRate;
    /* A young model averages all that it has seen, and so knows the noise after a few frames. */
    self->learning = (emb_learning){rate, 1 / (payload->frames + 1), params->varThreshold, params->shadowPixelValue,
                                    params->detectShadow};
    size_t scratch_size = (size_t)((payload->channels + 2) * payload->groups) * sizeof(emb_floats);
    EMB_TRY(emb_parallel_for(&job->parallel,
                             (emb_loop){background_band, job, job->in.height, job->in.width, scratch_size}));
    payload->frames = payload->frames == 0 || rate == 1 ? 1 : payload->frames + (float)(rate > 0);
    return VPI_SUCCESS;
}

VPIStatus vpiInitBackgroundSubtractorParams(VPIBackgroundSubtractorParams *params) {
    EMB_ENTER();
    EMB_NOT_NULL(params);
    *params = (VPIBackgroundSubtractorParams){
        .varThreshold = 16, .detectShadow = 1, .shadowPixelValue = 127, .learningRate = 0.001f};
    return VPI_SUCCESS;
}

/* Creates a payload with an empty model, of just over 48 bytes a pixel for grey and 80 for colour. */
VPIStatus vpiCreateBackgroundSubtractor(uint64_t backends, int32_t width, int32_t height, VPIImageFormat format,
                                        VPIPayload *out) {
    static const VPIImageFormat formats[] = {VPI_IMAGE_FORMAT_U8,      VPI_IMAGE_FORMAT_U16,  VPI_IMAGE_FORMAT_NV12,
                                             VPI_IMAGE_FORMAT_NV12_ER, VPI_IMAGE_FORMAT_RGB8, VPI_IMAGE_FORMAT_RGBA8,
                                             VPI_IMAGE_FORMAT_INVALID};
    EMB_ENTER();
    background_payload empty = {.shape = {width, height, format}};
    EMB_TRY(emb_frame_shape_check("BackgroundSubtractor", empty.shape, formats));
    empty.channels = format == VPI_IMAGE_FORMAT_U8 || format == VPI_IMAGE_FORMAT_U16 ? 1 : EMB_MIXTURE_CHANNELS;
    empty.groups = (width - 1) / EMB_FLOAT_LANES + 1;
    size_t row_size = (size_t)vectors_in_row(&empty) * sizeof(emb_floats) + (size_t)empty.groups;
    void *state;
    EMB_TRY(
        emb_payload_create("BackgroundSubtractor", backends, sizeof empty + row_size * (size_t)height, &state, out));
    memcpy(state, &empty, sizeof empty);
    return VPI_SUCCESS;
}

/* Writes 0 where the model explains the input and 255 or the shadow's value elsewhere, and then learns from the input.
 * The first frame is all background. `background` may be NULL. */
VPIStatus vpiSubmitBackgroundSubtractor(VPIStream stream, uint64_t backend, VPIPayload handle, VPIImage input,
                                        VPIImage mask, VPIImage background,
                                        const VPIBackgroundSubtractorParams *params) {
    EMB_ENTER();
    EMB_NOT_NULL(params);
    background_job self = {{.name = "BackgroundSubtractor", .run = run_background}, .params = *params};
    emb_job *job = &self.job;
    EMB_TRY(emb_job_begin_with(job, stream, backend, handle));
    emb_frame_shape shape = ((const background_payload *)emb_job_state(job))->shape;
    EMB_TRY(emb_job_image(job, input, "input", VPI_LOCK_READ, &job->in));
    EMB_TRY(emb_job_image(job, mask, "mask", VPI_LOCK_WRITE, &job->out));
    EMB_TRY(emb_frame_shape_match(shape, &job->in, "input"));
    EMB_TRY(
        emb_frame_shape_match((emb_frame_shape){shape.width, shape.height, VPI_IMAGE_FORMAT_U8}, &job->out, "mask"));
    if (background) {
        EMB_TRY(emb_job_image(job, background, "background", VPI_LOCK_WRITE, &self.background));
        EMB_TRY(emb_frame_shape_match(shape, &self.background, "background"));
    }
    if (!(params->learningRate >= 0 && params->learningRate <= 1)) {
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "The learning rate must be from 0 to 1, but is %g",
                        (double)params->learningRate);
    }
    if (!(params->varThreshold >= 0)) {
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "The threshold must be 0 or more, but is %g",
                        (double)params->varThreshold);
    }
    return emb_job_submit(job, sizeof self);
}
