/* Copies between memory whose rows lie differently far apart. */
#include <string.h>

#include "helper.h"

HOST_EXPORT(void host_copy_rows(uint8_t *to, int32_t to_pitch, const uint8_t *from, int32_t from_pitch,
                                int32_t row_bytes, int32_t rows)) {
    for (ptrdiff_t y = 0; y < rows; y++) memcpy(to + y * to_pitch, from + y * from_pitch, (size_t)row_bytes);
}
