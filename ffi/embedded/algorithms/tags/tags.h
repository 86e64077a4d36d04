/* The AprilTag detector, after Olson (2011) and Wang and Olson (2016). Several searches, at several scales, look for
 * dark blobs with four corners. Each such quad is fitted to the edges in the full image, and its cells are read.
 * Pixel centres have whole coordinates. */
#ifndef EMB_TAGS_H
#define EMB_TAGS_H

#include "../../abi/vpi_tags.h"
#include "../../core/job.h"
#include "plane.h"

enum { TAG_MAX_SIDE = 6, TAG_MAX_CODES = 587, TAG_DIRECTIONS = 16 };

typedef struct {
    VPIAprilTagFamily name;
    int side; /* cells of data, inside a black border of one cell */
    int count;
    const uint64_t *codes;
} tag_family;

/* When a pixel is dark, by the window around it. */
typedef struct {
    uint8_t quarters; /* of the way from the window's lowest value to its highest. With 0, the window's mean is used */
    uint8_t contrast; /* the least between those two values, or between the mean and the pixel */
} tag_threshold;

/* A connected set of dark pixels, known only by those that lie furthest in each direction. */
typedef struct {
    float reach[TAG_DIRECTIONS], x[TAG_DIRECTIONS], y[TAG_DIRECTIONS];
} tag_outline;

/* A quad, and what its cells say once they are read. It then starts at the tag's first corner. */
typedef struct {
    quad shape;
    int search; /* that found it. The earlier ones are the more exact */
    int id, corrected_bits;
    double margin;
} tag_reading;

typedef void tag_outline_found(void *user, const tag_outline *outline);

/* Interpolates between pixels, and repeats those at the edge. */
static inline float tag_sample(const emb_plane *image, point at) {
    double x = lesser(greater(at.x, 0), image->width - 1), y = lesser(greater(at.y, 0), image->height - 1);
    int left = (int)x, top = (int)y, right = left + (x > left);
    const unsigned char *above = emb_row(image, top), *below = emb_row(image, top + (y > top));
    float across = (float)(x - left), down = (float)(y - top);
    float upper = above[left] + across * (float)(above[right] - above[left]);
    return upper + down * (below[left] + across * (float)(below[right] - below[left]) - upper);
}

/* The grey at a place in a tag's margin, or just outside the edge if that is lighter: margins are often cut narrow. */
static inline float tag_sample_margin(const emb_plane *image, point edge, point place) {
    point out = minus(place, edge);
    float far = tag_sample(image, place), near = tag_sample(image, along(edge, out, lesser(0.75 / length(out), 1)));
    return far > near ? far : near;
}

/* families.c */
const tag_family *emb_tag_family(VPIAprilTagFamily name);

/* threshold.c */
typedef struct {
    const emb_plane *image;
    tag_threshold rule;
    uint8_t *memory; /* zeroed, of emb_tag_threshold_bytes() */
} tag_thresholder;

size_t emb_tag_threshold_bytes(ptrdiff_t width);
const uint8_t *emb_tag_dark_row(const tag_thresholder *thresholder, ptrdiff_t y);

/* blobs.c */
VPIStatus emb_tag_find_blobs(const emb_plane *image, tag_threshold rule, tag_outline_found *found, void *user);

/* quad.c */
bool emb_tag_quad_of(const tag_outline *outline, int scale, quad *shape);
bool emb_tag_is_likely(const emb_plane *image, const quad *shape, int cells);

/* edges.c */
typedef struct {
    double reach;     /* how far from a side its edge is sought at first, in pixels */
    int stations;     /* at most, along each side */
    int rounds;       /* at most */
    double tolerance; /* a round that moves no corner further is the last */
} tag_effort;

bool emb_tag_fit_edges(const emb_plane *image, quad *shape, int cells, tag_effort effort);

/* decode.c */
bool emb_tag_decode(const emb_plane *image, const tag_family *family, int max_corrected, tag_reading *tag);

/* readings.c */
typedef struct {
    tag_reading *tags;
    size_t count;
    bool out_of_memory;
} tag_list;

void emb_tag_append(tag_list *list, const tag_reading *tag);
bool emb_tag_coincide(const quad *a, const quad *b);
void emb_tag_sift(tag_list *list);

#endif
