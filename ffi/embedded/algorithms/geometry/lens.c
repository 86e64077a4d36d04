/* Warp maps that undo a lens's distortion. Each output pixel is a ray of an ideal camera, which the lens bends. */
#include <math.h>

#include "geometry.h"

/* On the plane at a distance of 1 from the camera. */
typedef struct {
    double x, y;
} point;

static point bend_polynomial(const void *model, point p) {
    const VPIPolynomialLensDistortionModel *lens = model;
    double k1 = lens->k1, k2 = lens->k2, k3 = lens->k3, k4 = lens->k4, k5 = lens->k5, k6 = lens->k6, p1 = lens->p1,
           p2 = lens->p2;
    double r2 = p.x * p.x + p.y * p.y;
    double gain = (1 + r2 * (k1 + r2 * (k2 + r2 * k3))) / (1 + r2 * (k4 + r2 * (k5 + r2 * k6)));
    return (point){gain * p.x + 2 * p1 * p.x * p.y + p2 * (r2 + 2 * p.x * p.x),
                   gain * p.y + p1 * (r2 + 2 * p.y * p.y) + 2 * p2 * p.x * p.y};
}

static point bend_fisheye(const void *model, point p) {
    const VPIFisheyeLensDistortionModel *lens = model;
    double k1 = lens->k1, k2 = lens->k2, k3 = lens->k3, k4 = lens->k4, radius = sqrt(p.x * p.x + p.y * p.y);
    if (radius == 0) return p;
    double angle = atan(radius), a2 = angle * angle, bent = angle * (1 + a2 * (k1 + a2 * (k2 + a2 * (k3 + a2 * k4))));
    switch (lens->mapping) {
    case VPI_FISHEYE_EQUIDISTANT: break;
    case VPI_FISHEYE_EQUISOLID: bent = 2 * sin(bent / 2); break;
    case VPI_FISHEYE_ORTHOGRAPHIC: bent = sin(bent); break;
    case VPI_FISHEYE_STEREOGRAPHIC: bent = 2 * tan(bent / 2); break;
    }
    return (point){p.x * bent / radius, p.y * bent / radius};
}

static double times_row(const emb_matrix *matrix, int row, double x, double y, double z) {
    return matrix->at[row][0] * x + matrix->at[row][1] * y + matrix->at[row][2] * z;
}

/* A ray that points behind the lens is read far outside the image. */
static VPIStatus generate(const float *in, const float *pose, const float *out, point (*bend)(const void *, point),
                          const void *model, VPIWarpMap *map) {
    const VPIKeypointF32 unseen = {-1e9f, -1e9f};
    emb_matrix project, turn, cast, rays;
    EMB_TRY(emb_warp_map_check(map));
    EMB_TRY(emb_matrix_read(in, 2, 3, "input's camera matrix", &project));
    EMB_TRY(emb_matrix_read(pose, 3, 4, "pose", &turn));
    EMB_TRY(emb_matrix_read(out, 2, 3, "output's camera matrix", &cast));
    EMB_TRY(emb_matrix_invert(&turn, "pose's rotation"));
    EMB_TRY(emb_matrix_invert(&cast, "output's camera matrix"));
    for (int row = 0; row < 3; row++) cast.at[row][2] -= (double)pose[4 * row + 3];
    for (int i = 0; i < 9; i++)
        rays.at[i / 3][i % 3] = times_row(&turn, i / 3, cast.at[0][i % 3], cast.at[1][i % 3], cast.at[2][i % 3]);
    for (int y = 0; y < map->numVertPoints; y++) {
        for (int x = 0; x < map->numHorizPoints; x++) {
            double depth = times_row(&rays, 2, x, y, 1);
            point p = bend(model, (point){times_row(&rays, 0, x, y, 1) / depth, times_row(&rays, 1, x, y, 1) / depth});
            VPIKeypointF32 seen = {(float)times_row(&project, 0, p.x, p.y, 1),
                                   (float)times_row(&project, 1, p.x, p.y, 1)};
            emb_warp_map_row(map, y)[x] = depth > 0 ? seen : unseen;
        }
    }
    return VPI_SUCCESS;
}

static VPIStatus check_finite(double sum_of_coefficients) {
    if (isfinite(sum_of_coefficients)) return VPI_SUCCESS;
    return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "The lens has a coefficient that is not finite");
}

/* Fills an allocated map. `in` is the camera with the lens, `out` the ideal one, and `pose` leads from the first to
 * the second. */
VPIStatus vpiWarpMapGenerateFromPolynomialLensDistortionModel(const VPICameraIntrinsic in,
                                                              const VPICameraExtrinsic pose,
                                                              const VPICameraIntrinsic out,
                                                              const VPIPolynomialLensDistortionModel *model,
                                                              VPIWarpMap *map) {
    emb_status_clear();
    EMB_NOT_NULL(model);
    EMB_TRY(
        check_finite(model->k1 + model->k2 + model->k3 + model->k4 + model->k5 + model->k6 + model->p1 + model->p2));
    return generate((const float *)in, (const float *)pose, (const float *)out, bend_polynomial, model, map);
}

/* The same for a fisheye lens. */
VPIStatus vpiWarpMapGenerateFromFisheyeLensDistortionModel(const VPICameraIntrinsic in, const VPICameraExtrinsic pose,
                                                           const VPICameraIntrinsic out,
                                                           const VPIFisheyeLensDistortionModel *model,
                                                           VPIWarpMap *map) {
    emb_status_clear();
    EMB_NOT_NULL(model);
    if ((unsigned)model->mapping > VPI_FISHEYE_STEREOGRAPHIC)
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "%d is not a fisheye mapping", (int)model->mapping);
    EMB_TRY(check_finite(model->k1 + model->k2 + model->k3 + model->k4));
    return generate((const float *)in, (const float *)pose, (const float *)out, bend_fisheye, model, map);
}
