/* Where an image's lowest and highest values are. */
#include <math.h>
#include <string.h>

#include "../../abi/vpi_filters.h"
#include "../shared/payload_checks.h"
#include "channel.h"

enum { LOWEST, HIGHEST };

typedef struct {
    int32_t width, height;
    VPIImageFormat format;
} min_max_payload;

typedef struct {
    emb_job job;
    emb_channel channel;
    VPIArrayBufferAOS outputs[2]; /* with no sizePointer if it is not wanted */
    double (*extremes)[2];        /* of each slice, while it runs */
} min_max_job;

/* NaN is neither lower nor higher than anything, so it is passed over. */
static void extremes_band(const void *argument, int32_t first, int32_t end, void *scratch) {
    (void)scratch;
    const min_max_job *search = argument;
    const emb_frame *in = &search->job.in;
    for (int slice = first; slice < end; slice++) {
        double values[EMB_RUN], low[EMB_RUN], high[EMB_RUN];
        for (int i = 0; i < EMB_RUN; i++) low[i] = HUGE_VAL, high[i] = -HUGE_VAL;
        for (ptrdiff_t y = emb_slice_top(in, slice); y < emb_slice_top(in, slice + 1); y++) {
            for (ptrdiff_t x = 0; x < in->width; x += EMB_RUN) {
                int length = emb_run_length(in, x);
                emb_channel_read(&search->channel, x, y, length, values);
                for (int i = length; i < EMB_RUN; i++) values[i] = values[0];
                for (int i = 0; i < EMB_RUN; i++) {
                    low[i] = values[i] < low[i] ? values[i] : low[i];
                    high[i] = values[i] > high[i] ? values[i] : high[i];
                }
            }
        }
        for (int i = 1; i < EMB_RUN; i++) low[0] = fmin(low[0], low[i]), high[0] = fmax(high[0], high[i]);
        search->extremes[slice][LOWEST] = low[0];
        search->extremes[slice][HIGHEST] = high[0];
    }
}

/* Adds the slice's pixels that have the value to the `count` points so far, and returns the new count. */
static int32_t collect(const min_max_job *search, int slice, double value, const VPIArrayBufferAOS *points,
                       int32_t count) {
    const emb_frame *in = &search->job.in;
    double values[EMB_RUN];
    for (ptrdiff_t y = emb_slice_top(in, slice); y < emb_slice_top(in, slice + 1); y++) {
        for (ptrdiff_t x = 0; x < in->width; x += EMB_RUN) {
            int length = emb_run_length(in, x);
            emb_channel_read(&search->channel, x, y, length, values);
            for (int i = 0; i < length; i++) {
                if (values[i] != value) continue;
                if (count == points->capacity) return count;
                memcpy(emb_element(points, count++), &(VPIKeypointF32){(float)(x + i), (float)y},
                       sizeof(VPIKeypointF32));
            }
        }
    }
    return count;
}

static VPIStatus run_min_max(emb_job *job) {
    min_max_job *search = (min_max_job *)job;
    double extremes[EMB_SLICES][2];
    search->extremes = extremes;
    EMB_TRY(emb_for_slices(job, extremes_band, search));
    for (int end = LOWEST; end <= HIGHEST; end++) {
        const VPIArrayBufferAOS *points = &search->outputs[end];
        if (!points->sizePointer) continue;
        double value = extremes[0][end];
        for (int i = 1; i < EMB_SLICES; i++) value = (end == LOWEST ? fmin : fmax)(value, extremes[i][end]);
        int32_t count = 0;
        for (int i = 0; i < EMB_SLICES && count < points->capacity; i++) {
            if (extremes[i][end] == value) count = collect(search, i, value, points, count);
        }
        emb_job_set_size(points, count);
    }
    return VPI_SUCCESS;
}

/* Creates a payload in the current context, for images of one size and format. */
VPIStatus vpiCreateMinMaxLoc(uint64_t backends, int32_t width, int32_t height, VPIImageFormat format, VPIPayload *out) {
    static const VPIImageFormat formats[] = {EMB_PLAIN_INTEGER_FORMATS, VPI_IMAGE_FORMAT_U32, VPI_IMAGE_FORMAT_S32,
                                             VPI_IMAGE_FORMAT_F32,      VPI_IMAGE_FORMAT_F64, VPI_IMAGE_FORMAT_INVALID};
    EMB_ENTER();
    EMB_TRY(emb_check_size(width, height));
    if (!emb_format_in(format, formats)) {
        return EMB_FAIL(VPI_ERROR_INVALID_IMAGE_FORMAT, "MinMaxLoc does not take %s images",
                        emb_format_name(format).text);
    }
    void *state;
    EMB_TRY(emb_payload_create("MinMaxLoc", backends, sizeof(min_max_payload), &state, out));
    *(min_max_payload *)state = (min_max_payload){width, height, format};
    return VPI_SUCCESS;
}

/* Lists the pixels with the lowest value and those with the highest, row by row, as far as each array has room. One of
 * the arrays may be NULL. */
VPIStatus vpiSubmitMinMaxLoc(VPIStream stream, uint64_t backend, VPIPayload payload, VPIImage input, VPIArray minima,
                             VPIArray maxima) {
    EMB_ENTER();
    min_max_job search = {.job = {.name = "MinMaxLoc", .run = run_min_max}};
    emb_job *job = &search.job;
    EMB_TRY(emb_job_begin_with(job, stream, backend, payload));
    EMB_TRY(emb_job_image(job, input, "input", VPI_LOCK_READ, &job->in));
    const min_max_payload *state = emb_job_state(job);
    EMB_TRY(emb_check_payload_format(job, state->format));
    EMB_TRY(emb_check_payload_size(&job->in, state->width, state->height));
    if (minima == maxima)
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "%s needs one output, or two different ones", job->name);
    if (minima)
        EMB_TRY(
            emb_job_array(job, minima, "minima", VPI_LOCK_WRITE, VPI_ARRAY_TYPE_KEYPOINT_F32, &search.outputs[LOWEST]));
    if (maxima)
        EMB_TRY(emb_job_array(job, maxima, "maxima", VPI_LOCK_WRITE, VPI_ARRAY_TYPE_KEYPOINT_F32,
                              &search.outputs[HIGHEST]));
    emb_channel channels[4];
    emb_channels_of(&job->in, channels);
    search.channel = channels[0];
    return emb_job_submit(job, sizeof search);
}
