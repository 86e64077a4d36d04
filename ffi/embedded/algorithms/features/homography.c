/* A linear fit gives the start, and Levenberg and Marquardt's method then lowers the reprojection error. That works on
 * the factors, so that each can be held within its bounds: the upper left of the matrix is
 * rotation × [1 shear; 0 1] × scales, its last column the translation, and its last row the perspective. */
#include "homography.h"

#include <float.h>
#include <math.h>
#include <string.h>

#include "../../runtime/status.h"

enum { N = EMB_HOMOGRAPHY_TERMS, AFFINE_TERMS = 6 };
enum { ROTATION, SCALE_X, SCALE_Y, SHEAR, SHIFT_X, SHIFT_Y, TILT_X, TILT_Y };

/* Normal equations. The last column is the right-hand side. */
typedef struct {
    double rows[N][N + 1];
} equations;

VPIStatus emb_bounds_of(const VPIConstrainedHomography2DConfig *config, int iterations, emb_bounds *bounds) {
    static const char *const names[] = {"rotation", "x scale", "y scale", "shear", "x translation", "y translation"};
    float tilt = config->isAffine ? 0 : FLT_MAX;
    *bounds = (emb_bounds){{config->minRotation, config->minXScale, config->minYScale, config->minShear,
                            config->minXTranslation, config->minYTranslation, -tilt, -tilt},
                           {config->maxRotation, config->maxXScale, config->maxYScale, config->maxShear,
                            config->maxXTranslation, config->maxYTranslation, tilt, tilt},
                           .isotropic = config->isIsotropicScale,
                           .bounded = config->isIsotropicScale,
                           .iterations = iterations};
    if (bounds->isotropic) bounds->low[SCALE_Y] = bounds->high[SCALE_Y] = 1;
    for (int i = 0; i < N; i++) {
        double *low = &bounds->low[i], *high = &bounds->high[i];
        if (i == SCALE_X || i == SCALE_Y) {
            if (*low == 0) *low = -FLT_MAX;
            if (*high == 0) *high = FLT_MAX;
        }
        bounds->freedom += *low < *high;
        if (i >= TILT_X) continue;
        if (!(*low <= *high))
            return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "The %s cannot be from %g to %g", names[i], *low, *high);
        bounds->bounded |= *low > (double)-FLT_MAX || *high < (double)FLT_MAX;
    }
    return VPI_SUCCESS;
}

static emb_homography compose(const double *f, const emb_bounds *bounds) {
    double c = cos(f[ROTATION]), s = sin(f[ROTATION]), x = f[SCALE_X], y = f[bounds->isotropic ? SCALE_X : SCALE_Y];
    return (emb_homography){
        {c * x, (c * f[SHEAR] - s) * y, f[SHIFT_X], s * x, (s * f[SHEAR] + c) * y, f[SHIFT_Y], f[TILT_X], f[TILT_Y]}};
}

static void confine(double *f, const emb_bounds *bounds) {
    for (int i = 0; i < N; i++) f[i] = fmin(fmax(f[i], bounds->low[i]), bounds->high[i]);
}

/* The factors, each brought within its bounds. */
static void decompose(double *f, const double *h, const emb_bounds *bounds) {
    double angle = atan2(h[3], h[0]), c = cos(angle), s = sin(angle), y = c * h[4] - s * h[1];
    /* A range may reach past half a turn. */
    double middle = (fmax(bounds->low[ROTATION], -4 * M_PI) + fmin(bounds->high[ROTATION], 4 * M_PI)) / 2;
    memcpy(f,
           (double[N]){middle + remainder(angle - middle, 2 * M_PI), hypot(h[0], h[3]), y, (c * h[1] + s * h[4]) / y,
                       h[2], h[5], h[6], h[7]},
           N * sizeof *f);
    confine(f, bounds);
}

/* Solves the first `count` equations, which are symmetric, for as many unknowns. Fails if they leave one open. */
static bool solve(equations e, int count, double *unknowns) {
    for (int i = 0; i < count; i++) unknowns[i] = e.rows[i][i];
    for (int i = 0; i < count; i++) {
        if (!(e.rows[i][i] > 1e-11 * unknowns[i])) return false;
        for (int row = i + 1; row < count; row++) {
            double share = e.rows[i][row] / e.rows[i][i];
            for (int column = 0; column <= N; column++) e.rows[row][column] -= share * e.rows[i][column];
        }
    }
    for (int i = count; i-- > 0;) {
        unknowns[i] = e.rows[i][N] / e.rows[i][i];
        for (int row = 0; row < i; row++) e.rows[row][N] -= e.rows[row][i] * unknowns[i];
    }
    return true;
}

