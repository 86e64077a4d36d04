#include <math.h>
#include <stdatomic.h>
#include <stdlib.h>

#include "../../core/job.h"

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
    _Atomic uint32_t *totals; /* while it runs */
} histogram_job;

/* Neighbouring bytes are often equal, and would wait on each other's increment if they shared one table. */
enum { BYTE_VALUES = 1 << 8, WORD_VALUES = 1 << 16, BYTE_TABLES = 4 };

static void count_bytes(uint32_t *restrict counts, const uint8_t *restrict row, ptrdiff_t width) {
    ptrdiff_t x = 0;
    for (; x + BYTE_TABLES <= width; x += BYTE_TABLES) {
        for (int table = 0; table < BYTE_TABLES; table++) counts[table * BYTE_VALUES + row[x + table]]++;
    }
    for (; x < width; x++) counts[row[x]]++;
}

static void count_words(uint32_t *restrict counts, const emb_u16 *restrict row, ptrdiff_t width) {
    for (ptrdiff_t x = 0; x < width; x++) counts[row[x]]++;
}

static int counter_count(const emb_frame *frame) {
    return frame->type == EMB_U8 ? BYTE_TABLES * BYTE_VALUES : WORD_VALUES;
}

/* Counts each value, and only then finds the bins, once a value instead of once a pixel. */
static void histogram_band(const void *argument, int32_t top, int32_t bottom, void *scratch) {
    const histogram_job *histogram = argument;
    const emb_frame *in = &histogram->job.in;
    uint32_t *counts = scratch;
    for (int32_t y = top; y < bottom; y++) {
        const void *row = emb_row(in->planes, y);
        if (in->type == EMB_U8) {
            count_bytes(counts, row, in->width);
        } else {
            count_words(counts, row, in->width);
        }
    }
    bin_layout bins = histogram->bins;
    for (int i = 0; i < counter_count(in); i++) {
        double value = in->type == EMB_U8 ? i % BYTE_VALUES : i;
        if (!counts[i] || value < bins.start || value >= bins.end) continue;
        ptrdiff_t bin = (ptrdiff_t)((value - bins.start) * bins.count / (bins.end - bins.start));
        atomic_fetch_add_explicit(&histogram->totals[emb_clamp(bin, 0, bins.count - 1)], counts[i],
                                  memory_order_relaxed);
    }
}

static VPIStatus run_histogram(emb_job *job) {
    histogram_job *histogram = (histogram_job *)job;
    histogram->totals = calloc((size_t)histogram->bins.count, sizeof *histogram->totals);
    if (!histogram->totals) return VPI_ERROR_OUT_OF_MEMORY;
    size_t scratch_size = (size_t)counter_count(&job->in) * sizeof(uint32_t);
    VPIStatus status =
        emb_parallel_for(&job->parallel, (emb_loop){histogram_band, job, job->in.height, job->in.width, scratch_size});
    for (ptrdiff_t i = 0; status == VPI_SUCCESS && i < histogram->bins.count; i++) {
        emb_u32 *bin = (emb_u32 *)((char *)job->array.data + i * job->array.strideBytes);
        *bin = histogram->totals[i] + (histogram->accumulate ? *bin : 0);
    }
    if (status == VPI_SUCCESS) emb_job_set_size(&job->array, histogram->bins.count);
    free(histogram->totals);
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
    if (job->in.format != payload->format) {
        return EMB_FAIL(VPI_ERROR_INVALID_IMAGE_FORMAT, "The payload is for %s images, not %s",
                        emb_format_name(payload->format).text, emb_format_name(job->in.format).text);
    }
    if (job->array.capacity < payload->bins.count) {
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "The output's capacity, %d, is too small for %d bins",
                        job->array.capacity, payload->bins.count);
    }
    return emb_job_submit(job, sizeof histogram);
}
