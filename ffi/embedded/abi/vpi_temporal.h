/* Algorithms that learn from a sequence of frames. */
#ifndef EMB_VPI_TEMPORAL_H
#define EMB_VPI_TEMPORAL_H

#include "vpi_types.h"

typedef enum {
    VPI_TNR_PRESET_DEFAULT = 0,
    VPI_TNR_PRESET_OUTDOOR_LOW_LIGHT = 1,
    VPI_TNR_PRESET_OUTDOOR_MEDIUM_LIGHT = 2,
    VPI_TNR_PRESET_OUTDOOR_HIGH_LIGHT = 3,
    VPI_TNR_PRESET_INDOOR_LOW_LIGHT = 4,
    VPI_TNR_PRESET_INDOOR_MEDIUM_LIGHT = 5,
    VPI_TNR_PRESET_INDOOR_HIGH_LIGHT = 6,
} VPITNRPreset;

typedef enum {
    VPI_TNR_DEFAULT = 0,
    VPI_TNR_V1 = 1,
    VPI_TNR_V2 = 2,
    VPI_TNR_V3 = 3,
} VPITNRVersion;

typedef struct {
    VPITNRPreset preset;
    float strength;
} VPITNRParams;

typedef struct {
    float varThreshold;
    uint8_t detectShadow;
    uint8_t shadowPixelValue;
    float learningRate;
} VPIBackgroundSubtractorParams;

#pragma GCC visibility push(default)

/* background.c */
VPIStatus vpiInitBackgroundSubtractorParams(VPIBackgroundSubtractorParams *params);
VPIStatus vpiCreateBackgroundSubtractor(uint64_t backends, int32_t width, int32_t height, VPIImageFormat format,
                                        VPIPayload *out);
VPIStatus vpiSubmitBackgroundSubtractor(VPIStream stream, uint64_t backend, VPIPayload handle, VPIImage input,
                                        VPIImage mask, VPIImage background,
                                        const VPIBackgroundSubtractorParams *params);

/* denoise.c */
VPIStatus vpiInitTemporalNoiseReductionParams(VPITNRParams *params);
VPIStatus vpiCreateTemporalNoiseReduction(uint64_t backends, int32_t width, int32_t height, VPIImageFormat format,
                                          VPITNRVersion version, VPIPayload *out);
VPIStatus vpiSubmitTemporalNoiseReduction(VPIStream stream, uint64_t backend, VPIPayload handle, VPIImage previous,
                                          VPIImage input, VPIImage output, const VPITNRParams *params);

#pragma GCC visibility pop

#endif
