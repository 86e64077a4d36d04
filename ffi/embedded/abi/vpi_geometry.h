/* Warps, warp maps and lens models. */
#ifndef EMB_VPI_GEOMETRY_H
#define EMB_VPI_GEOMETRY_H

#include "vpi_types.h"

#define VPI_WARP_INVERSE UINT64_C(0x1)

#define VPI_WARPGRID_MAX_HORIZ_REGIONS_COUNT 4
#define VPI_WARPGRID_MAX_VERT_REGIONS_COUNT 4
#define VPI_WARPGRID_MIN_REGION_WIDTH 64
#define VPI_WARPGRID_MIN_REGION_HEIGHT 16

/* Matrices are row-major, and act on column vectors. */
typedef float VPIPerspectiveTransform[3][3];
typedef float VPICameraIntrinsic[2][3]; /* {{fx, skew, cx}, {0, fy, cy}} */
typedef float VPICameraExtrinsic[3][4]; /* a rotation, and a translation as the last column */

typedef struct {
    int8_t numHorizRegions;
    int8_t numVertRegions;
    int16_t regionWidth[VPI_WARPGRID_MAX_HORIZ_REGIONS_COUNT];
    int16_t regionHeight[VPI_WARPGRID_MAX_VERT_REGIONS_COUNT];
    int16_t horizInterval[VPI_WARPGRID_MAX_HORIZ_REGIONS_COUNT];
    int16_t vertInterval[VPI_WARPGRID_MAX_VERT_REGIONS_COUNT];
} VPIWarpGrid;

typedef struct {
    VPIWarpGrid grid;
    int16_t numHorizPoints;
    int16_t numVertPoints;
    int32_t pitchBytes;
    VPIKeypointF32 *keypoints;
} VPIWarpMap;

typedef enum {
    VPI_FISHEYE_EQUIDISTANT = 0,
    VPI_FISHEYE_EQUISOLID = 1,
    VPI_FISHEYE_ORTHOGRAPHIC = 2,
    VPI_FISHEYE_STEREOGRAPHIC = 3,
} VPIFisheyeMapping;

typedef struct {
    VPIFisheyeMapping mapping;
    float k1, k2, k3, k4;
} VPIFisheyeLensDistortionModel;

typedef struct {
    float k1, k2, k3, k4, k5, k6;
    float p1, p2;
} VPIPolynomialLensDistortionModel;

#pragma GCC visibility push(default)

VPIStatus vpiWarpMapAllocData(VPIWarpMap *map);
void vpiWarpMapFreeData(VPIWarpMap *map);
VPIStatus vpiWarpMapGenerateIdentity(VPIWarpMap *map);
VPIStatus vpiWarpMapGenerateFromFisheyeLensDistortionModel(const VPICameraIntrinsic in, const VPICameraExtrinsic pose,
                                                           const VPICameraIntrinsic out,
                                                           const VPIFisheyeLensDistortionModel *model, VPIWarpMap *map);
VPIStatus vpiWarpMapGenerateFromPolynomialLensDistortionModel(const VPICameraIntrinsic in,
                                                              const VPICameraExtrinsic pose,
                                                              const VPICameraIntrinsic out,
                                                              const VPIPolynomialLensDistortionModel *model,
                                                              VPIWarpMap *map);
VPIStatus vpiCreateRemap(uint64_t backends, const VPIWarpMap *map, VPIPayload *out);
VPIStatus vpiSubmitRemap(VPIStream stream, uint64_t backend, VPIPayload payload, VPIImage input, VPIImage output,
                         VPIInterpolationType interpolation, VPIBorderExtension border, uint64_t flags);
VPIStatus vpiSubmitPerspectiveWarp(VPIStream stream, uint64_t backend, VPIImage input,
                                   const VPIPerspectiveTransform matrix, VPIImage output, const VPIWarpGrid *grid,
                                   VPIInterpolationType interpolation, VPIBorderExtension border, uint64_t flags);

#pragma GCC visibility pop

#endif
