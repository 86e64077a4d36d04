/* Contexts own every other object. Each thread has a stack of them, whose top is the current one. */
#ifndef EMB_CONTEXT_H
#define EMB_CONTEXT_H

#include "object.h"

typedef struct {
    emb_object object;
    VPIParallelForConfig parallel;
} emb_context;

VPIStatus emb_context_current(emb_context **out);
VPIStatus emb_context_push(VPIContext handle);
VPIStatus emb_context_create_object(const emb_class *class, uint64_t flags, emb_object **out);

#endif
