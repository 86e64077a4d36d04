#include "status.h"

#include <stdarg.h>
#include <stdio.h>

static _Thread_local VPIStatus last_status;
static _Thread_local char last_message[VPI_MAX_STATUS_MESSAGE_LENGTH];

void emb_status_set(VPIStatus status, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(last_message, sizeof last_message, format, arguments);
    va_end(arguments);
    last_status = status;
}

void emb_status_clear(void) {
    last_status = VPI_SUCCESS;
}

/* Returns the status's C name, in static storage. Never NULL, even for a number that is no status. */
const char *vpiStatusGetName(VPIStatus status) {
#define NAME(status) [status] = #status
    static const char *const names[] = {
        NAME(VPI_SUCCESS),
        NAME(VPI_ERROR_NOT_IMPLEMENTED),
        NAME(VPI_ERROR_INVALID_ARGUMENT),
        NAME(VPI_ERROR_INVALID_IMAGE_FORMAT),
        NAME(VPI_ERROR_INVALID_ARRAY_TYPE),
        NAME(VPI_ERROR_INVALID_PAYLOAD_TYPE),
        NAME(VPI_ERROR_INVALID_OPERATION),
        NAME(VPI_ERROR_INVALID_CONTEXT),
        NAME(VPI_ERROR_DEVICE),
        NAME(VPI_ERROR_NOT_READY),
        NAME(VPI_ERROR_BUFFER_LOCKED),
        NAME(VPI_ERROR_OUT_OF_MEMORY),
        NAME(VPI_ERROR_INTERNAL),
    };
#undef NAME
    return (unsigned)status < EMB_COUNT(names) ? names[status] : "unknown status";
}

/* Returns the outcome of this thread's last call on an object, and copies its message, cut to `size` bytes with the
 * terminator. `message` may be NULL. A call that succeeds replaces an earlier error. */
VPIStatus vpiPeekAtLastStatusMessage(char *message, int32_t size) {
    if (message && size > 0) snprintf(message, (size_t)size, "%s", last_status ? last_message : "Success");
    return last_status;
}

/* Like vpiPeekAtLastStatusMessage(), and resets the status. */
VPIStatus vpiGetLastStatusMessage(char *message, int32_t size) {
    VPIStatus status = vpiPeekAtLastStatusMessage(message, size);
    emb_status_clear();
    return status;
}

VPIStatus vpiPeekAtLastStatus(void) {
    return vpiPeekAtLastStatusMessage(NULL, 0);
}

VPIStatus vpiGetLastStatus(void) {
    return vpiGetLastStatusMessage(NULL, 0);
}
