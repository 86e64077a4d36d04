/* A shim makes another VPI out of the embedded library. tests/support/shim.ts builds it like this:
 *
 * - The embedded sources are compiled once, with every export renamed out of the way. In a shim, vpiX is theirs.
 * - Each function in the facts of the shim's version gets an export, which calls shim_vpiX if the shim has one, else
 *   vpiX. If the shim defines SHIM_STATUS, every status that is returned passes through it.
 * - VERSION is the number of the release that it stands for.
 * - A function named __wrap_emb_x replaces calls of emb_x from other files, and may call __real_emb_x. */
#ifndef SHIM_H
#define SHIM_H

#include "core/array.h"
#include "core/backend.h"
#include "core/context.h"
#include "core/image.h"

#define SHIM_VERSION(major, minor, patch) ((major)*1000000 + (minor)*10000 + (patch)*100)

/* Declares both names of a replaced function. */
#define SHIM_WRAP(function) __typeof__(function) __wrap_##function, __real_##function

/* Calls `visit` on each row of an image, or each element of an array. */
static inline void shim_visit(emb_buffer *buffer, void (*visit)(unsigned char *bytes, size_t size, void *argument),
                              void *argument) {
    if (buffer->object.class == &emb_array_class) {
        const VPIArrayBufferAOS *elements = &((emb_array *)buffer)->elements;
        size_t size = (size_t)vpiArrayTypeGetSize(elements->type);
        for (int64_t i = 0; i < elements->capacity; i++) {
            visit((unsigned char *)elements->data + i * elements->strideBytes, size, argument);
        }
    } else if (buffer->object.class == &emb_image_class) {
        VPIImageBufferPitchLinear pixels = emb_image_pixels((emb_image *)buffer);
        for (int i = 0; i < pixels.numPlanes; i++) {
            size_t size = (size_t)emb_format_row_bytes(pixels.format, pixels.planes[0].width, i);
            for (int64_t y = 0; y < pixels.planes[i].height; y++) {
                visit((unsigned char *)pixels.planes[i].data + y * pixels.planes[i].pitchBytes, size, argument);
            }
        }
    }
}

#endif
