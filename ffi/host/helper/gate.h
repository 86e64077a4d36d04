/* Guards memory that other threads read while the main thread may want it back at any time. */
#ifndef HOST_GATE_H
#define HOST_GATE_H

#include <stdatomic.h>

#include "helper.h"

/* It starts as zeros. */
typedef struct {
    atomic_int inside, closed;
} gate;

/* Whether the memory may be read until gate_leave(), which must follow soon. */
bool gate_enter(gate *g);

void gate_leave(gate *g);

#endif
