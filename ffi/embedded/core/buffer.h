/* What arrays and images share: memory, host locks, and use by streams.
 *
 * An image and its views form a tree, a family, whose root has the memory. The family is either locked, all of it in
 * one mode, or queued on streams, or idle. Only a family that is locked for reading can be queued as well, as an input.
 */
#ifndef EMB_BUFFER_H
#define EMB_BUFFER_H

#include "../runtime/storage.h"
#include "object.h"

typedef struct emb_buffer {
    emb_object object;
    emb_storage storage;       /* empty for wrappers and views */
    struct emb_buffer *parent; /* a view's parent, which it holds a reference to */
    bool is_wrapper;
    int64_t own_locks; /* taken through this handle */
    int64_t locks;     /* on this buffer and the views below it */
    int64_t jobs;      /* queued on this buffer and the views below it */
    VPILockMode mode;  /* of the family's locks; kept at the root */
} emb_buffer;

emb_buffer *emb_buffer_root(emb_buffer *buffer);
VPIStatus emb_buffer_allocate(emb_buffer *buffer, size_t size);
VPIStatus emb_buffer_check_parents(const emb_buffer *buffer);
VPIStatus emb_buffer_check_idle(const emb_buffer *buffer);
VPIStatus emb_buffer_check_rebind(const emb_buffer *buffer);
VPIStatus emb_buffer_lock(emb_buffer *buffer, VPILockMode mode);
VPIStatus emb_buffer_unlock(emb_buffer *buffer);
void emb_buffer_begin_job(emb_buffer *buffer);
void emb_buffer_end_job(emb_buffer *buffer);
void emb_buffer_close(emb_object *object);
void emb_buffer_dispose(emb_object *object);

#endif
