/* The transform between two sets of points. RANSAC (Fischler and Bolles) scores a guess by its truncated squared errors
 * (Torr and Zisserman), and improves each new best on its inliers (Chum and others). */
#include <float.h>
#include <math.h>

#include "homography.h"
#include "points.h"

enum { MOST_SAMPLED = 4, LOCAL_ROUNDS = 4 };

typedef struct {
    int32_t capacity;
    emb_pair pairs[]; /* all, and then as much room for the inliers */
} estimator_payload;

typedef struct {
    emb_job job;
    VPIArrayBufferAOS sources, targets, matches, inliers; /* the last two may be without data */
    VPITransformEstimatorParams params;
    emb_bounds bounds;
    /* While it runs: */
    emb_pair *pairs, *chosen;
    int32_t count;
} estimator_job;

typedef struct {
    emb_homography transform;
    double cost;
    int32_t inliers;
} guess;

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
        if (isfinite(pair.x + pair.y + pair.u + pair.v) && isnormal(pair.weight)) self->pairs[self->count++] = pair;
    }
}

/* Scores a transform, and with `chosen` lists its inliers there. It gives up once the cost is above `bar`. */
static guess judge(const estimator_job *self, emb_homography transform, double bar, emb_pair *chosen) {
    const double *h = transform.h, tolerance = self->params.ransacReprojErrorTolerance, limit = tolerance * tolerance;
    guess result = {transform, 0, 0};
    for (const emb_pair *p = self->pairs; p < self->pairs + self->count && result.cost <= bar; p++) {
        double x = p->x, y = p->y, w = h[6] * x + h[7] * y + 1;
        double du = h[0] * x + h[1] * y + h[2] - w * (double)p->u, dv = h[3] * x + h[4] * y + h[5] - w * (double)p->v;
        if (!(du * du + dv * dv < limit * w * w)) {
            result.cost += limit;
            continue;
        }
        result.cost += (du * du + dv * dv) / (w * w);
        if (chosen) chosen[result.inliers] = *p;
        result.inliers++;
    }
    return result;
}

/* Fits a transform to its inliers again and again, until they stay the same. `chosen` is left with the last one's. */
static guess refine(const estimator_job *self, emb_homography transform, int rounds, bool exactly) {
    guess best = judge(self, transform, INFINITY, self->chosen);
    for (int round = 0; round < rounds && best.inliers >= emb_least_pairs(&self->bounds); round++) {
        if (!emb_homography_fit(&transform, self->chosen, best.inliers, &self->bounds, exactly)) break;
        int32_t before = best.inliers;
        best = judge(self, transform, INFINITY, self->chosen);
        if (best.inliers == before) break;
    }
    return best;
}

/* Twice the signed areas of a triangle of sources and of its targets, multiplied. */
static float turn(const emb_pair *a, const emb_pair *b, const emb_pair *c) {
    return ((b->x - a->x) * (c->y - a->y) - (b->y - a->y) * (c->x - a->x)) *
           ((b->u - a->u) * (c->v - a->v) - (b->v - a->v) * (c->u - a->u));
}

/* Draws different pairs. Returns false if they would fold the plane, which no view of it does. */
static bool draw_sample(const estimator_job *self, uint64_t *random, emb_pair *sample, int size) {
    for (int i = 0; i < size;) {
        *random = *random * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
        sample[i] = self->pairs[(*random >> 32) * (uint64_t)self->count >> 32];
        bool is_new = true;
        for (int j = 0; j < i; j++) is_new &= sample[j].index != sample[i].index;
        i += is_new;
    }
    if (size < MOST_SAMPLED) return true;
    int kept = 0;
    for (int i = 0; i < size; i++) kept += turn(&sample[i], &sample[(i + 1) % size], &sample[(i + 2) % size]) > 0;
    return kept == 0 || kept == size;
}

