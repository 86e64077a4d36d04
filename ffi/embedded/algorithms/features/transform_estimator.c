/* The transform between two sets of points: the arrays and the checks around ransac.c. */
#include <float.h>
#include <math.h>

#include "points.h"
#include "ransac.h"

typedef struct {
    int32_t capacity;
    emb_pair pairs[]; /* all, and then as much room for the inliers */
} estimator_payload;

typedef struct {
    emb_job job;
    VPIArrayBufferAOS sources, targets, matches, inliers; /* the last two may be without data */
    emb_estimation estimation;
} estimator_job;

/* In pixels of level 0. Returns the size of a pixel of the point's own level. */
static float read_point(const VPIArrayBufferAOS *array, int32_t index, float *x, float *y) {
    VPIPyramidalKeypointF32 point = {0};
    memcpy(&point, emb_element(array, index),
           array->type == VPI_ARRAY_TYPE_KEYPOINT_F32 ? sizeof(VPIKeypointF32) : sizeof point);
    float size = exp2f(point.octave);
    *x = point.x * size;
    *y = point.y * size;
    return size;
}

/* Pairs without a target, or with a value that is not finite, are left out. Coarser points weigh less. */
static void read_pairs(estimator_job *self, int32_t capacity) {
    int32_t count = (int32_t)emb_clamp(emb_job_get_size(&self->sources), 0, capacity),
            targets = emb_job_get_size(&self->targets);
    if (self->matches.data) count = (int32_t)emb_clamp(count, 0, emb_job_get_size(&self->matches));
    for (int32_t i = 0; i < count; i++) {
        VPIMatches match = {.refIndex = {i}};
        if (self->matches.data) EMB_GET(&self->matches, i, match);
        if (match.refIndex[0] < 0 || match.refIndex[0] >= targets) continue;
        emb_pair pair = {.index = i};
        float from = read_point(&self->sources, i, &pair.x, &pair.y),
              to = read_point(&self->targets, match.refIndex[0], &pair.u, &pair.v);
        pair.weight = 2 / (from * from + to * to);
        if (isfinite(pair.x + pair.y + pair.u + pair.v) && isnormal(pair.weight))
            self->estimation.pairs[self->estimation.count++] = pair;
    }
}

static VPIStatus run_estimator(emb_job *job) {
    estimator_job *self = (estimator_job *)job;
    estimator_payload *payload = emb_job_state(job);
    self->estimation.pairs = payload->pairs;
    self->estimation.chosen = payload->pairs + payload->capacity;
    read_pairs(self, payload->capacity);
    emb_guess best = emb_estimate(&self->estimation);
    VPIHomographyTransform2D matrix = {.mat3[2][2] = 1};
    for (int i = 0; i < EMB_HOMOGRAPHY_TERMS; i++) matrix.mat3[i / 3][i % 3] = (float)best.transform.h[i];
    if (best.inliers) EMB_PUT(&job->array, 0, matrix);
    emb_job_set_size(&job->array, best.inliers > 0);
    if (!self->inliers.data) return VPI_SUCCESS;
    int32_t listed = (int32_t)emb_clamp(best.inliers, 0, self->inliers.capacity);
    for (int32_t i = 0; i < listed; i++) EMB_PUT(&self->inliers, i, self->estimation.chosen[i].index);
    emb_job_set_size(&self->inliers, listed);
    return VPI_SUCCESS;
}

static const VPITransformEstimatorParams estimator_defaults = {
    .method = VPI_XFORM_ESTIM_METHOD_RANSAC,
    .solverMaxIterations = 50,
    .ransacMaxIterations = 2000,
    .ransacReprojErrorTolerance = 3,
    .ransacConfidenceLevel = 0.95f,
    .maxRefinementIterations = 10,
    .xfcfg.constrainedHomography2D = {.minRotation = -FLT_MAX,
                                      .maxRotation = FLT_MAX,
                                      .minXTranslation = -FLT_MAX,
                                      .maxXTranslation = FLT_MAX,
                                      .minYTranslation = -FLT_MAX,
                                      .maxYTranslation = FLT_MAX,
                                      .minShear = -FLT_MAX,
                                      .maxShear = FLT_MAX},
};

static VPIStatus check_type(VPITransformType type) {
    if (type == VPI_XFORM_CONSTRAINED_HOMOGRAPHY_2D) return VPI_SUCCESS;
    return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "%d is not a type of transform", (int)type);
}

