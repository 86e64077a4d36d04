#ifndef EMB_ARRAY_H
#define EMB_ARRAY_H

#include "buffer.h"

typedef struct {
    emb_buffer buffer;
    VPIArrayBufferAOS elements; /* its sizePointer is the caller's for a wrapper, else &own_size */
    int32_t own_size;
} emb_array;

extern const emb_class emb_array_class;

#endif
