#include "../runtime/status.h"

#define TYPE(name, size) [VPI_ARRAY_TYPE_##name] = {"VPI_ARRAY_TYPE_" #name, size}

static const struct {
    const char *name;
    int size;
} types[] = {
    TYPE(INVALID, 0),
    TYPE(S8, 1),
    TYPE(U8, 1),
    TYPE(S16, 2),
    TYPE(U16, 2),
    TYPE(U32, 4),
    TYPE(KEYPOINT_F32, 8),
    TYPE(HOMOGRAPHY_TRANSFORM_2D, 36),
    TYPE(KLT_TRACKED_BOUNDING_BOX, 48),
    TYPE(F32, 4),
    TYPE(KEYPOINT_U32, 8),
    TYPE(KEYPOINT_UQ1616, 8),
    TYPE(STATISTICS, 100),
    TYPE(BRIEF_DESCRIPTOR, 32),
    TYPE(MATCHES, 24),
    TYPE(DCF_TRACKED_BOUNDING_BOX, 40),
    TYPE(PYRAMIDAL_KEYPOINT_F32, 16),
    TYPE(APRILTAG_DETECTION, 84),
    TYPE(POSE, 52),
};

static VPIArrayType known(VPIArrayType type) {
    return (unsigned)type < EMB_COUNT(types) ? type : VPI_ARRAY_TYPE_INVALID;
}

/* Returns the type's C name, in static storage. */
const char *vpiArrayTypeGetName(VPIArrayType type) {
    return types[known(type)].name;
}

/* Returns the bytes in one element, or 0 for a number that is no type. */
int vpiArrayTypeGetSize(VPIArrayType type) {
    return types[known(type)].size;
}
