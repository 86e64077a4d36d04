/* The count, sums, means and covariances of an image's channels. Each run of pixels is measured about its own mean and
 * then merged, so that a small variance survives a large offset. */
#include <math.h>
#include <string.h>

#include "../../abi/vpi_filters.h"
#include "channel.h"

typedef struct {
    double count, sum[4];
    double scatter[4][4]; /* sums of products of deviations from the mean, on and above the diagonal */
} moments;

typedef struct {
    emb_job job;
    emb_frame mask; /* with no planes if there is none */
    uint32_t flags;
    emb_channel channels[4];
    int channel_count;
    moments *slices; /* while it runs */
} stats_job;

static bool wants(const stats_job *stats, uint32_t flag) {
    return (stats->flags & flag) == flag;
}

static void merge(moments *all, const moments *part, int channels) {
    if (part->count == 0) return;
    double shift[4], weight = all->count * part->count / (all->count + part->count);
    for (int i = 0; i < channels; i++)
        shift[i] = all->count == 0 ? 0 : part->sum[i] / part->count - all->sum[i] / all->count;
    for (int i = 0; i < channels; i++) {
        all->sum[i] += part->sum[i];
        for (int j = i; j < channels; j++) all->scatter[i][j] += part->scatter[i][j] + weight * shift[i] * shift[j];
    }
    all->count += part->count;
}

static double dot(const double *a, const double *b) {
    double lanes[EMB_LANES] = {0}, total = 0;
    for (int i = 0; i < EMB_RUN; i += EMB_LANES) {
#pragma GCC unroll 1
        for (int lane = 0; lane < EMB_LANES; lane++) lanes[lane] += a[i + lane] * b[i + lane];
    }
    for (int lane = 0; lane < EMB_LANES; lane++) total += lanes[lane];
    return total;
}

static moments measure_run(const stats_job *stats, ptrdiff_t x, ptrdiff_t y) {
    int length = emb_run_length(&stats->job.in, x);
    uint8_t mask[EMB_RUN] = {0};
    if (stats->mask.plane_count) {
        memcpy(mask, emb_row(stats->mask.planes, y) + x, (size_t)length);
    } else {
        memset(mask, 1, (size_t)length);
    }
    double taken[EMB_RUN], values[4][EMB_RUN];
    for (int i = 0; i < EMB_RUN; i++) taken[i] = mask[i] != 0;
    moments run = {.count = dot(taken, taken)};
    for (int c = 0; run.count > 0 && c < stats->channel_count; c++) {
        emb_channel_read(&stats->channels[c], x, y, length, values[c]);
        /* Not a product: what is masked out may be NaN. */
        for (int i = 0; i < EMB_RUN; i++) values[c][i] = taken[i] != 0 ? values[c][i] : 0;
        run.sum[c] = dot(values[c], taken);
        if (!wants(stats, VPI_STAT_VARIANCE)) continue;
        double mean = run.sum[c] / run.count;
        for (int i = 0; i < EMB_RUN; i++) values[c][i] -= mean * taken[i];
        for (int other = wants(stats, VPI_STAT_COVARIANCE) ? 0 : c; other <= c; other++)
            run.scatter[other][c] = dot(values[other], values[c]);
    }
    return run;
}

static void stats_band(const void *argument, int32_t first, int32_t end, void *scratch) {
    (void)scratch;
    const stats_job *stats = argument;
    const emb_frame *in = &stats->job.in;
    for (int slice = first; slice < end; slice++) {
        moments all = {0};
        for (ptrdiff_t y = emb_slice_top(in, slice); y < emb_slice_top(in, slice + 1); y++) {
            for (ptrdiff_t x = 0; x < in->width; x += EMB_RUN) {
                moments run = measure_run(stats, x, y);
                merge(&all, &run, stats->channel_count);
            }
        }
        stats->slices[slice] = all;
    }
}

