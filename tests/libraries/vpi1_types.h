/* What VPI 1 lays out or numbers differently from VPI 3. */
#include "abi/vpi.h"

#define V1_BACKEND_ALL 0xfu
#define V1_STREAM_GREEDY 0x40000u
#define V1_EXCLUSIVE_STREAM_ACCESS 0x40000000u
#define V1_DISABLE_BL_HOST_LOCK 0x80000000u

typedef VPIImagePlanePitchLinear V1ImagePlane;
typedef VPIImageBufferPitchLinear V1ImageData;

typedef struct {
    VPIArrayType format;
    int32_t *sizePointer;
    int32_t capacity;
    int32_t strideBytes;
    void *data;
} V1ArrayData;

typedef struct {
    VPIConversionPolicy policy;
    float scale;
    float offset;
    uint32_t flags;
    VPIInterpolationType chromaUpFilter;
    VPIInterpolationType chromaDownFilter;
} V1ConvertImageFormatParams;
