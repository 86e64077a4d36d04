/* VPI 3, with the other answer than the embedded library's wherever VPI's documentation gives none. */
#include <stdio.h>
#include <string.h>

#include "shim.h"

enum { GARBAGE = 0xa5 };

SHIM_WRAP(emb_platform_backends);
SHIM_WRAP(emb_status_clear);
SHIM_WRAP(emb_buffer_lock);

/* What is submitted to CUDA runs on the CPU. */
uint64_t __wrap_emb_platform_backends(void) {
    return VPI_BACKEND_CPU | VPI_BACKEND_CUDA;
}

/* An error outlasts later calls that succeed. */
void __wrap_emb_status_clear(void) {}

static void scramble(unsigned char *bytes, size_t size, void *unused) {
    (void)unused;
    memset(bytes, GARBAGE, size);
}

/* Different modes nest, but a writing mode does not nest in itself. Views and parents ignore each other's locks. A
 * WRITE lock discards the content. */
VPIStatus __wrap_emb_buffer_lock(emb_buffer *buffer, VPILockMode mode) {
    if (buffer->own_locks && buffer->mode == mode && mode != VPI_LOCK_READ) {
        return EMB_FAIL(VPI_ERROR_BUFFER_LOCKED, "Already locked for writing");
    }
    emb_buffer *root = emb_buffer_root(buffer);
    VPILockMode root_mode = root->mode;
    root->mode = mode;
    VPIStatus status = __real_emb_buffer_lock(buffer, mode);
    root->mode = root_mode;
    if (status != VPI_SUCCESS) return status;
    if (buffer->own_locks == 1 || mode != VPI_LOCK_READ) buffer->mode = mode;
    if (mode == VPI_LOCK_WRITE) shim_visit(buffer, scramble, NULL);
    return VPI_SUCCESS;
}

static VPIStatus shim_vpiContextPush(VPIContext handle) {
    EMB_ENTER();
    return emb_context_push(handle);
}

static VPIStatus copy_size(VPIArray handle) {
    EMB_ENTER();
    EMB_FIND(emb_array, array, handle);
    array->own_size = *array->elements.sizePointer;
    array->elements.sizePointer = &array->own_size;
    return VPI_SUCCESS;
}

static VPIStatus shim_vpiArrayCreateWrapper(const VPIArrayData *data, uint64_t flags, VPIArray *out) {
    EMB_TRY(vpiArrayCreateWrapper(data, flags, out));
    return copy_size(*out);
}

static VPIStatus shim_vpiArraySetWrapper(VPIArray handle, const VPIArrayData *data) {
    EMB_TRY(vpiArraySetWrapper(handle, data));
    return copy_size(handle);
}

/* Other words, in a buffer that the next call overwrites. */
static const char *shim_vpiArrayTypeGetName(VPIArrayType type) {
    static _Thread_local char name[32];
    snprintf(name, sizeof name, "VPIArrayType(%d)", (int)type);
    return name;
}