static guess search(const estimator_job *self) {
    int size = emb_least_pairs(&self->bounds);
    uint64_t random = (uint64_t)self->params.ransacSeed;
    guess best = {.cost = INFINITY};
    double needed = INFINITY, best_sampled = INFINITY;
    for (int32_t round = 0; round < self->params.ransacMaxIterations && round <= needed; round++) {
        emb_pair sample[MOST_SAMPLED];
        emb_homography transform;
        if (!draw_sample(self, &random, sample, size) ||
            !emb_homography_fit(&transform, sample, size, &self->bounds, false))
            continue;
        guess sampled = judge(self, transform, best_sampled, NULL);
        if (sampled.cost >= best_sampled || sampled.inliers < size) continue;
        best_sampled = sampled.cost;
        guess refined = refine(self, transform, LOCAL_ROUNDS, false);
        if (refined.cost > sampled.cost) refined = sampled;
        if (refined.cost >= best.cost) continue;
        best = refined;
        double clean = pow((double)best.inliers / self->count, size);
        needed = clean < 1 ? log1p(-(double)self->params.ransacConfidenceLevel) / log1p(-clean) : 0;
    }
    return best;
}

/* Returns a guess without inliers if there is no transform. Else `chosen` has them. */
static guess estimate(estimator_job *self) {
    const guess none = {.inliers = 0};
    int least = emb_least_pairs(&self->bounds), rounds = self->params.maxRefinementIterations;
    if (self->count < least) return none;
    if (self->params.method == VPI_XFORM_ESTIM_METHOD_REGULAR) {
        guess all = {.inliers = self->count};
        self->chosen = self->pairs;
        return emb_homography_fit(&all.transform, self->pairs, self->count, &self->bounds, rounds > 0) ? all : none;
    }
    guess best = search(self);
    if (best.inliers) best = refine(self, best.transform, rounds, true);
    return best.inliers >= least ? best : none;
}

static VPIStatus run_estimator(emb_job *job) {
    estimator_job *self = (estimator_job *)job;
    estimator_payload *payload = emb_job_state(job);
    self->pairs = payload->pairs;
    self->chosen = payload->pairs + payload->capacity;
    read_pairs(self, payload->capacity);
    guess best = estimate(self);
    VPIHomographyTransform2D matrix = {.mat3[2][2] = 1};
    for (int i = 0; i < EMB_HOMOGRAPHY_TERMS; i++) matrix.mat3[i / 3][i % 3] = (float)best.transform.h[i];
    if (best.inliers) EMB_PUT(&job->array, 0, matrix);
    emb_job_set_size(&job->array, best.inliers > 0);
    if (!self->inliers.data) return VPI_SUCCESS;
    int32_t listed = (int32_t)emb_clamp(best.inliers, 0, self->inliers.capacity);
    for (int32_t i = 0; i < listed; i++) EMB_PUT(&self->inliers, i, self->chosen[i].index);
    emb_job_set_size(&self->inliers, listed);
    return VPI_SUCCESS;
}

static const VPITransformEstimatorParams defaults = {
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
    *params = defaults;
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

static VPIStatus check_params(const VPITransformEstimatorParams *params) {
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
    estimator_job self = {{.name = "TransformEstimator", .run = run_estimator}, .params = params ? *params : defaults};
    emb_job *job = &self.job;
    EMB_TRY(emb_job_begin_with(job, stream, backend, handle));
    EMB_TRY(emb_job_keypoints(job, sources, "sources", VPI_LOCK_READ, &self.sources));
    EMB_TRY(emb_job_keypoints(job, targets, "targets", VPI_LOCK_READ, &self.targets));
    if (matches) EMB_TRY(emb_job_array(job, matches, "matches", VPI_LOCK_READ, VPI_ARRAY_TYPE_MATCHES, &self.matches));
    EMB_TRY(
        emb_job_array(job, transform, "output", VPI_LOCK_WRITE, VPI_ARRAY_TYPE_HOMOGRAPHY_TRANSFORM_2D, &job->array));
    if (inliers) EMB_TRY(emb_job_array(job, inliers, "inliers", VPI_LOCK_WRITE, VPI_ARRAY_TYPE_U32, &self.inliers));
    EMB_TRY(check_params(&self.params));
    EMB_TRY(emb_bounds_of(&self.params.xfcfg.constrainedHomography2D, self.params.solverMaxIterations, &self.bounds));
    int32_t count = *self.sources.sizePointer;
    EMB_TRY(emb_check_range("number of sources", count, 0, ((estimator_payload *)emb_job_state(job))->capacity));
    EMB_TRY(emb_check_range(matches ? "number of matches" : "number of targets",
                            *(matches ? &self.matches : &self.targets)->sizePointer, count, count));
    EMB_TRY(emb_check_room(&job->array, "output", 1));
    if (inliers) EMB_TRY(emb_check_room(&self.inliers, "inliers", count));
    return emb_job_submit(job, sizeof self);
}