/* A pair adds the rows [p 0 -up] = du and [0 p -vp] = dv, with p a multiple of (x, y, 1). So the normal equations
 * consist of p × p summed with four different weights. */
typedef struct {
    double products[6][4], right[3][3];
} moments;

static inline void add_pair(moments *m, double weight, const double *p, double u, double v, double du, double dv) {
    double weights[4] = {weight, -weight * u, -weight * v, weight * (u * u + v * v)};
    double products[6] = {p[0] * p[0], p[0] * p[1], p[1] * p[1], p[0] * p[2], p[1] * p[2], p[2] * p[2]};
    double errors[3] = {weight * du, weight * dv, -weight * (u * du + v * dv)};
    for (int i = 0; i < 6; i++) {
        for (int j = 0; j < 4; j++) m->products[i][j] += products[i] * weights[j];
    }
    for (int i = 0; i < 9; i++) m->right[i / 3][i % 3] += errors[i / 3] * p[i % 3];
}

static void equations_of(equations *e, const moments *m) {
    static const int product_of[3][3] = {{0, 1, 3}, {1, 2, 4}, {3, 4, 5}},
                     weight_of[3][3] = {{0, -1, 1}, {-1, 0, 2}, {1, 2, 3}};
    for (int i = 0; i < N; i++) {
        for (int j = 0; j < N; j++) {
            int weight = weight_of[i / 3][j / 3];
            e->rows[i][j] = weight < 0 ? 0 : m->products[product_of[i % 3][j % 3]][weight];
        }
        e->rows[i][N] = m->right[i / 3][i % 3];
    }
}

/* The rotation and scale that fit best, from the same equations. */
static bool solve_similarity(const equations *e, bool may_shift_only, double *h) {
    double spread = e->rows[0][0] + e->rows[1][1];
    h[0] = h[4] = spread > 0 ? (e->rows[0][N] + e->rows[4][N]) / spread : 1;
    h[3] = spread > 0 ? (e->rows[3][N] - e->rows[1][N]) / spread : 0;
    h[1] = -h[3];
    return spread > 0 || may_shift_only;
}

/* Least squares on the equations multiplied out, about the points' centres. `centre` gets those. */
static bool fit_linear(emb_homography *fitted, const emb_pair *pairs, int32_t count, const emb_bounds *bounds,
                       double *centre) {
    double x = 0, y = 0, u = 0, v = 0, total = 0, h[N] = {0};
    for (const emb_pair *p = pairs; p < pairs + count; p++) {
        double weight = p->weight;
        x += weight * (double)p->x, y += weight * (double)p->y, u += weight * (double)p->u, v += weight * (double)p->v;
        total += weight;
    }
    centre[0] = x /= total, centre[1] = y /= total, centre[2] = u /= total, centre[3] = v /= total;
    moments m = {0};
    for (const emb_pair *p = pairs; p < pairs + count; p++) {
        double du = (double)p->u - u, dv = (double)p->v - v;
        add_pair(&m, p->weight, (double[]){(double)p->x - x, (double)p->y - y, 1}, du, dv, du, dv);
    }
    equations e;
    equations_of(&e, &m);
    int least = emb_least_pairs(bounds);
    if (!(least < 3 ? solve_similarity(&e, least == 1, h) : solve(e, least == 3 ? AFFINE_TERMS : N, h))) return false;
    double w = 1 - h[6] * x - h[7] * y;
    *fitted = (emb_homography){{h[0] + u * h[6], h[1] + u * h[7], h[2] - h[0] * x - h[1] * y + u * w, h[3] + v * h[6],
                                h[4] + v * h[7], h[5] - h[3] * x - h[4] * y + v * w, h[6], h[7]}};
    for (int i = 0; i < N; i++) fitted->h[i] /= w;
    /* One that flattens the plane to a line fits targets that coincide, but is no transform. */
    double determinant = (h[0] - h[2] * h[6]) * (h[4] - h[5] * h[7]) - (h[1] - h[2] * h[7]) * (h[3] - h[5] * h[6]);
    return fabs(determinant) > 1e-6 * (h[0] * h[0] + h[1] * h[1] + h[3] * h[3] + h[4] * h[4]);
}

