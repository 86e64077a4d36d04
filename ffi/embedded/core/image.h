#ifndef EMB_IMAGE_H
#define EMB_IMAGE_H

#include "../formats/format.h"
#include "buffer.h"

typedef struct {
    emb_buffer buffer;
    VPIImageFormat format;
    VPIImageFormat wrapped_format; /* a wrapper's format before its colour spec was overridden */
    VPIRectangleI rect;            /* the size, and a view's place in its parent */
    struct {
        unsigned char *data;
        int32_t pitch;
    } planes[EMB_MAX_PLANES]; /* unused in a view, which follows its parent */
} emb_image;

extern const emb_class emb_image_class;

VPIStatus emb_image_check_shape(int32_t width, int32_t height, VPIImageFormat format);
VPIStatus emb_image_check_buffer_type(VPIImageBufferType type);
VPIStatus emb_image_new(int32_t width, int32_t height, VPIImageFormat format, uint64_t flags, emb_image **out);
VPIRectangleI emb_image_rect_in_root(const emb_image *image);
VPIImageBufferPitchLinear emb_image_pixels(emb_image *image);

#endif
