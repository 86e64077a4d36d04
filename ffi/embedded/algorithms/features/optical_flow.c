/* Sparse optical flow between two pyramids. Each point is followed by itself, so threads share out the points. */
#include <float.h>
#include <math.h>

#include "../../core/frame_shape.h"
#include "lucas_kanade.h"
#include "points.h"

enum { MOST_ITERATIONS = 32, TRACKED = 0, LOST = 1 };
enum { BOTH_CRITERIA = VPI_TERMINATION_CRITERIA_ITERATIONS | VPI_TERMINATION_CRITERIA_EPSILON };

/* In pixels. Further steps would be lost in the noise of any picture. */
#define LEAST_STEP 0.005f

typedef struct {
    emb_frame_shape shape;
    int32_t levels;
    float scale;
} flow_payload;

typedef struct {
    emb_job job;
    emb_tracker tracker;
    VPIArrayBufferAOS from, status;
    bool has_guesses;
} flow_job;

static void flow_band(const void *argument, int32_t first, int32_t end, void *scratch) {
    (void)scratch;
    const flow_job *flow = argument;
    for (int32_t i = first; i < end; i++) {
        VPIKeypointF32 from, to;
        EMB_GET(&flow->from, i, from);
        EMB_GET(flow->has_guesses ? &flow->job.array : &flow->from, i, to);
        uint8_t *status = emb_element(&flow->status, i);
        if (*status == TRACKED && !emb_track(&flow->tracker, from, &to)) *status = LOST;
        if (*status != TRACKED) to = from;
        EMB_PUT(&flow->job.array, i, to);
    }
}

static VPIStatus run_flow(emb_job *job) {
    const flow_job *flow = (flow_job *)job;
    /* An earlier job may have added points since the capacities were checked. */
    int32_t count =
        (int32_t)emb_clamp(emb_job_get_size(&flow->from), 0, emb_clamp(job->array.capacity, 0, flow->status.capacity));
    int32_t cost = flow->tracker.window * flow->tracker.window * flow->tracker.previous.count * 4;
    EMB_TRY(emb_parallel_for(&job->parallel, (emb_loop){flow_band, job, count, cost, 0}));
    emb_job_set_size(&job->array, count);
    emb_job_set_size(&flow->status, count);
    return VPI_SUCCESS;
}

static const VPIOpticalFlowPyrLKParams defaults = {
    .termination = BOTH_CRITERIA, .numIterations = 6, .windowDimension = 15};

VPIStatus vpiInitOpticalFlowPyrLKParams(uint64_t backends, VPIOpticalFlowPyrLKParams *params) {
    EMB_ENTER();
    EMB_NOT_NULL(params);
    *params = defaults;
    if (backends & VPI_BACKEND_PVA) params->windowDimension = 11;
    return VPI_SUCCESS;
}

/* Creates a payload for pyramids of this shape. */
VPIStatus vpiCreateOpticalFlowPyrLK(uint64_t backends, int32_t width, int32_t height, VPIImageFormat format,
                                    int32_t levels, float scale, VPIPayload *out) {
    static const VPIImageFormat formats[] = {VPI_IMAGE_FORMAT_U8, VPI_IMAGE_FORMAT_U16, VPI_IMAGE_FORMAT_INVALID};
    EMB_ENTER();
    flow_payload payload = {{width, height, format}, levels, scale};
    EMB_TRY(emb_frame_shape_check("OpticalFlowPyrLK", payload.shape, formats));
    EMB_TRY(emb_pyramid_check_levels(levels, scale));
    void *state;
    EMB_TRY(emb_payload_create("OpticalFlowPyrLK", backends, sizeof payload, &state, out));
    *(flow_payload *)state = payload;
    return VPI_SUCCESS;
}

static VPIStatus add_pyramid(emb_job *job, VPIPyramid handle, const char *role, emb_levels *levels) {
    const flow_payload *payload = emb_job_state(job);
    EMB_TRY(emb_job_pyramid(job, handle, role, VPI_LOCK_READ, levels));
    EMB_TRY(emb_frame_shape_match(payload->shape, levels->levels, role));
    if (levels->count == payload->levels && levels->scale == payload->scale) return VPI_SUCCESS;
    return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "The payload needs the %s to have %d levels at scale %g", role,
                    payload->levels, (double)payload->scale);
}

static VPIStatus apply_params(flow_job *flow, const VPIOpticalFlowPyrLKParams *params) {
    EMB_TRY(emb_check_range("termination", params->termination, 1, BOTH_CRITERIA));
    EMB_TRY(emb_check_range("epsilon type", params->epsilonType, VPI_LK_ERROR_L1, VPI_LK_ERROR_L1));
    EMB_TRY(emb_check_range("epsilon", params->epsilon, 0, FLT_MAX));
    EMB_TRY(emb_check_range("number of iterations", params->numIterations, 1, MOST_ITERATIONS));
    EMB_TRY(emb_check_range("window's side", params->windowDimension, 6, 32));
    flow->has_guesses = params->useInitialFlow;
    flow->tracker.window = params->windowDimension;
    flow->tracker.iterations =
        params->termination & VPI_TERMINATION_CRITERIA_ITERATIONS ? params->numIterations : MOST_ITERATIONS;
    flow->tracker.epsilon =
        fmaxf(params->termination & VPI_TERMINATION_CRITERIA_EPSILON ? params->epsilon : 0, LEAST_STEP);
    return VPI_SUCCESS;
}

/* Writes where each point of `from` went. `status` is read too: a point that is not 0 there stays lost. A lost point
 * keeps its old position. `params` may be NULL. */
VPIStatus vpiSubmitOpticalFlowPyrLK(VPIStream stream, uint64_t backend, VPIPayload handle, VPIPyramid previous,
                                    VPIPyramid current, VPIArray from, VPIArray to, VPIArray status,
                                    const VPIOpticalFlowPyrLKParams *params) {
    EMB_ENTER();
    flow_job flow = {.job = {.name = "OpticalFlowPyrLK", .run = run_flow}};
    emb_job *job = &flow.job;
    EMB_TRY(emb_job_begin_with(job, stream, backend, handle));
    EMB_TRY(add_pyramid(job, previous, "previous pyramid", &flow.tracker.previous));
    EMB_TRY(add_pyramid(job, current, "current pyramid", &flow.tracker.current));
    EMB_TRY(emb_job_list(job, from, "points", VPI_LOCK_READ, VPI_ARRAY_TYPE_KEYPOINT_F32, &flow.from));
    EMB_TRY(emb_job_list(job, to, "output", VPI_LOCK_READ_WRITE, VPI_ARRAY_TYPE_KEYPOINT_F32, &job->array));
    EMB_TRY(emb_job_list(job, status, "status", VPI_LOCK_READ_WRITE, VPI_ARRAY_TYPE_U8, &flow.status));
    EMB_TRY(apply_params(&flow, params ? params : &defaults));
    int32_t count = *flow.from.sizePointer;
    EMB_TRY(emb_check_room(&job->array, "output", count));
    EMB_TRY(emb_check_room(&flow.status, "status", count));
    if (flow.has_guesses) EMB_TRY(emb_check_range("number of guesses", *job->array.sizePointer, count, count));
    return emb_job_submit(job, sizeof flow);
}
