/* Pyramids, corners, optical flow, descriptors and the transform between two sets of points. */
#ifndef EMB_VPI_FEATURES_H
#define EMB_VPI_FEATURES_H

#include "vpi_filters.h"

#define VPI_MAX_PYRAMID_LEVEL_COUNT 10
#define VPI_MAX_MATCHES_PER_DESCRIPTOR 3
#define VPI_BRIEF_DESCRIPTOR_BIT_WIDTH 256

#define VPI_TERMINATION_CRITERIA_ITERATIONS 0x1u
#define VPI_TERMINATION_CRITERIA_EPSILON 0x2u
#define VPI_DISABLE_RBRIEF 0x1u
#define VPI_ENABLE_CROSS_CHECK 0x1u

typedef struct emb_pyramid_handle *VPIPyramid;

typedef enum {
    VPI_LK_ERROR_L1 = 0,
} VPIEpsilonType;

typedef enum {
    VPI_CORNER_SCORE_HARRIS = 0,
    VPI_CORNER_SCORE_FAST = 1,
} VPICornerScore;

typedef enum {
    VPI_XFORM_CONSTRAINED_HOMOGRAPHY_2D = 0,
} VPITransformType;

/* The spelling is VPI's. */
typedef enum {
    VPI_XFORM_ESTIM_METHOD_REGULAR = 0,
    VPI_XFORM_ESTIM_METHOD_RANSAC = 1,
} VPITransfomEstimationMethod;

typedef struct {
    float x, y, octave, layer;
} VPIPyramidalKeypointF32;

typedef struct {
    uint8_t data[VPI_BRIEF_DESCRIPTOR_BIT_WIDTH / 8];
} VPIBriefDescriptor;

typedef struct {
    int refIndex[VPI_MAX_MATCHES_PER_DESCRIPTOR];
    float distance[VPI_MAX_MATCHES_PER_DESCRIPTOR];
} VPIMatches;

typedef struct {
    float mat3[3][3];
} VPIHomographyTransform2D;

typedef struct {
    int32_t gradientSize;
    int32_t blockSize;
    float strengthThresh;
    float sensitivity;
    float minNMSDistance;
} VPIHarrisCornerDetectorParams;

typedef struct {
    uint32_t useInitialFlow;
    uint32_t termination;
    VPIEpsilonType epsilonType;
    float epsilon;
    int32_t numIterations;
    int32_t windowDimension;
} VPIOpticalFlowPyrLKParams;

typedef struct {
    VPIFASTCornerDetectorParams fastParams;
    int32_t maxFeaturesPerLevel;
    int32_t maxPyramidLevels;
    VPICornerScore scoreType;
    uint32_t flags;
} VPIORBParams;

typedef struct {
    float minRotation, maxRotation;
    float minXScale, maxXScale;
    float minYScale, maxYScale;
    float minXTranslation, maxXTranslation;
    float minYTranslation, maxYTranslation;
    float minShear, maxShear;
    int8_t isAffine;
    int8_t isIsotropicScale;
} VPIConstrainedHomography2DConfig;

typedef union {
    VPIConstrainedHomography2DConfig constrainedHomography2D;
} VPITransformConfig;

typedef struct {
    VPITransfomEstimationMethod method;
    int32_t solverMaxIterations;
    int32_t ransacMaxIterations;
    float ransacReprojErrorTolerance;
    float ransacConfidenceLevel;
    int32_t ransacSeed;
    int32_t maxRefinementIterations;
    VPITransformType xftype;
    VPITransformConfig xfcfg;
} VPITransformEstimatorParams;

#pragma GCC visibility push(default)

/* pyramid.c, gaussian_pyramid.c */
VPIStatus vpiPyramidCreate(int32_t width, int32_t height, VPIImageFormat format, int32_t levels, float scale,
                           uint64_t flags, VPIPyramid *out);
void vpiPyramidDestroy(VPIPyramid handle);
VPIStatus vpiSubmitGaussianPyramidGenerator(VPIStream stream, uint64_t backend, VPIImage input, VPIPyramid output,
                                            VPIBorderExtension border);

/* harris.c */
VPIStatus vpiInitHarrisCornerDetectorParams(VPIHarrisCornerDetectorParams *params);
VPIStatus vpiCreateHarrisCornerDetector(uint64_t backends, int32_t width, int32_t height, VPIPayload *out);
VPIStatus vpiSubmitHarrisCornerDetector(VPIStream stream, uint64_t backend, VPIPayload handle, VPIImage input,
                                        VPIArray corners, VPIArray scores, const VPIHarrisCornerDetectorParams *params);

/* optical_flow.c */
VPIStatus vpiInitOpticalFlowPyrLKParams(uint64_t backends, VPIOpticalFlowPyrLKParams *params);
VPIStatus vpiCreateOpticalFlowPyrLK(uint64_t backends, int32_t width, int32_t height, VPIImageFormat format,
                                    int32_t levels, float scale, VPIPayload *out);
VPIStatus vpiSubmitOpticalFlowPyrLK(VPIStream stream, uint64_t backend, VPIPayload handle, VPIPyramid previous,
                                    VPIPyramid current, VPIArray from, VPIArray to, VPIArray status,
                                    const VPIOpticalFlowPyrLKParams *params);

/* orb.c */
VPIStatus vpiInitORBParams(VPIORBParams *params);
VPIStatus vpiCreateORBFeatureDetector(uint64_t backends, int32_t capacity, VPIPayload *out);
VPIStatus vpiSubmitORBFeatureDetector(VPIStream stream, uint64_t backend, VPIPayload handle, VPIPyramid input,
                                      VPIArray corners, VPIArray descriptors, const VPIORBParams *params,
                                      VPIBorderExtension border);

/* matcher.c */
VPIStatus vpiSubmitBruteForceMatcher(VPIStream stream, uint64_t backend, VPIArray queries, VPIArray references,
                                     VPINormType norm, int32_t most, VPIArray matches, uint32_t flags);

/* transform_estimator.c */
VPIStatus vpiInitTransformEstimatorParams(VPITransformType type, VPITransformEstimatorParams *params);
VPIStatus vpiCreateTransformEstimator(uint64_t backends, int32_t capacity, VPIPayload *out);
VPIStatus vpiSubmitTransformEstimator(VPIStream stream, uint64_t backend, VPIPayload handle, VPIArray sources,
                                      VPIArray targets, VPIArray matches, VPIArray transform, VPIArray inliers,
                                      const VPITransformEstimatorParams *params);

#pragma GCC visibility pop

#endif