VPIStatus vpiInitTransformEstimatorParams(VPITransformType type, VPITransformEstimatorParams *params) {
    EMB_ENTER();
    EMB_NOT_NULL(params);
    EMB_TRY(check_type(type));
    *params = estimator_defaults;
    return VPI_SUCCESS;
}

/* Creates a payload for `capacity` pairs, at 48 bytes each. */
VPIStatus vpiCreateTransformEstimator(uint64_t backends, int32_t capacity, VPIPayload *out) {
    EMB_ENTER();
    EMB_TRY(emb_check_range("number of keypoints", capacity, 1, INT32_MAX));
    void *state;
    EMB_TRY(emb_payload_create("TransformEstimator", backends,
                               sizeof(estimator_payload) + 2 * (size_t)capacity * sizeof(emb_pair), &state, out));
    ((estimator_payload *)state)->capacity = capacity;
    return VPI_SUCCESS;
}

static VPIStatus check_estimator_params(const VPITransformEstimatorParams *params) {
    EMB_TRY(check_type(params->xftype));
    EMB_TRY(emb_check_range("method", params->method, VPI_XFORM_ESTIM_METHOD_REGULAR, VPI_XFORM_ESTIM_METHOD_RANSAC));
    EMB_TRY(emb_check_range("number of the solver's iterations", params->solverMaxIterations, 1, INT32_MAX));
    EMB_TRY(emb_check_range("number of RANSAC's iterations", params->ransacMaxIterations, 1, INT32_MAX));
    EMB_TRY(emb_check_range("number of refinements", params->maxRefinementIterations, 0, INT32_MAX));
    EMB_TRY(emb_check_range("tolerance", params->ransacReprojErrorTolerance, 0, FLT_MAX));
    return emb_check_range("confidence", params->ransacConfidenceLevel, 0, 1);
}

/* Writes the transform from sources to targets, with a last entry of 1, and the indices of the pairs that agree with
 * it. If there is none, both arrays are left empty. `matches`, `inliers` and `params` may be NULL. */
VPIStatus vpiSubmitTransformEstimator(VPIStream stream, uint64_t backend, VPIPayload handle, VPIArray sources,
                                      VPIArray targets, VPIArray matches, VPIArray transform, VPIArray inliers,
                                      const VPITransformEstimatorParams *params) {
    EMB_ENTER();
    estimator_job self = {{.name = "TransformEstimator", .run = run_estimator},
                          .estimation.params = params ? *params : estimator_defaults};
    emb_job *job = &self.job;
    EMB_TRY(emb_job_begin_with(job, stream, backend, handle));
    EMB_TRY(emb_job_keypoints(job, sources, "sources", VPI_LOCK_READ, &self.sources));
    EMB_TRY(emb_job_keypoints(job, targets, "targets", VPI_LOCK_READ, &self.targets));
    if (matches) EMB_TRY(emb_job_array(job, matches, "matches", VPI_LOCK_READ, VPI_ARRAY_TYPE_MATCHES, &self.matches));
    EMB_TRY(
        emb_job_array(job, transform, "output", VPI_LOCK_WRITE, VPI_ARRAY_TYPE_HOMOGRAPHY_TRANSFORM_2D, &job->array));
    if (inliers) EMB_TRY(emb_job_array(job, inliers, "inliers", VPI_LOCK_WRITE, VPI_ARRAY_TYPE_U32, &self.inliers));
    EMB_TRY(check_estimator_params(&self.estimation.params));
    EMB_TRY(emb_bounds_of(&self.estimation.params.xfcfg.constrainedHomography2D,
                          self.estimation.params.solverMaxIterations, &self.estimation.bounds));
    int32_t count = *self.sources.sizePointer;
    EMB_TRY(emb_check_range("number of sources", count, 0, ((estimator_payload *)emb_job_state(job))->capacity));
    EMB_TRY(emb_check_range(matches ? "number of matches" : "number of targets",
                            *(matches ? &self.matches : &self.targets)->sizePointer, count, count));
    EMB_TRY(emb_check_room(&job->array, "output", 1));
    if (inliers) EMB_TRY(emb_check_room(&self.inliers, "inliers", count));
    return emb_job_submit(job, sizeof self);
}
