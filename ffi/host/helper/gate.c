#include "gate.h"

#include <time.h>

bool gate_enter(gate *g) {
    if (g->closed) return false;
    g->inside++;
    /* It may have closed between the two, without having seen this reader. */
    if (!g->closed) return true;
    gate_leave(g);
    return false;
}

void gate_leave(gate *g) {
    g->inside--;
}

/* Returns once nobody is inside. It sleeps rather than spins, as a reader may need this very core. */
HOST_EXPORT(void host_gate_close(gate *g)) {
    g->closed = true;
    while (g->inside > 0) nanosleep(&(struct timespec){.tv_nsec = 20000}, NULL);
}
