#ifndef EMB_BRIEF_H
#define EMB_BRIEF_H

#include "points.h"

/* Of the disc that a descriptor reads. */
enum { EMB_BRIEF_RADIUS = 15 };

VPIBriefDescriptor emb_brief_describe(const emb_frame *frame, float x, float y, bool steered);

#endif
