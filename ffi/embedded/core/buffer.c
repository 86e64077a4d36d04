#include "buffer.h"

static pthread_cond_t job_ended = PTHREAD_COND_INITIALIZER;

emb_buffer *emb_buffer_root(emb_buffer *buffer) {
    while (buffer->parent) buffer = buffer->parent;
    return buffer;
}

/* Gives a new buffer its memory. On failure the buffer is destroyed. */
VPIStatus emb_buffer_allocate(emb_buffer *buffer, size_t size) {
    VPIStatus status = emb_storage_allocate(&buffer->storage, size);
    if (status != VPI_SUCCESS) emb_object_destroy(&buffer->object);
    return status;
}

/* Fails for a view that has outlived an image above it, which VPI leaves undefined. */
VPIStatus emb_buffer_check_parents(const emb_buffer *buffer) {
    while ((buffer = buffer->parent)) {
        if (!buffer->object.handle) return EMB_FAIL(VPI_ERROR_INVALID_OPERATION, "The view's parent was destroyed");
    }
    return VPI_SUCCESS;
}

static VPIStatus check_not_queued(const emb_buffer *buffer) {
    if (!buffer->jobs) return VPI_SUCCESS;
    return EMB_FAIL(VPI_ERROR_BUFFER_LOCKED, "The %s is in use by a stream: sync it first", buffer->object.class->name);
}

/* Fails if the buffer, or a view below it, is locked or queued on a stream. */
VPIStatus emb_buffer_check_idle(const emb_buffer *buffer) {
    if (buffer->locks) return EMB_FAIL(VPI_ERROR_BUFFER_LOCKED, "The %s is locked", buffer->object.class->name);
    return check_not_queued(buffer);
}

/* Fails unless the buffer may be pointed at other memory now. */
VPIStatus emb_buffer_check_rebind(const emb_buffer *buffer) {
    const char *name = buffer->object.class->name;
    if (!buffer->is_wrapper) return EMB_FAIL(VPI_ERROR_INVALID_OPERATION, "The %s was not created as a wrapper", name);
    if (buffer->locks) return EMB_FAIL(VPI_ERROR_INVALID_OPERATION, "The %s is locked", name);
    return check_not_queued(buffer);
}

static void add_locks(emb_buffer *buffer, int64_t count) {
    buffer->own_locks += count;
    for (; buffer; buffer = buffer->parent) buffer->locks += count;
}

/* Takes one more lock, without waiting. Locks nest only in the mode that the family already has. */
VPIStatus emb_buffer_lock(emb_buffer *buffer, VPILockMode mode) {
    static const char *const modes[] = {NULL, "READ", "WRITE", "READ_WRITE"};
    const char *name = buffer->object.class->name;
    if (mode < VPI_LOCK_READ || mode > VPI_LOCK_READ_WRITE) {
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "%d is not a lock mode", (int)mode);
    }
    if (!(buffer->object.flags & VPI_BACKEND_CPU)) {
        return EMB_FAIL(VPI_ERROR_INVALID_OPERATION, "Host access needs the CPU backend, which the %s lacks", name);
    }
    EMB_TRY(emb_buffer_check_parents(buffer));
    emb_buffer *root = emb_buffer_root(buffer);
    EMB_TRY(check_not_queued(root));
    if (root->locks && root->mode != mode) {
        return EMB_FAIL(VPI_ERROR_BUFFER_LOCKED, "Cannot lock the %s for %s while its memory is locked for %s", name,
                        modes[mode], modes[root->mode]);
    }
    root->mode = mode;
    add_locks(buffer, 1);
    return VPI_SUCCESS;
}

VPIStatus emb_buffer_unlock(emb_buffer *buffer) {
    if (!buffer->own_locks) {
        return EMB_FAIL(VPI_ERROR_INVALID_OPERATION, "The %s is not locked", buffer->object.class->name);
    }
    add_locks(buffer, -1);
    return VPI_SUCCESS;
}

/* Until the matching emb_buffer_end_job(), the buffer's memory stays where it is and cannot be locked. */
void emb_buffer_begin_job(emb_buffer *buffer) {
    for (; buffer; buffer = buffer->parent) buffer->jobs++;
}

void emb_buffer_end_job(emb_buffer *buffer) {
    for (; buffer; buffer = buffer->parent) buffer->jobs--;
    pthread_cond_broadcast(&job_ended);
}

/* Waits for the buffer's jobs, since a wrapper's owner is free to unmap its memory once Destroy returns. */
void emb_buffer_close(emb_object *object) {
    emb_buffer *buffer = (emb_buffer *)object;
    add_locks(buffer, -buffer->own_locks);
    while (buffer->jobs) emb_wait(&job_ended);
}

void emb_buffer_dispose(emb_object *object) {
    emb_buffer *buffer = (emb_buffer *)object;
    emb_storage_retire(&buffer->storage);
    if (buffer->parent) emb_object_release(&buffer->parent->object);
}
