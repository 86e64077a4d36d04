/* Filters, edges and measurements of an image. */
#ifndef EMB_VPI_FILTERS_H
#define EMB_VPI_FILTERS_H

#include "vpi_types.h"

#define VPI_STAT_PIXEL_COUNT UINT32_C(0x1)
#define VPI_STAT_SUM UINT32_C(0x2)
#define VPI_STAT_MEAN UINT32_C(0x7)
#define VPI_STAT_VARIANCE UINT32_C(0xf)
#define VPI_STAT_COVARIANCE UINT32_C(0x1f)

typedef enum {
    VPI_NORM_L1 = 0,
    VPI_NORM_L2 = 1,
    VPI_NORM_HAMMING = 2,
} VPINormType;

typedef enum {
    VPI_GRADIENT_SOBEL = 0,
    VPI_GRADIENT_BLUR_PREWITT = 1,
} VPIGradientMethod;

typedef struct {
    VPINormType normType;
    VPIGradientMethod gradMethod;
    int32_t gradientSize;
} VPICannyEdgeDetectorParams;

typedef struct {
    float mean[4];
    float covariance[4][4];
    int32_t pixelCount;
    float sum[4];
} VPIStats;

#endif
