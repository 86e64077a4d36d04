/* The last step of Canny's detector: weak marks that are chained to an edge become edges. */
#ifndef EMB_HYSTERESIS_H
#define EMB_HYSTERESIS_H

#include <stddef.h>
#include <stdint.h>

/* A mark is 0, EMB_WEAK, or any even number that has the bit EMB_EDGE. */
enum { EMB_WEAK = 0x01, EMB_EDGE = 0x80 };

void emb_follow_edges(uint8_t *first, const uint8_t *end, ptrdiff_t pitch);

#endif
