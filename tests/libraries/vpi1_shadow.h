/* VPI 1's wrappers, made to need Invalidate: each works on a shadow of the caller's memory. The shadow is refreshed
 * only by Invalidate, which discards what it held. The bytes that changed in it go back only at a lock or unlock. */
#include <stdlib.h>
#include <string.h>

#include "shim.h"

typedef struct shadow {
    struct shadow *next;
    const emb_buffer *buffer;
    int count;
    struct span {
        unsigned char *original, *copy, *last_seen;
        size_t size;
    } spans[EMB_MAX_PLANES];
} shadow;

static shadow *shadows;

SHIM_WRAP(emb_buffer_unlock);
SHIM_WRAP(emb_buffer_lock);
SHIM_WRAP(emb_buffer_dispose);

static shadow **find_shadow(const emb_buffer *buffer) {
    shadow **link = &shadows;
    while (*link && (*link)->buffer != buffer) link = &(*link)->next;
    return link;
}

static void drop_shadow(const emb_buffer *buffer) {
    shadow **link = find_shadow(buffer), *found = *link;
    if (!found) return;
    *link = found->next;
    for (int i = 0; i < found->count; i++) free(found->spans[i].copy);
    free(found);
}

static void *allocate(size_t size) {
    void *memory = calloc(1, size + 1);
    if (!memory) abort();
    return memory;
}

static shadow *new_shadow(const emb_buffer *buffer) {
    drop_shadow(buffer);
    shadow *made = allocate(sizeof *made);
    *made = (shadow){.next = shadows, .buffer = buffer};
    return shadows = made;
}

static void refresh(const struct span *span) {
    memcpy(span->copy, span->original, span->size);
    memcpy(span->last_seen, span->copy, span->size);
}

/* Returns the copy that stands in for `original`. */
static void *add_span(shadow *owner, void *original, int64_t size) {
    unsigned char *copy = allocate(2 * (size_t)size);
    owner->spans[owner->count] = (struct span){original, copy, copy + size, (size_t)size};
    refresh(&owner->spans[owner->count++]);
    return copy;
}

static void write_back(const emb_buffer *buffer) {
    const shadow *found = *find_shadow(buffer);
    for (int i = 0; found && i < found->count; i++) {
        const struct span *span = &found->spans[i];
        for (size_t at = 0; at < span->size; at++) {
            if (span->copy[at] != span->last_seen[at]) span->original[at] = span->last_seen[at] = span->copy[at];
        }
    }
}

static VPIStatus invalidate(const emb_buffer *buffer) {
    const shadow *found = *find_shadow(buffer);
    if (!found) return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "The %s is not a wrapper", buffer->object.class->name);
    if (buffer->jobs) return emb_buffer_check_idle(buffer);
    for (int i = 0; i < found->count; i++) refresh(&found->spans[i]);
    return VPI_SUCCESS;
}

static VPIStatus shadow_image(VPIImage handle) {
    EMB_ENTER();
    EMB_FIND(emb_image, image, handle);
    shadow *made = new_shadow(&image->buffer);
    VPIImageBufferPitchLinear pixels = emb_image_pixels(image);
    for (int i = 0; i < pixels.numPlanes; i++) {
        int64_t last_row = (int64_t)(pixels.planes[i].height - 1) * pixels.planes[i].pitchBytes;
        image->planes[i].data =
            add_span(made, image->planes[i].data, last_row + emb_format_row_bytes(image->format, image->rect.width, i));
    }
    return VPI_SUCCESS;
}

static VPIStatus shadow_array(VPIArray handle) {
    EMB_ENTER();
    EMB_FIND(emb_array, array, handle);
    shadow *made = new_shadow(&array->buffer);
    VPIArrayBufferAOS *elements = &array->elements;
    int64_t last = (int64_t)(elements->capacity - 1) * elements->strideBytes;
    elements->data = add_span(made, elements->data, last < 0 ? 0 : last + vpiArrayTypeGetSize(elements->type));
    elements->sizePointer = add_span(made, elements->sizePointer, sizeof *elements->sizePointer);
    return VPI_SUCCESS;
}

VPIStatus __wrap_emb_buffer_unlock(emb_buffer *buffer) {
    write_back(buffer);
    return __real_emb_buffer_unlock(buffer);
}

VPIStatus __wrap_emb_buffer_lock(emb_buffer *buffer, VPILockMode mode) {
    EMB_TRY(__real_emb_buffer_lock(buffer, mode));
    write_back(buffer);
    return VPI_SUCCESS;
}

void __wrap_emb_buffer_dispose(emb_object *object) {
    drop_shadow((emb_buffer *)object);
    __real_emb_buffer_dispose(object);
}
