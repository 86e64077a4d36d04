#include "plane.h"

/* Whether every corner turns anticlockwise. It is false if one is not a number. */
bool emb_quad_is_convex(const quad *shape) {
    const point *p = shape->corners;
    for (int i = 0; i < 4; i++) {
        if (!(cross(minus(p[(i + 1) % 4], p[i]), minus(p[(i + 2) % 4], p[i])) < 0)) return false;
    }
    return true;
}

static point meet(line a, line b) {
    return along(a.through, a.direction,
                 cross(minus(b.through, a.through), b.direction) / cross(a.direction, b.direction));
}

/* The quad between four lines. It is false if that is not convex. */
bool emb_quad_enclosed(quad *shape, const line sides[4]) {
    for (int i = 0; i < 4; i++) shape->corners[i] = meet(sides[(i + 3) % 4], sides[i]);
    return emb_quad_is_convex(shape);
}

/* From the ideal tag to a convex quad: Heckbert's closed form for the unit square, moved and scaled. */
homography emb_quad_homography(const quad *shape) {
    point origin = shape->corners[3], right = shape->corners[2], down = shape->corners[0], far = shape->corners[1];
    point a = minus(right, far), b = minus(down, far), skew = minus(minus(origin, right), b);
    double g = cross(skew, b) / cross(a, b), h = cross(a, skew) / cross(a, b), scale = 2 + g + h;
    double unit[3][3] = {{right.x * (1 + g) - origin.x, down.x * (1 + h) - origin.x, origin.x},
                         {right.y * (1 + g) - origin.y, down.y * (1 + h) - origin.y, origin.y},
                         {g, h, 1}};
    homography result;
    for (int i = 0; i < 3; i++) {
        result.m[i][0] = unit[i][0] / scale;
        result.m[i][1] = unit[i][1] / scale;
        result.m[i][2] = (unit[i][0] + unit[i][1] + 2 * unit[i][2]) / scale;
    }
    return result;
}

void emb_fit_add(linear_fit *fit, const double *terms, double value, double weight) {
    for (int i = 0; i < fit->terms; i++) {
        for (int j = i; j < fit->terms; j++) fit->rows[i][j] += weight * terms[i] * terms[j];
        fit->rows[i][FIT_MAX_TERMS] += weight * terms[i] * value;
    }
}

/* Uses the fit up. It is false if the samples do not determine the solution. The equations are symmetric and positive,
 * so elimination needs only their upper half, and no pivoting. */
bool emb_fit_solve(linear_fit *fit, double *solution) {
    double(*rows)[FIT_MAX_TERMS + 1] = fit->rows;
    for (int i = 0; i < fit->terms; i++) {
        if (!(rows[i][i] > 1e-12)) return false;
        for (int below = i + 1; below < fit->terms; below++) {
            double factor = rows[i][below] / rows[i][i];
            for (int j = below; j <= FIT_MAX_TERMS; j++) rows[below][j] -= factor * rows[i][j];
        }
    }
    for (int i = fit->terms - 1; i >= 0; i--) {
        double rest = rows[i][FIT_MAX_TERMS];
        for (int j = i + 1; j < fit->terms; j++) rest -= rows[i][j] * solution[j];
        solution[i] = rest / rows[i][i];
    }
    return true;
}
