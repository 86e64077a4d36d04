/* Backends, and the flags that select them. */
#ifndef EMB_BACKEND_H
#define EMB_BACKEND_H

#include "object.h"

uint64_t emb_platform_backends(void);
const char *emb_backend_name(uint64_t backends);
VPIStatus emb_resolve_flags(const emb_class *class, uint64_t available, uint64_t *flags);

#endif
