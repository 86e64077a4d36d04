/* Points, the projection of a square, and small systems of equations. */
#ifndef EMB_TAGS_PLANE_H
#define EMB_TAGS_PLANE_H

#include <math.h>
#include <stdbool.h>

typedef struct {
    double x, y;
} point;

/* The corners of the ideal tag, whose y runs down: bottom left, bottom right, top right, top left. */
static const point TAG_CORNERS[4] = {{-1, 1}, {1, 1}, {1, -1}, {-1, -1}};

/* Their images, which run anticlockwise on the screen. */
typedef struct {
    point corners[4];
} quad;

typedef struct {
    double m[3][3];
} homography;

enum { FIT_MAX_TERMS = 6 };

/* The normal equations of a linear least-squares fit. Start with only `terms` set. */
typedef struct {
    int terms;
    double rows[FIT_MAX_TERMS][FIT_MAX_TERMS + 1];
} linear_fit;

static inline point minus(point a, point b) {
    return (point){a.x - b.x, a.y - b.y};
}

static inline point along(point from, point direction, double distance) {
    return (point){from.x + direction.x * distance, from.y + direction.y * distance};
}

static inline double cross(point a, point b) {
    return a.x * b.y - a.y * b.x;
}

static inline double length(point a) {
    return sqrt(a.x * a.x + a.y * a.y);
}

static inline point project(const homography *h, double x, double y) {
    double scale = 1 / (h->m[2][0] * x + h->m[2][1] * y + h->m[2][2]);
    return (point){(h->m[0][0] * x + h->m[0][1] * y + h->m[0][2]) * scale,
                   (h->m[1][0] * x + h->m[1][1] * y + h->m[1][2]) * scale};
}

bool emb_quad_is_convex(const quad *shape);
homography emb_quad_homography(const quad *shape);
void emb_fit_add(linear_fit *fit, const double *terms, double value, double weight);
bool emb_fit_solve(linear_fit *fit, double *solution);

#endif
