/* The calling thread's last error. */
#ifndef EMB_STATUS_H
#define EMB_STATUS_H

#include "../abi/vpi.h"

#define EMB_COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

/* Makes `status` the last error, with a message in printf's notation, and evaluates to it. Messages reach end users:
 * they say what was wrong, with the values. */
#define EMB_FAIL(status, ...) (emb_status_set(status, __VA_ARGS__), status)

/* Returns from the calling function unless `call` succeeds. */
#define EMB_TRY(call)                               \
    do {                                            \
        VPIStatus status_ = (call);                 \
        if (status_ != VPI_SUCCESS) return status_; \
    } while (0)

/* Returns from the calling function if the pointer parameter is NULL. */
#define EMB_NOT_NULL(parameter)                                                                                       \
    do {                                                                                                              \
        if (!(parameter)) return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "Parameter '%s' must not be NULL", #parameter); \
    } while (0)

__attribute__((cold, format(printf, 2, 3))) void emb_status_set(VPIStatus status, const char *format, ...);
void emb_status_clear(void);

#endif
