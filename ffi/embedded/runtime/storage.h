/* The memory behind arrays and images. */
#ifndef EMB_STORAGE_H
#define EMB_STORAGE_H

#include <stdbool.h>
#include <stddef.h>

#include "status.h"

enum { EMB_ALIGNMENT = 64 };

/* All zeros is valid, and holds nothing. */
typedef struct {
    unsigned char *data; /* aligned to EMB_ALIGNMENT */
    void *block;         /* what to give back */
    size_t size;
} emb_storage;

VPIStatus emb_storage_allocate(emb_storage *storage, size_t size);
void emb_storage_free(emb_storage *storage);
void emb_storage_retire(emb_storage *storage);
bool emb_storage_any_retired(void);
void emb_storage_free_retired(void);

#endif
