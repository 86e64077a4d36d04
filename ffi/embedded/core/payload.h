/* What an algorithm keeps between submissions: settings, working memory, a map or a model. */
#ifndef EMB_PAYLOAD_H
#define EMB_PAYLOAD_H

#include "../runtime/storage.h"
#include "object.h"

typedef struct {
    emb_object object;
    const char *algorithm; /* the name of the jobs that may use it */
    emb_storage state;
} emb_payload;

extern const emb_class emb_payload_class;

VPIStatus emb_payload_create(const char *algorithm, uint64_t backends, size_t size, void **state, VPIPayload *out);

#endif
