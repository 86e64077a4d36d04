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

#pragma GCC visibility push(default)

VPIStatus vpiSubmitMedianFilter(VPIStream stream, uint64_t backend, VPIImage input, VPIImage output, int32_t width,
                                int32_t height, const int8_t *mask, VPIBorderExtension border);
VPIStatus vpiSubmitErode(VPIStream stream, uint64_t backend, VPIImage input, VPIImage output, const int8_t *mask,
                         int32_t width, int32_t height, VPIBorderExtension border);
VPIStatus vpiSubmitDilate(VPIStream stream, uint64_t backend, VPIImage input, VPIImage output, const int8_t *mask,
                          int32_t width, int32_t height, VPIBorderExtension border);
VPIStatus vpiSubmitBilateralFilter(VPIStream stream, uint64_t backend, VPIImage input, VPIImage output, int32_t size,
                                   float sigma_range, float sigma_space, VPIBorderExtension border);
VPIStatus vpiSubmitConvolution(VPIStream stream, uint64_t backend, VPIImage input, VPIImage output, const float *kernel,
                               int32_t width, int32_t height, VPIBorderExtension border);
VPIStatus vpiSubmitSeparableConvolution(VPIStream stream, uint64_t backend, VPIImage input, VPIImage output,
                                        const float *kernel_x, int32_t width, const float *kernel_y, int32_t height,
                                        VPIBorderExtension border);
VPIStatus vpiCreateEqualizeHist(uint64_t backends, VPIImageFormat format, VPIPayload *out);
VPIStatus vpiSubmitEqualizeHist(VPIStream stream, uint64_t backend, VPIPayload payload, VPIImage input,
                                VPIImage output);
VPIStatus vpiInitCannyEdgeDetectorParams(VPICannyEdgeDetectorParams *params);
VPIStatus vpiCreateCannyEdgeDetector(uint64_t backends, int32_t width, int32_t height, VPIPayload *out);
VPIStatus vpiSubmitCannyEdgeDetector(VPIStream stream, uint64_t backend, VPIPayload payload, VPIImage input,
                                     VPIImage output, float strong, float weak, float edge_value, float other_value,
                                     const VPICannyEdgeDetectorParams *params);
VPIStatus vpiSubmitImageStats(VPIStream stream, uint64_t backend, VPIImage input, VPIArray output, VPIImage mask,
                              uint32_t flags);
VPIStatus vpiCreateMinMaxLoc(uint64_t backends, int32_t width, int32_t height, VPIImageFormat format, VPIPayload *out);
VPIStatus vpiSubmitMinMaxLoc(VPIStream stream, uint64_t backend, VPIPayload payload, VPIImage input, VPIArray minima,
                             VPIArray maxima);

#pragma GCC visibility pop

#endif
