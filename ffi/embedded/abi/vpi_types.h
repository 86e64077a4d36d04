/* Handles, flags, enumerations and structures of the binary interface. */
#ifndef EMB_VPI_TYPES_H
#define EMB_VPI_TYPES_H

#include "vpi_formats.h"

#define VPI_MAX_PLANE_COUNT 6
#define VPI_MAX_STATUS_MESSAGE_LENGTH 256

/* Handles are tokens, not addresses: see object.c. */
typedef struct emb_context_handle *VPIContext;
typedef struct emb_array_handle *VPIArray;
typedef struct emb_image_handle *VPIImage;
typedef struct emb_stream_handle *VPIStream;
typedef struct emb_payload_handle *VPIPayload;
typedef struct emb_cuda_context *CUcontext;

#define VPI_GLOBAL_CONTEXT ((VPIContext)UINT64_C(0x610ba1c1d))

#define VPI_BACKEND_MASK UINT64_C(0xffff)
#define VPI_BACKEND_ALL UINT64_C(0x3f)
#define VPI_EXCLUSIVE_STREAM_ACCESS UINT64_C(0x10000)
#define VPI_RESTRICT_MEM_USAGE UINT64_C(0x20000)
#define VPI_REQUIRE_BACKENDS UINT64_C(0x40000)
#define VPI_STREAM_GREEDY UINT64_C(0x8000000000000000)
#define VPI_PRECISE UINT64_C(0x2)
#define VPI_ACCUMULATE_OUTPUT UINT64_C(0x8)

typedef enum {
    VPI_SUCCESS = 0,
    VPI_ERROR_NOT_IMPLEMENTED = 1,
    VPI_ERROR_INVALID_ARGUMENT = 2,
    VPI_ERROR_INVALID_IMAGE_FORMAT = 3,
    VPI_ERROR_INVALID_ARRAY_TYPE = 4,
    VPI_ERROR_INVALID_PAYLOAD_TYPE = 5,
    VPI_ERROR_INVALID_OPERATION = 6,
    VPI_ERROR_INVALID_CONTEXT = 7,
    VPI_ERROR_DEVICE = 8,
    VPI_ERROR_NOT_READY = 9,
    VPI_ERROR_BUFFER_LOCKED = 10,
    VPI_ERROR_OUT_OF_MEMORY = 11,
    VPI_ERROR_INTERNAL = 12,
} VPIStatus;

typedef enum {
    VPI_BACKEND_CPU = 1,
    VPI_BACKEND_CUDA = 2,
    VPI_BACKEND_PVA = 4,
    VPI_BACKEND_VIC = 8,
    VPI_BACKEND_NVENC = 16,
    VPI_BACKEND_OFA = 32,
    VPI_BACKEND_INVALID = 32768,
} VPIBackend;

typedef enum {
    VPI_LOCK_READ = 1,
    VPI_LOCK_WRITE = 2,
    VPI_LOCK_READ_WRITE = 3,
} VPILockMode;

typedef enum {
    VPI_ARRAY_TYPE_INVALID = 0,
    VPI_ARRAY_TYPE_S8 = 1,
    VPI_ARRAY_TYPE_U8 = 2,
    VPI_ARRAY_TYPE_S16 = 3,
    VPI_ARRAY_TYPE_U16 = 4,
    VPI_ARRAY_TYPE_U32 = 5,
    VPI_ARRAY_TYPE_KEYPOINT_F32 = 6,
    VPI_ARRAY_TYPE_HOMOGRAPHY_TRANSFORM_2D = 7,
    VPI_ARRAY_TYPE_KLT_TRACKED_BOUNDING_BOX = 8,
    VPI_ARRAY_TYPE_F32 = 9,
    VPI_ARRAY_TYPE_KEYPOINT_U32 = 10,
    VPI_ARRAY_TYPE_KEYPOINT_UQ1616 = 11,
    VPI_ARRAY_TYPE_STATISTICS = 12,
    VPI_ARRAY_TYPE_BRIEF_DESCRIPTOR = 13,
    VPI_ARRAY_TYPE_MATCHES = 14,
    VPI_ARRAY_TYPE_DCF_TRACKED_BOUNDING_BOX = 15,
    VPI_ARRAY_TYPE_PYRAMIDAL_KEYPOINT_F32 = 16,
    VPI_ARRAY_TYPE_APRILTAG_DETECTION = 17,
    VPI_ARRAY_TYPE_POSE = 18,
} VPIArrayType;

