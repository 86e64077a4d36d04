/* algorithms/basic/mix.c */
#ifndef EMB_VPI_MIX_H
#define EMB_VPI_MIX_H

#include "vpi.h"

#define VPI_MIX_CHANNELS_MAX_IMAGES 4

#pragma GCC visibility push(default)

VPIStatus vpiSubmitMixChannels(VPIStream stream, uint64_t backend, VPIImage *inputs, int input_count, VPIImage *outputs,
                               int output_count, const int *from, const int *to, int count);

#pragma GCC visibility pop

#endif