/* Returns the weighted sum of squared errors, and the equations for a step of the entries that lowers it. */
static double measure(equations *e, emb_homography at, const emb_pair *pairs, int32_t count) {
    const double *h = at.h;
    moments m = {0};
    double cost = 0;
    for (const emb_pair *p = pairs; p < pairs + count; p++) {
        double x = p->x, y = p->y, scale = 1 / (h[6] * x + h[7] * y + 1);
        double u = (h[0] * x + h[1] * y + h[2]) * scale, v = (h[3] * x + h[4] * y + h[5]) * scale;
        double du = (double)p->u - u, dv = (double)p->v - v;
        add_pair(&m, p->weight, (double[]){x * scale, y * scale, scale}, u, v, du, dv);
        cost += (double)p->weight * (du * du + dv * dv);
    }
    equations_of(e, &m);
    return cost;
}

static double dot(const double *a, const double *b) {
    double sum = 0;
    for (int i = 0; i < N; i++) sum += a[i] * b[i];
    return sum;
}

/* Turns equations for the entries into damped ones for the factors. A factor that presses on its bound stays put. */
static equations for_factors(const equations *e, const double *f, const emb_bounds *bounds, double damping) {
    const double nudge = 1e-6;
    emb_homography here = compose(f, bounds);
    double slopes[N][N], right[N];
    for (int i = 0; i < N; i++) right[i] = e->rows[i][N];
    equations out;
    for (int k = 0; k < N; k++) {
        double moved[N], pulled[N];
        memcpy(moved, f, sizeof moved);
        moved[k] += nudge;
        emb_homography there = compose(moved, bounds);
        for (int i = 0; i < N; i++) slopes[k][i] = (there.h[i] - here.h[i]) / nudge;
        double push = dot(slopes[k], right);
        bool held = (f[k] <= bounds->low[k] && push <= 0) || (f[k] >= bounds->high[k] && push >= 0);
        if (held) memset(slopes[k], 0, sizeof slopes[k]);
        for (int i = 0; i < N; i++) pulled[i] = dot(e->rows[i], slopes[k]);
        for (int j = 0; j <= k; j++) out.rows[k][j] = out.rows[j][k] = dot(slopes[j], pulled);
        out.rows[k][k] = out.rows[k][k] > 0 ? out.rows[k][k] * (1 + damping) : 1;
        out.rows[k][N] = held ? 0 : push;
    }
    return out;
}

static void descend(double *f, const emb_pair *pairs, int32_t count, const emb_bounds *bounds) {
    equations here, there;
    double cost = measure(&here, compose(f, bounds), pairs, count), damping = 1e-7;
    for (int turn = 0; turn < bounds->iterations && damping < 1e4; turn++) {
        equations e = for_factors(&here, f, bounds, damping);
        double next[N], right[N];
        if (!solve(e, N, next)) return;
        for (int i = 0; i < N; i++) right[i] = e.rows[i][N];
        if (dot(next, right) <= 1e-6 * cost + 1e-12) return;
        for (int i = 0; i < N; i++) next[i] += f[i];
        confine(next, bounds);
        double next_cost = measure(&there, compose(next, bounds), pairs, count);
        if (!(next_cost < cost)) {
            damping *= 100;
            continue;
        }
        memcpy(f, next, sizeof next);
        here = there;
        cost = next_cost;
        damping = fmax(damping / 10, 1e-9);
    }
}

/* Fits at least emb_least_pairs() pairs, or fails if they do not determine a transform. Unless `exactly` is set or the
 * bounds need more, the linear fit is the answer. */
bool emb_homography_fit(emb_homography *fitted, const emb_pair *pairs, int32_t count, const emb_bounds *bounds,
                        bool exactly) {
    double centre[4], f[N];
    if (!fit_linear(fitted, pairs, count, bounds, centre)) return false;
    if (exactly || bounds->bounded) {
        decompose(f, fitted->h, bounds);
        /* The bounds may have turned the points about the origin: bring their centre back. */
        emb_homography start = compose(f, bounds);
        double w = start.h[6] * centre[0] + start.h[7] * centre[1] + 1;
        for (int i = 0; bounds->bounded && i < 2; i++)
            f[SHIFT_X + i] = w * centre[2 + i] - start.h[3 * i] * centre[0] - start.h[3 * i + 1] * centre[1];
        confine(f, bounds);
        descend(f, pairs, count, bounds);
        *fitted = compose(f, bounds);
    }
    return dot(fitted->h, fitted->h) < (double)FLT_MAX;
}
