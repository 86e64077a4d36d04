/* Points, the projection of a square, and small systems of equations. */
#ifndef EMB_TAGS_PLANE_H
#define EMB_TAGS_PLANE_H

#include <math.h>
#include <stdbool.h>

typedef struct {
    double x, y;
} point;

typedef struct {
    point through, direction;
} line;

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

/* Unlike fmin() and fmax(), these are single instructions. They give `b` if either is not a number. */
static inline double lesser(double a, double b) {
    return a < b ? a : b;
}

static inline double greater(double a, double b) {
    return a > b ? a : b;
}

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

static inline line side_of(const quad *shape, int side) {
    point start = shape->corners[side], span = minus(shape->corners[(side + 1) % 4], start);
    return (line){start, along((point){0, 0}, span, 1 / length(span))};
}

static inline point outwards(line side) {
    return (point){-side.direction.y, side.direction.x};
}

/* The image of a place on the ideal tag: from -1 to 1 along a side, and `out` beyond it. */
static inline point beside(const homography *h, int side, double place, double out) {
    point a = TAG_CORNERS[side], b = TAG_CORNERS[(side + 1) % 4];
    return project(h, ((a.x + b.x) * (1 + out) + (b.x - a.x) * place) / 2,
                   ((a.y + b.y) * (1 + out) + (b.y - a.y) * place) / 2);
}

bool emb_quad_is_convex(const quad *shape);
bool emb_quad_enclosed(quad *shape, const line sides[4]);
homography emb_quad_homography(const quad *shape);
void emb_fit_add(linear_fit *fit, const double *terms, double value, double weight);
bool emb_fit_solve(linear_fit *fit, double *solution);

#endif
