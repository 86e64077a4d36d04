#ifndef HOST_DEFLATE_H
#define HOST_DEFLATE_H

#include "helper.h"

/* The most that a stored block holds. */
enum { DEFLATE_BLOCK = 65535 };

/* Writes up to DEFLATE_BLOCK bytes as a piece of a deflate stream that depends on no other, is not the last, and ends
 * on a whole byte. Gives its end. `out` needs room for 5 bytes more than `length`. */
uint8_t *deflate_block(uint8_t *out, const uint8_t *bytes, int length);

#endif