typedef enum {
    VPI_ARRAY_BUFFER_INVALID = 0,
    VPI_ARRAY_BUFFER_HOST_AOS = 1,
    VPI_ARRAY_BUFFER_CUDA_AOS = 2,
} VPIArrayBufferType;

typedef enum {
    VPI_IMAGE_BUFFER_INVALID = 0,
    VPI_IMAGE_BUFFER_HOST_PITCH_LINEAR = 1,
    VPI_IMAGE_BUFFER_CUDA_PITCH_LINEAR = 2,
    VPI_IMAGE_BUFFER_CUDA_ARRAY = 3,
    VPI_IMAGE_BUFFER_EGLIMAGE = 4,
    VPI_IMAGE_BUFFER_NVBUFFER = 5,
} VPIImageBufferType;

typedef enum {
    VPI_INTERP_NULL = 0,
    VPI_INTERP_NEAREST = 1,
    VPI_INTERP_LINEAR = 2,
    VPI_INTERP_CATMULL_ROM = 3,
} VPIInterpolationType;

typedef enum {
    VPI_BORDER_ZERO = 0,
    VPI_BORDER_CLAMP = 1,
    VPI_BORDER_REFLECT = 2,
    VPI_BORDER_MIRROR = 3,
    VPI_BORDER_LIMITED = 4,
    VPI_BORDER_INVALID = 5,
} VPIBorderExtension;

typedef enum {
    VPI_CONVERSION_CLAMP = 0,
    VPI_CONVERSION_CAST = 1,
    VPI_CONVERSION_INVALID = 255,
} VPIConversionPolicy;

typedef enum {
    VPI_FLIP_HORIZ = 1,
    VPI_FLIP_VERT = 2,
    VPI_FLIP_BOTH = 3,
} VPIFlipMode;

typedef void (*VPIParallelTask)(int task_id, int thread_id, void *vpi_data);
typedef void (*VPIParallelForCallback)(VPIParallelTask task, int task_count, void *vpi_data, void *user_data);

typedef struct {
    int maxThreads;
    VPIParallelForCallback callback;
    void *userData;
} VPIParallelForConfig;

typedef struct {
    VPIArrayType type;
    int32_t *sizePointer;
    int32_t capacity;
    int32_t strideBytes;
    void *data;
} VPIArrayBufferAOS;

typedef struct {
    VPIArrayBufferAOS aos;
} VPIArrayBuffer;

typedef struct {
    VPIArrayBufferType bufferType;
    VPIArrayBuffer buffer;
} VPIArrayData;

typedef struct {
    VPIPixelType pixelType;
    int32_t width;
    int32_t height;
    int32_t pitchBytes;
    void *data;
} VPIImagePlanePitchLinear;

typedef struct {
    VPIImageFormat format;
    int32_t numPlanes;
    VPIImagePlanePitchLinear planes[VPI_MAX_PLANE_COUNT];
} VPIImageBufferPitchLinear;

typedef union {
    VPIImageBufferPitchLinear pitch;
    void *cudaarray;
    void *egl;
    int fd;
} VPIImageBuffer;

typedef struct {
    VPIImageBufferType bufferType;
    VPIImageBuffer buffer;
} VPIImageData;

typedef struct {
    VPIColorSpec colorSpec;
} VPIImageWrapperParams;

typedef struct {
    int32_t x, y, width, height;
} VPIRectangleI;

typedef struct {
    float x, y;
} VPIKeypointF32;

typedef struct {
    VPIConversionPolicy policy;
    float scale;
    float offset;
    uint64_t flags;
    VPIInterpolationType chromaUpFilter;
    VPIInterpolationType chromaDownFilter;
} VPIConvertImageFormatParams;

typedef struct {
    int32_t circleRadius;
    int32_t arcLength;
    float intensityThreshold;
    int8_t nonMaxSuppression;
} VPIFASTCornerDetectorParams;

#endif
