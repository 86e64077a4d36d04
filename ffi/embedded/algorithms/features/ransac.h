#ifndef EMB_RANSAC_H
#define EMB_RANSAC_H

#include "homography.h"

typedef struct {
    VPITransformEstimatorParams params;
    emb_bounds bounds;
    emb_pair *pairs, *chosen; /* the second is room for as many */
    int32_t count;
} emb_estimation;

typedef struct {
    emb_homography transform;
    double cost;
    int32_t inliers;
} emb_guess;

emb_guess emb_estimate(emb_estimation *self);

#endif