static VPIStatus run_stats(emb_job *job) {
    stats_job *stats = (stats_job *)job;
    moments slices[EMB_SLICES], all = {0};
    stats->slices = slices;
    EMB_TRY(emb_for_slices(job, stats_band, stats));
    for (int i = 0; i < EMB_SLICES; i++) merge(&all, &slices[i], stats->channel_count);
    VPIStats result = {.pixelCount = wants(stats, VPI_STAT_PIXEL_COUNT) ? (int32_t)fmin(all.count, INT32_MAX) : 0};
    for (int i = 0; all.count > 0 && i < stats->channel_count; i++) {
        if (wants(stats, VPI_STAT_SUM)) result.sum[i] = (float)all.sum[i];
        if (wants(stats, VPI_STAT_MEAN)) result.mean[i] = (float)(all.sum[i] / all.count);
        for (int j = 0; j <= i; j++) {
            if (!wants(stats, i == j ? VPI_STAT_VARIANCE : VPI_STAT_COVARIANCE)) continue;
            result.covariance[i][j] = result.covariance[j][i] = (float)(all.scatter[j][i] / all.count);
        }
    }
    memcpy(emb_element(&job->array, 0), &result, sizeof result);
    emb_job_set_size(&job->array, 1);
    return VPI_SUCCESS;
}

static VPIStatus add_mask(stats_job *stats, VPIImage mask) {
    const emb_frame *in = &stats->job.in;
    EMB_TRY(emb_job_image(&stats->job, mask, "mask", VPI_LOCK_READ, &stats->mask));
    if (stats->mask.format != VPI_IMAGE_FORMAT_U8) {
        return EMB_FAIL(VPI_ERROR_INVALID_IMAGE_FORMAT, "The mask must be U8, not %s",
                        emb_format_name(stats->mask.format).text);
    }
    if (stats->mask.width == in->width && stats->mask.height == in->height) return VPI_SUCCESS;
    return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "The mask must have the input's size, %dx%d, not %dx%d", in->width,
                    in->height, stats->mask.width, stats->mask.height);
}

/* Measures the pixels where the mask, which may be NULL, is not 0. Channels are in the order of their memory, chroma
 * counts once for each pixel that it covers, and covariances divide by the count. What `flags` leaves out is 0. */
VPIStatus vpiSubmitImageStats(VPIStream stream, uint64_t backend, VPIImage input, VPIArray output, VPIImage mask,
                              uint32_t flags) {
    static const VPIImageFormat formats[] = {
        EMB_PLAIN_INTEGER_FORMATS, EMB_LUMA_FORMATS,         EMB_PACKED_RGB_FORMATS,  EMB_PLANAR_RGB_FORMATS,
        VPI_IMAGE_FORMAT_U32,      VPI_IMAGE_FORMAT_S32,     VPI_IMAGE_FORMAT_F32,    VPI_IMAGE_FORMAT_F64,
        VPI_IMAGE_FORMAT_2S16,     VPI_IMAGE_FORMAT_2F32,    VPI_IMAGE_FORMAT_NV12,   VPI_IMAGE_FORMAT_NV12_ER,
        VPI_IMAGE_FORMAT_NV24,     VPI_IMAGE_FORMAT_NV24_ER, VPI_IMAGE_FORMAT_INVALID};
    EMB_ENTER();
    stats_job stats = {{.name = "ImageStats", .run = run_stats}, .flags = flags};
    emb_job *job = &stats.job;
    EMB_TRY(emb_job_prepare_array(job, stream, backend, input, output, VPI_ARRAY_TYPE_STATISTICS));
    if (!emb_format_in(job->in.format, formats)) return emb_job_refuse_format(job);
    if (mask) EMB_TRY(add_mask(&stats, mask));
    EMB_TRY(emb_job_check_flags(job, flags, VPI_STAT_COVARIANCE));
    if (job->array.capacity < 1) return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "The output has no room for an element");
    stats.channel_count = emb_channels_of(&job->in, stats.channels);
    return emb_job_submit(job, sizeof stats);
}
