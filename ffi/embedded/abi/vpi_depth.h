/* Depth from a stereo pair: algorithms/depth/. */
#ifndef EMB_VPI_DEPTH_H
#define EMB_VPI_DEPTH_H

#include "vpi_types.h"

typedef enum {
    VPI_STEREO_CONFIDENCE_ABSOLUTE = 0,
    VPI_STEREO_CONFIDENCE_RELATIVE = 1,
    VPI_STEREO_CONFIDENCE_INFERENCE = 2,
} VPIStereoDisparityConfidenceType;

typedef struct {
    int32_t maxDisparity;
    int32_t downscaleFactor;
    int8_t includeDiagonals;
} VPIStereoDisparityEstimatorCreationParams;

typedef struct {
    int32_t windowSize;
    int32_t maxDisparity;
    int32_t confidenceThreshold;
    int32_t quality;
    VPIStereoDisparityConfidenceType confidenceType;
    int32_t minDisparity;
    int32_t p1;
    int32_t p2;
    int32_t p2Alpha;
    float uniqueness;
    int8_t numPasses;
} VPIStereoDisparityEstimatorParams;

#pragma GCC visibility push(default)

VPIStatus vpiInitStereoDisparityEstimatorCreationParams(VPIStereoDisparityEstimatorCreationParams *params);
VPIStatus vpiCreateStereoDisparityEstimator(uint64_t backends, int32_t width, int32_t height, VPIImageFormat format,
                                            const VPIStereoDisparityEstimatorCreationParams *params, VPIPayload *out);
VPIStatus vpiInitStereoDisparityEstimatorParams(VPIStereoDisparityEstimatorParams *params);
VPIStatus vpiSubmitStereoDisparityEstimator(VPIStream stream, uint64_t backend, VPIPayload handle, VPIImage left,
                                            VPIImage right, VPIImage disparity, VPIImage confidence,
                                            const VPIStereoDisparityEstimatorParams *params);

#pragma GCC visibility pop

#endif
