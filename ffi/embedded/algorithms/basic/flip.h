#ifndef EMB_FLIP_H
#define EMB_FLIP_H

#include "../../core/job.h"

VPIStatus emb_job_copy(const emb_job *job, VPIFlipMode mode);

#endif
