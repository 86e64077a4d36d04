#include "storage.h"

#include <stdlib.h>
#include <sys/mman.h>

/* Blocks from this size up are mapped: they cost nothing until touched, and go straight back to the system, where
 * malloc would keep frame-sized blocks in its heap. AddressSanitizer guards only what malloc returns. */
#ifdef __SANITIZE_ADDRESS__
#define MAP_FROM ((size_t)1 << 30)
#else
#define MAP_FROM ((size_t)64 << 10)
#endif

/* Unmapping holds up every thread that maps memory, so a large block goes in pieces of this size. */
#define PIECE ((size_t)16 << 20)

/* Blocks that this thread has still to free. Each holds its own entry. */
static _Thread_local struct retired {
    emb_storage storage;
    struct retired *next;
} * retired;

/* Allocates `size` bytes. They are zero, as VPI promises of new images and arrays. */
VPIStatus emb_storage_allocate(emb_storage *storage, size_t size) {
    void *block = size >= MAP_FROM ? mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0)
                                   : calloc(1, size + EMB_ALIGNMENT - 1);
    if (!block || block == MAP_FAILED) return EMB_FAIL(VPI_ERROR_OUT_OF_MEMORY, "Cannot allocate %zu bytes", size);
    size_t padding = -(uintptr_t)block % EMB_ALIGNMENT;
    *storage = (emb_storage){.data = (unsigned char *)block + padding, .block = block, .size = size};
    return VPI_SUCCESS;
}

void emb_storage_free(emb_storage *storage) {
    if (storage->size < MAP_FROM) {
        free(storage->block);
        return;
    }
    for (size_t at = 0; at < storage->size; at += PIECE) {
        munmap(storage->data + at, storage->size - at < PIECE ? storage->size - at : PIECE);
    }
}

/* For a caller that holds the mutex. Gigabytes take long to free, so they wait for emb_storage_free_retired(). */
void emb_storage_retire(emb_storage *storage) {
    if (storage->size <= PIECE) {
        emb_storage_free(storage);
        return;
    }
    struct retired *entry = (struct retired *)storage->data;
    *entry = (struct retired){*storage, retired};
    retired = entry;
}

bool emb_storage_any_retired(void) {
    return retired;
}

void emb_storage_free_retired(void) {
    while (retired) {
        emb_storage storage = retired->storage;
        retired = retired->next;
        emb_storage_free(&storage);
    }
}
