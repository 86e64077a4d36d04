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

/* Allocates `size` bytes. They are zero, but VPI does not promise that. */
VPIStatus emb_storage_allocate(emb_storage *storage, size_t size) {
    void *block = size >= MAP_FROM ? mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0)
                                   : calloc(1, size + EMB_ALIGNMENT - 1);
    if (!block || block == MAP_FAILED) return EMB_FAIL(VPI_ERROR_OUT_OF_MEMORY, "Cannot allocate %zu bytes", size);
    size_t padding = -(uintptr_t)block % EMB_ALIGNMENT;
    *storage = (emb_storage){.data = (unsigned char *)block + padding, .block = block, .size = size};
    return VPI_SUCCESS;
}

void emb_storage_free(emb_storage *storage) {
    if (storage->size >= MAP_FROM) {
        munmap(storage->block, storage->size);
    } else {
        free(storage->block);
    }
}
