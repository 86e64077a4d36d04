/* Fits a homography to pairs of points, within bounds. */
#ifndef EMB_HOMOGRAPHY_H
#define EMB_HOMOGRAPHY_H

#include <stdbool.h>

#include "../../abi/vpi_features.h"

enum { EMB_HOMOGRAPHY_TERMS = 8 };

/* Row by row, without the last entry, which is 1. */
typedef struct {
    double h[EMB_HOMOGRAPHY_TERMS];
} emb_homography;

/* (x, y) goes to (u, v). */
typedef struct {
    float x, y, u, v, weight;
    int32_t index; /* among the caller's points */
} emb_pair;

/* The range of each of a homography's factors. */
typedef struct {
    double low[EMB_HOMOGRAPHY_TERMS], high[EMB_HOMOGRAPHY_TERMS];
    bool isotropic;
    bool bounded; /* beyond being affine */
    int freedom;  /* how many factors may vary */
    int iterations;
} emb_bounds;

VPIStatus emb_bounds_of(const VPIConstrainedHomography2DConfig *config, int iterations, emb_bounds *bounds);

/* How many pairs determine a homography. */
static inline int emb_least_pairs(const emb_bounds *bounds) {
    return bounds->freedom > 2 ? (bounds->freedom + 1) / 2 : 1;
}

bool emb_homography_fit(emb_homography *fitted, const emb_pair *pairs, int32_t count, const emb_bounds *bounds,
                        bool exactly);

#endif
