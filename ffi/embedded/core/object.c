/* A handle is a slot's index in a table, with the slot's generation above it. It is checked without being followed, so
 * any value at all is safe to pass, and a slot that runs out of generations is retired, so no handle is issued twice.
 * The tag bit keeps handles clear of NULL and VPI_GLOBAL_CONTEXT, and within the 47 bits of a user-space address. */
#include "object.h"

#include <stdlib.h>

#include "../runtime/storage.h"

enum { INDEX_BITS = 24, GENERATION_BITS = 22, MAX_SLOTS = 1 << INDEX_BITS, NO_SLOT = MAX_SLOTS };

#define TAG ((uintptr_t)1 << (INDEX_BITS + GENERATION_BITS))

typedef struct {
    emb_object *object;
    uint32_t generation;
    uint32_t next_free;
} slot;

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static slot *slots;
static uint32_t slot_count, slot_capacity, first_free = NO_SLOT;
static int32_t live_count;

void emb_mutex_lock(void) {
    pthread_mutex_lock(&mutex);
}

void emb_mutex_unlock(void) {
    pthread_mutex_unlock(&mutex);
    emb_storage_free_retired();
}

/* Gives up the mutex until `condition` is signalled, or sooner. Any object without a reference may be gone by then. */
void emb_wait(pthread_cond_t *condition) {
    if (emb_storage_any_retired()) {
        emb_mutex_unlock();
        emb_mutex_lock();
    } else {
        pthread_cond_wait(condition, &mutex);
    }
}

bool emb_enter(void) {
    emb_status_clear();
    emb_mutex_lock();
    return true;
}

void emb_leave(const bool *entered) {
    if (*entered) emb_mutex_unlock();
}

static uint32_t index_of(const void *handle) {
    return (uint32_t)((uintptr_t)handle % MAX_SLOTS);
}

/* Returns the index of an unused slot, or NO_SLOT. */
static uint32_t take_slot(void) {
    if (first_free != NO_SLOT) {
        uint32_t index = first_free;
        first_free = slots[index].next_free;
        return index;
    }
    if (slot_count == slot_capacity) {
        uint32_t capacity = slot_capacity ? 2 * slot_capacity : 64;
        slot *grown = capacity <= MAX_SLOTS ? realloc(slots, capacity * sizeof *slots) : NULL;
        if (!grown) return NO_SLOT;
        slots = grown;
        slot_capacity = capacity;
    }
    slots[slot_count] = (slot){0};
    return slot_count++;
}

static void return_slot(uint32_t index) {
    slots[index].object = NULL;
    if (++slots[index].generation >> GENERATION_BITS) return;
    slots[index].next_free = first_free;
    first_free = index;
}

/* Returns a zeroed object with a handle, which holds its one reference. Without memory it sets the last error and
 * returns NULL. */
void *emb_object_new(const emb_class *class, emb_object *owner, uint64_t flags) {
    emb_object *object = calloc(1, class->size);
    uint32_t index = object ? take_slot() : NO_SLOT;
    if (index == NO_SLOT) {
        free(object);
        emb_status_set(VPI_ERROR_OUT_OF_MEMORY, "There is no memory for another %s", class->name);
        return NULL;
    }
    void *handle = (void *)(TAG | (uintptr_t)slots[index].generation << INDEX_BITS | index);
    *object = (emb_object){.class = class, .handle = handle, .flags = flags, .references = 1, .owner = owner};
    slots[index].object = object;
    live_count++;
    if (owner) {
        emb_object_retain(owner);
        object->next = owner->owned;
        object->link = &owner->owned;
        if (object->next) object->next->link = &object->next;
        owner->owned = object;
    }
    return object;
}

/* Returns the live object of that class behind `handle`. Otherwise it sets the last error and returns NULL. */
void *emb_object_find(const emb_class *class, const void *handle) {
    uint32_t index = index_of(handle);
    emb_object *object = index < slot_count ? slots[index].object : NULL;
    if (object && object->handle == handle && object->class == class) return object;
    emb_status_set(VPI_ERROR_INVALID_ARGUMENT, "The %s handle is %s", class->name,
                   handle ? "invalid or destroyed" : "NULL");
    return NULL;
}

/* Kills the object's handle and destroys what it owns. It may wait, and so give up the mutex. */
void emb_object_destroy(emb_object *object) {
    return_slot(index_of(object->handle));
    object->handle = NULL;
    live_count--;
    if (object->link) *object->link = object->next;
    if (object->next) object->next->link = object->link;
    while (object->owned) emb_object_destroy(object->owned);
    if (object->class->close) object->class->close(object);
    emb_object_release(object);
}

/* The body of an exported Destroy function, to be called without the mutex. NULL is ignored; any other bad handle
 * only sets the last error. */
void emb_handle_destroy(const emb_class *class, const void *handle) {
    EMB_ENTER();
    emb_object *object = handle ? emb_object_find(class, handle) : NULL;
    if (object) emb_object_destroy(object);
}

void emb_object_retain(emb_object *object) {
    object->references++;
}

void emb_object_release(emb_object *object) {
    if (--object->references) return;
    if (object->class->dispose) object->class->dispose(object);
    if (object->owner) emb_object_release(object->owner);
    free(object);
}

/* The number of live handles. */
int32_t emb_object_count(void) {
    return live_count;
}
