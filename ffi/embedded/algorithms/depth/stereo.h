/* Semi-global matching (Hirschmüller, 2008) of census codes (Zabih and Woodfill, 1994).
 *
 * The sums of all paths would take width x height x disparities words. So the image is matched in stripes of a fixed
 * height, whose paths begin some rows outside them. Each thread has a workspace for one stripe. */
#ifndef EMB_STEREO_H
#define EMB_STEREO_H

#include <stdatomic.h>

#include "../../abi/vpi_depth.h"
#include "../../core/job.h"

enum {
    STEREO_ONE_PIXEL = 32,
    STEREO_STRIPE_ROWS = 64,
    STEREO_RUN_UP_ROWS = 16,
    STEREO_MAX_WORKSPACES = 4,
    STEREO_BLOCK = 32, /* a pixel's costs are padded to a multiple of this */
    STEREO_WINDOW_WIDTH = 9,
    STEREO_WINDOW_HEIGHT = 7,
    STEREO_WINDOW_ROWS = STEREO_WINDOW_HEIGHT + 3, /* with three that are smoothed */
    STEREO_FEATURES = 6,                           /* bytes that describe a pixel */
    STEREO_AMBIGUOUS = 1 << 15,                    /* set in a disparity that failed the uniqueness test */
    STEREO_UNSEEN = UINT16_MAX,                    /* a right pixel that no left pixel chose */
};

typedef struct {
    uint16_t *window;      /* the rows around one row of an image, with their borders */
    uint8_t *left, *right; /* a row's features, with a plane for each */
    uint8_t *costs;        /* [row][x][disparity], for the stripe's rows and one more */
    uint16_t *sums;        /* the same for the stripe's rows */
    uint8_t *paths;        /* the latest costs along each path */
    uint32_t *right_best;  /* for a row of the right image, the best sum and disparity that chose each pixel */
} stereo_workspace;

typedef struct {
    VPIImageFormat format;
    int32_t width, height, max_disparity;
    bool diagonals;
    uint16_t *from_left, *from_right; /* the disparities of each image's pixels, before the checks */
    int workspace_count;
    stereo_workspace workspaces[STEREO_MAX_WORKSPACES];
} stereo_payload;

typedef struct {
    emb_job job;
    emb_frame right, confidence; /* the latter has no planes if it is not wanted */
    VPIStereoDisparityEstimatorParams params;
    int count, padded;  /* of disparities that are tried, from params.minDisparity */
    uint8_t jumps[256]; /* by the step in level between two pixels, what a jump in disparity costs beyond p1 */
    const stereo_payload *payload;
    /* While it runs: */
    float gain;
    atomic_int *next_stripe;
} stereo_job;

static inline int stereo_padded(int count) {
    return (count + STEREO_BLOCK - 1) / STEREO_BLOCK * STEREO_BLOCK;
}

/* The bytes in a plane of features. Matching reads beyond the right image's edge. */
static inline ptrdiff_t stereo_feature_pitch(const stereo_payload *payload) {
    return (ptrdiff_t)payload->width + payload->max_disparity + STEREO_BLOCK;
}

/* A row of costs is followed by its pixels' levels of brightness. */
static inline ptrdiff_t stereo_cost_pitch(ptrdiff_t width, int padded) {
    return (ptrdiff_t)emb_padded(width * (padded + 1));
}

/* costs.c */
float emb_stereo_gain(const emb_frame *image);
void emb_stereo_costs(const stereo_job *stereo, const stereo_workspace *space, ptrdiff_t y, uint8_t *costs);

/* paths.c */
size_t emb_stereo_path_bytes(ptrdiff_t width, int padded);
void emb_stereo_match_stripe(const stereo_job *stereo, const stereo_workspace *space, ptrdiff_t top);

/* check.c */
VPIStatus emb_stereo_check(const stereo_job *stereo);

#endif
