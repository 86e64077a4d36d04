/* Harris and Stephens's corner detector. Bands of rows collect the peaks of the response, which are then taken from the
 * strongest down, so the result does not depend on the threads. */
#include "harris.h"

#include <float.h>
#include <math.h>

#include "../../core/frame_shape.h"

static const VPIImageFormat formats[] = {EMB_PLAIN_INTEGER_FORMATS, VPI_IMAGE_FORMAT_INVALID};

/* Marks the pixels that are less than `distance` from a corner. */
static void cover(uint8_t *covered, const harris_payload *payload, ptrdiff_t x, ptrdiff_t y, double distance) {
    ptrdiff_t reach = (ptrdiff_t)ceil(distance) - 1, last = emb_clamp(y + reach, 0, payload->height - 1);
    for (ptrdiff_t row = emb_clamp(y - reach, 0, y); row <= last; row++) {
        ptrdiff_t half = (ptrdiff_t)ceil(sqrt(distance * distance - (double)((row - y) * (row - y)))) - 1;
        ptrdiff_t left = emb_clamp(x - half, 0, x), right = emb_clamp(x + half, x, payload->width - 1);
        memset(covered + row * payload->width + left, 1, (size_t)(right - left + 1));
    }
}

/* Returns how many corners it wrote. */
static int32_t list_corners(const harris_job *harris) {
    harris_payload *payload = emb_job_state(&harris->job);
    size_t pixels = (size_t)payload->width * (size_t)payload->height;
    uint8_t *covered = memset(payload->peaks + pixels, 0, pixels);
    double distance = fmin(harris->params.minNMSDistance, (double)payload->width + payload->height);
    int32_t count = 0;
    for (emb_ranking peaks = emb_ranking_of(payload->peaks, payload->count);
         peaks.count && count < harris->scores.capacity;) {
        emb_rank peak = emb_ranking_take(&peaks);
        int32_t pixel = emb_rank_pixel(peak), x = pixel % payload->width, y = pixel / payload->width;
        if (covered[pixel]) continue;
        if (distance > 1) cover(covered, payload, x, y, distance);
        VPIKeypointF32 corner = {(float)x, (float)y};
        uint32_t score = (uint32_t)fmin(ceilf(emb_rank_score(peak)), UINT32_MAX);
        EMB_PUT(&harris->job.array, count, corner);
        EMB_PUT(&harris->scores, count++, score);
    }
    return count;
}

static VPIStatus run_harris(emb_job *job) {
    const harris_job *harris = (harris_job *)job;
    EMB_TRY(emb_harris_find_peaks(harris));
    int32_t count = list_corners(harris);
    emb_job_set_size(&job->array, count);
    emb_job_set_size(&harris->scores, count);
    return VPI_SUCCESS;
}

VPIStatus vpiInitHarrisCornerDetectorParams(VPIHarrisCornerDetectorParams *params) {
    EMB_ENTER();
    EMB_NOT_NULL(params);
    *params = (VPIHarrisCornerDetectorParams){
        .gradientSize = 3, .blockSize = 3, .strengthThresh = 20, .sensitivity = 0.0625f, .minNMSDistance = 8};
    return VPI_SUCCESS;
}

/* Creates a payload of 9 bytes a pixel, most of which are never touched. */
VPIStatus vpiCreateHarrisCornerDetector(uint64_t backends, int32_t width, int32_t height, VPIPayload *out) {
    EMB_ENTER();
    EMB_TRY(emb_frame_shape_check("HarrisCornerDetector", (emb_frame_shape){width, height, *formats}, formats));
    void *state;
    size_t size = sizeof(harris_payload) + (size_t)width * (size_t)height * (sizeof(emb_rank) + 1);
    EMB_TRY(emb_payload_create("HarrisCornerDetector", backends, size, &state, out));
    harris_payload *payload = state;
    payload->width = width;
    payload->height = height;
    return VPI_SUCCESS;
}

static VPIStatus check_window(const char *name, int32_t size) {
    if (size == 3 || size == 5 || size == 7) return VPI_SUCCESS;
    return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "The %s size must be 3, 5 or 7, but is %d", name, size);
}

/* Lists corners and their scores from the strongest down, until the arrays are full. One that is nearer than
 * minNMSDistance to a listed one is left out. */
VPIStatus vpiSubmitHarrisCornerDetector(VPIStream stream, uint64_t backend, VPIPayload handle, VPIImage input,
                                        VPIArray corners, VPIArray scores,
                                        const VPIHarrisCornerDetectorParams *params) {
    EMB_ENTER();
    EMB_NOT_NULL(params);
    harris_job harris = {{.name = "HarrisCornerDetector", .run = run_harris},
                         .params = *params,
                         .margin = params->gradientSize / 2 + params->blockSize / 2};
    emb_job *job = &harris.job;
    EMB_TRY(emb_job_begin_with(job, stream, backend, handle));
    EMB_TRY(emb_job_image(job, input, "input", VPI_LOCK_READ, &job->in));
    EMB_TRY(emb_job_array(job, corners, "output", VPI_LOCK_WRITE, VPI_ARRAY_TYPE_KEYPOINT_F32, &job->array));
    EMB_TRY(emb_job_array(job, scores, "scores", VPI_LOCK_WRITE, VPI_ARRAY_TYPE_U32, &harris.scores));
    if (!emb_format_in(job->in.format, formats)) return emb_job_refuse_format(job);
    const harris_payload *payload = emb_job_state(job);
    EMB_TRY(
        emb_frame_shape_match((emb_frame_shape){payload->width, payload->height, job->in.format}, &job->in, "input"));
    if (harris.scores.capacity != job->array.capacity) {
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "The corners and the scores must have one capacity, not %d and %d",
                        job->array.capacity, harris.scores.capacity);
    }
    EMB_TRY(check_window("gradient", params->gradientSize));
    EMB_TRY(check_window("block", params->blockSize));
    EMB_TRY(emb_check_range("threshold", params->strengthThresh, 0, FLT_MAX));
    EMB_TRY(emb_check_range("sensitivity", params->sensitivity, -FLT_MAX, FLT_MAX));
    EMB_TRY(emb_check_range("distance", params->minNMSDistance, 0, FLT_MAX));
    return emb_job_submit(job, sizeof harris);
}
