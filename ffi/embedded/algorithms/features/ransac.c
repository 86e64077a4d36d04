/* RANSAC (Fischler and Bolles) scores a guess by its truncated squared errors
 * (Torr and Zisserman), and improves each new best on its inliers (Chum and others). */
#include "ransac.h"

#include <math.h>
#include <stddef.h>

enum { MOST_SAMPLED = 4, LOCAL_ROUNDS = 4 };

/* Scores a transform, and with `chosen` lists its inliers there. It gives up once the cost is above `bar`. */
static emb_guess judge(const emb_estimation *self, emb_homography transform, double bar, emb_pair *chosen) {
    const double *h = transform.h, tolerance = self->params.ransacReprojErrorTolerance, limit = tolerance * tolerance;
    emb_guess result = {transform, 0, 0};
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
static emb_guess refine(const emb_estimation *self, emb_homography transform, int rounds, bool exactly) {
    emb_guess best = judge(self, transform, INFINITY, self->chosen);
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
static bool draw_sample(const emb_estimation *self, uint64_t *random, emb_pair *sample, int size) {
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

static emb_guess search_samples(const emb_estimation *self) {
    int size = emb_least_pairs(&self->bounds);
    uint64_t random = (uint64_t)self->params.ransacSeed;
    emb_guess best = {.cost = INFINITY};
    double needed = INFINITY, best_sampled = INFINITY;
    for (int32_t round = 0; round < self->params.ransacMaxIterations && round <= needed; round++) {
        emb_pair sample[MOST_SAMPLED];
        emb_homography transform;
        if (!draw_sample(self, &random, sample, size) ||
            !emb_homography_fit(&transform, sample, size, &self->bounds, false))
            continue;
        emb_guess sampled = judge(self, transform, best_sampled, NULL);
        if (sampled.cost >= best_sampled || sampled.inliers < size) continue;
        best_sampled = sampled.cost;
        emb_guess refined = refine(self, transform, LOCAL_ROUNDS, false);
        if (refined.cost > sampled.cost) refined = sampled;
        if (refined.cost >= best.cost) continue;
        best = refined;
        double clean = pow((double)best.inliers / self->count, size);
        needed = clean < 1 ? log1p(-(double)self->params.ransacConfidenceLevel) / log1p(-clean) : 0;
    }
    return best;
}

/* Returns a guess without inliers if there is no transform. Else `chosen` has them. */
emb_guess emb_estimate(emb_estimation *self) {
    const emb_guess none = {.inliers = 0};
    int least = emb_least_pairs(&self->bounds), rounds = self->params.maxRefinementIterations;
    if (self->count < least) return none;
    if (self->params.method == VPI_XFORM_ESTIM_METHOD_REGULAR) {
        emb_guess all = {.inliers = self->count};
        self->chosen = self->pairs;
        return emb_homography_fit(&all.transform, self->pairs, self->count, &self->bounds, rounds > 0) ? all : none;
    }
    emb_guess best = search_samples(self);
    if (best.inliers) best = refine(self, best.transform, rounds, true);
    return best.inliers >= least ? best : none;
}
