/* What the warps share: 3x3 matrices and the grids of warp maps. */
#ifndef EMB_GEOMETRY_H
#define EMB_GEOMETRY_H

#include "../../abi/vpi_geometry.h"
#include "../../core/job.h"

typedef struct {
    double at[3][3];
} emb_matrix;

/* matrix.c */
VPIStatus emb_matrix_read(const float *values, int rows, int stride, const char *role, emb_matrix *matrix);
VPIStatus emb_matrix_invert(emb_matrix *matrix, const char *role);

/* warp_map.c */
VPIStatus emb_grid_size(const VPIWarpGrid *grid, int32_t *width, int32_t *height);
VPIStatus emb_warp_map_check(const VPIWarpMap *map);

static inline VPIKeypointF32 *emb_warp_map_row(const VPIWarpMap *map, ptrdiff_t y) {
    return (VPIKeypointF32 *)((unsigned char *)map->keypoints + y * map->pitchBytes);
}

#endif
