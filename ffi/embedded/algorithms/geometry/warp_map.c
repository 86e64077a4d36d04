/* Warp maps: the caller's own tables of where each output pixel is read. None of this needs a context or the mutex. */
#include "geometry.h"

static VPIStatus axis_size(int count, const int16_t *regions, const int16_t *intervals, int multiple, int32_t *size) {
    if (count < 1 || count > VPI_WARPGRID_MAX_HORIZ_REGIONS_COUNT) {
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "A grid has from 1 to 4 regions along each axis, not %d", count);
    }
    *size = 0;
    for (int i = 0; i < count; i++) {
        if (regions[i] < 1 || (i < count - 1 && regions[i] % multiple)) {
            return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT,
                            "A region's size must be above 0, and a multiple of %d unless it is the last, but is %d",
                            multiple, regions[i]);
        }
        if (intervals[i] < 1 || intervals[i] & (intervals[i] - 1)) {
            return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "A grid's interval must be a power of two, not %d",
                            intervals[i]);
        }
        if (intervals[i] > 1)
            return EMB_FAIL(VPI_ERROR_NOT_IMPLEMENTED, "This library has only dense grids, with intervals of 1");
        *size += regions[i];
    }
    return VPI_SUCCESS;
}

/* Checks a grid, and gives the size of the output that it covers. */
VPIStatus emb_grid_size(const VPIWarpGrid *grid, int32_t *width, int32_t *height) {
    EMB_TRY(
        axis_size(grid->numHorizRegions, grid->regionWidth, grid->horizInterval, VPI_WARPGRID_MIN_REGION_WIDTH, width));
    return axis_size(grid->numVertRegions, grid->regionHeight, grid->vertInterval, VPI_WARPGRID_MIN_REGION_HEIGHT,
                     height);
}

/* Checks that a map has points for all of its grid. */
VPIStatus emb_warp_map_check(const VPIWarpMap *map) {
    EMB_NOT_NULL(map);
    int32_t width, height;
    EMB_TRY(emb_grid_size(&map->grid, &width, &height));
    if (map->keypoints && map->numHorizPoints >= width && map->numVertPoints >= height &&
        map->pitchBytes >= map->numHorizPoints * (int32_t)sizeof(VPIKeypointF32) &&
        map->pitchBytes % (int32_t)sizeof(float) == 0) {
        return VPI_SUCCESS;
    }
    return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "The warp map has no points allocated for its grid");
}

static int32_t round_up(int32_t value, int32_t multiple) {
    return (value + multiple - 1) / multiple * multiple;
}

/* Gives a map the points for its grid, which is padded to whole regions of the smallest size. */
VPIStatus vpiWarpMapAllocData(VPIWarpMap *map) {
    emb_status_clear();
    EMB_NOT_NULL(map);
    if (map->keypoints) return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "The warp map already has points");
    int32_t width, height;
    EMB_TRY(emb_grid_size(&map->grid, &width, &height));
    int32_t columns = round_up(width, VPI_WARPGRID_MIN_REGION_WIDTH),
            rows = round_up(height, VPI_WARPGRID_MIN_REGION_HEIGHT);
    if (columns > INT16_MAX || rows > INT16_MAX)
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "A grid of %dx%d is too large for a warp map", width, height);
    emb_storage points;
    EMB_TRY(emb_storage_allocate(&points, EMB_ALIGNMENT + (size_t)columns * (size_t)rows * sizeof(VPIKeypointF32)));
    /* The map has no field for its storage, which therefore precedes the points. */
    *(emb_storage *)points.data = points;
    *map = (VPIWarpMap){map->grid, (int16_t)columns, (int16_t)rows, columns * (int32_t)sizeof(VPIKeypointF32),
                        (VPIKeypointF32 *)(points.data + EMB_ALIGNMENT)};
    return VPI_SUCCESS;
}

void vpiWarpMapFreeData(VPIWarpMap *map) {
    if (!map || !map->keypoints) return;
    emb_storage points = *(emb_storage *)((unsigned char *)map->keypoints - EMB_ALIGNMENT);
    emb_storage_free(&points);
    *map = (VPIWarpMap){.grid = map->grid};
}

VPIStatus vpiWarpMapGenerateIdentity(VPIWarpMap *map) {
    emb_status_clear();
    EMB_TRY(emb_warp_map_check(map));
    for (int y = 0; y < map->numVertPoints; y++) {
        for (int x = 0; x < map->numHorizPoints; x++)
            emb_warp_map_row(map, y)[x] = (VPIKeypointF32){(float)x, (float)y};
    }
    return VPI_SUCCESS;
}
