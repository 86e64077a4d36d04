/* AprilTags and their poses: algorithms/tags/. */
#ifndef EMB_VPI_TAGS_H
#define EMB_VPI_TAGS_H

#include "vpi_features.h"
#include "vpi_geometry.h"

typedef enum {
    VPI_APRILTAG_INVALID = 0,
    VPI_APRILTAG_16H5 = 1,
    VPI_APRILTAG_25H9 = 2,
    VPI_APRILTAG_36H10 = 3,
    VPI_APRILTAG_36H11 = 4,
    VPI_APRILTAG_CIRCLE21H7 = 5,
    VPI_APRILTAG_CIRCLE49H12 = 6,
    VPI_APRILTAG_CUSTOM48H12 = 7,
    VPI_APRILTAG_STANDARD41H12 = 8,
    VPI_APRILTAG_STANDARD52H13 = 9,
} VPIAprilTagFamily;

typedef struct {
    const uint16_t *tagIdFilter;
    int32_t tagIdFilterSize;
    int32_t maxBitsCorrected;
    VPIAprilTagFamily family;
} VPIAprilTagDecodeParams;

typedef struct {
    uint16_t id;
    int16_t correctedBits;
    float decisionMargin;
    VPIHomographyTransform2D homography;
    VPIKeypointF32 center;
    VPIKeypointF32 corners[4];
} VPIAprilTagDetection;

typedef struct {
    float transform[3][4];
    float error;
} VPIPose;

#pragma GCC visibility push(default)

VPIStatus vpiInitAprilTagDecodeParams(VPIAprilTagDecodeParams *params);
VPIStatus vpiCreateAprilTagDetector(uint64_t backends, int32_t width, int32_t height,
                                    const VPIAprilTagDecodeParams *params, VPIPayload *out);
VPIStatus vpiSubmitAprilTagDetector(VPIStream stream, uint64_t backend, VPIPayload handle, uint32_t max_detections,
                                    VPIImage input, VPIArray output);
VPIStatus vpiSubmitAprilTagPoseEstimation(VPIStream stream, uint64_t backend, VPIArray detections,
                                          const VPICameraIntrinsic intrinsics, float tag_size, VPIArray poses);

#pragma GCC visibility pop

#endif
