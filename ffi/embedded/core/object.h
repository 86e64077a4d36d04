/* What contexts, arrays, images, streams and payloads share: a handle, an owner, a reference count and one mutex.
 *
 * The mutex guards every field of every object. It is never held while pixels are processed, so there is little to
 * contend for. Internal functions that take or return an object expect it held, unless they say otherwise. */
#ifndef EMB_OBJECT_H
#define EMB_OBJECT_H

#include <pthread.h>
#include <stdbool.h>
#include <stddef.h>

#include "../runtime/status.h"

typedef struct emb_object emb_object;

typedef struct {
    const char *name;              /* for messages */
    size_t size;                   /* of the struct that begins with an emb_object */
    uint64_t flags;                /* those that it takes besides backends and VPI_REQUIRE_BACKENDS */
    void (*close)(emb_object *);   /* optional: runs once the handle is dead, and may wait */
    void (*dispose)(emb_object *); /* optional: runs when the last reference goes */
} emb_class;

/* VPI takes these for contexts, streams, arrays, images and pyramids alike. */
#define EMB_COMMON_FLAGS (VPI_EXCLUSIVE_STREAM_ACCESS | VPI_RESTRICT_MEM_USAGE)

struct emb_object {
    const emb_class *class;
    void *handle; /* NULL once destroyed */
    uint64_t flags;
    size_t references;
    emb_object *owner;        /* the context; NULL for a context */
    emb_object *owned;        /* a context's objects, newest first */
    emb_object *next, **link; /* the place in the owner's list */
};

/* Opens an exported function: clears the thread's last error and holds the mutex until the function returns. */
#define EMB_ENTER() __attribute__((cleanup(emb_leave), unused)) const bool entered_ = emb_enter()

bool emb_enter(void);
void emb_leave(const bool *entered);
void emb_mutex_lock(void);
void emb_mutex_unlock(void);
void emb_wait(pthread_cond_t *condition);

/* Declares `name` as the object behind `handle`, or returns from the calling function. */
#define EMB_FIND(type, name, handle)                     \
    type *name = emb_object_find(&type##_class, handle); \
    if (!name) return VPI_ERROR_INVALID_ARGUMENT

void *emb_object_new(const emb_class *class, emb_object *owner, uint64_t flags);
void *emb_object_find(const emb_class *class, const void *handle);
void emb_object_destroy(emb_object *object);
void emb_handle_destroy(const emb_class *class, const void *handle);
void emb_object_retain(emb_object *object);
void emb_object_release(emb_object *object);
int32_t emb_object_count(void);

#endif
