#include <string.h>

#include "helper.h"

/* Copies `rows` rows of `row_bytes` each between memory of two pitches. */
HOST_EXPORT(void host_copy_rows(uint8_t *to, int64_t to_pitch, const uint8_t *from, int64_t from_pitch,
                                int64_t row_bytes, int64_t rows)) {
    for (int64_t y = 0; y < rows; y++) memcpy(to + y * to_pitch, from + y * from_pitch, (size_t)row_bytes);
}
