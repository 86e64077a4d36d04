#include <math.h>
#include <stdlib.h>

#include "../shared/counts.h"
#include "../shared/payload_checks.h"

typedef struct {
    double start, end;
    int32_t count;
} bin_layout;

typedef struct {
    VPIImageFormat format;
    bin_layout bins;
} histogram_payload;

typedef struct {
    emb_job job;
    bin_layout bins;
    bool accumulate;
} histogram_job;

enum { BYTE_VALUES = 1 << 8, WORD_VALUES = 1 << 16 };

static emb_u32 *bin_at(const emb_job *job, ptrdiff_t index) {
    return emb_element(&job->array, index);
}

static void fill_bins(const histogram_job *histogram, const _Atomic uint32_t *counts) {
    const emb_job *job = &histogram->job;
    bin_layout bins = histogram->bins;
    for (int i = 0; !histogram->accumulate && i < bins.count; i++) *bin_at(job, i) = 0;
    for (int value = 0; value < emb_level_count(&job->in); value++) {
        if (!counts[value] || value < bins.start || value >= bins.end) continue;
        ptrdiff_t bin = (ptrdiff_t)((value - bins.start) * bins.count / (bins.end - bins.start));
        *bin_at(job, emb_clamp(bin, 0, bins.count - 1)) += counts[value];
    }
    emb_job_set_size(&job->array, bins.count);
}

/* Counts each value, and only then finds the bins, once a value instead of once a pixel. */
static VPIStatus run_histogram(emb_job *job) {
    _Atomic uint32_t *counts = calloc((size_t)emb_level_count(&job->in), sizeof *counts);
    if (!counts) return VPI_ERROR_OUT_OF_MEMORY;
    VPIStatus status = emb_count_levels(job, counts);
    if (status == VPI_SUCCESS) fill_bins((const histogram_job *)job, counts);
    free(counts);
    return status;
}

/* Creates a payload in the current context, for `bins` bins of equal width that cover [start, end). */
VPIStatus vpiCreateHistogramEven(uint64_t backends, VPIImageFormat format, float start, float end, int32_t bins,
                                 VPIPayload *out) {
    EMB_ENTER();
    if (format != VPI_IMAGE_FORMAT_U8 && format != VPI_IMAGE_FORMAT_U16) {
        return EMB_FAIL(VPI_ERROR_INVALID_IMAGE_FORMAT, "Histogram takes U8 and U16 images, not %s",
                        emb_format_name(format).text);
    }
    int most = format == VPI_IMAGE_FORMAT_U8 ? BYTE_VALUES : WORD_VALUES;
    if (bins < 1 || bins > most) {
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "A histogram of %s has from 1 to %d bins, not %d",
                        emb_format_name(format).text, most, bins);
    }
    bin_layout layout = {start, end, bins};
    if (!isfinite(start) || !isfinite(end) || start >= end) {
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "A histogram's start must be below its end, but they are %g and %g",
                        layout.start, layout.end);
    }
    void *state;
    EMB_TRY(emb_payload_create("Histogram", backends, sizeof(histogram_payload), &state, out));
    *(histogram_payload *)state = (histogram_payload){format, layout};
    return VPI_SUCCESS;
}

/* Counts the input's pixels into a U32 array, whose size becomes the number of bins. Pixels outside the range are left
 * out. VPI_ACCUMULATE_OUTPUT adds to what the array holds. A backend of 0 means the payload's. */
VPIStatus vpiSubmitHistogram(VPIStream stream, uint64_t backend, VPIPayload handle, VPIImage input, VPIArray output,
                             uint64_t flags) {
    EMB_ENTER();
    histogram_job histogram = {{.name = "Histogram", .run = run_histogram},
                               .accumulate = flags & VPI_ACCUMULATE_OUTPUT};
    emb_job *job = &histogram.job;
    EMB_TRY(emb_job_begin_with(job, stream, backend, handle));
    EMB_TRY(emb_job_image(job, input, "input", VPI_LOCK_READ, &job->in));
    EMB_TRY(emb_job_array(job, output, "output", VPI_LOCK_WRITE, VPI_ARRAY_TYPE_U32, &job->array));
    EMB_TRY(emb_job_check_flags(job, flags, VPI_ACCUMULATE_OUTPUT));
    const histogram_payload *payload = emb_job_state(job);
    histogram.bins = payload->bins;
    EMB_TRY(emb_check_payload_format(job, payload->format));
    if (job->array.capacity < payload->bins.count) {
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "The output's capacity, %d, is too small for %d bins",
                        job->array.capacity, payload->bins.count);
    }
    return emb_job_submit(job, sizeof histogram);
}
