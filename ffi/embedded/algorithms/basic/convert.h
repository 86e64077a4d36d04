/* Format conversion: convert.c decides what to compute, and the other two files compute it. */
#ifndef EMB_CONVERT_H
#define EMB_CONVERT_H

#include "../../core/job.h"

/* Pixels are converted this many at a time, so that the steps in between stay in the first-level cache. It is even. */
enum { EMB_CHUNK = 1024 };

typedef enum {
    EMB_GREY,  /* one plane whose samples are all treated alike */
    EMB_RGB,   /* three or four bytes a pixel */
    EMB_YCBCR, /* a plane of luma bytes, and one of Cb and Cr pairs */
} emb_model;

typedef struct {
    emb_job job;
    emb_model from, to;
    /* Output channel i is the sum of matrix[i][j] times input channel j, plus matrix[i][3]. Channels are in memory
     * order, and alpha is none of them. */
    float matrix[3][4];
    bool wrap;
} emb_convert_job;

VPIStatus emb_convert_any(emb_job *job);
VPIStatus emb_convert_nv12_to_rgb(emb_job *job);

#endif
