/* A tag's pose from its corners. A flat square looks nearly the same when it is tilted the opposite way (Schweighofer
 * and Pinz, 2006), so both poses are refined, and the one that projects closer to the corners is kept. */
#include <string.h>

#include "tags.h"

enum { MAX_STEPS = 30 };

typedef struct {
    double x, y, z;
} vector;

/* The tag's axes and centre in the camera's frame, in halves of its side. */
typedef struct {
    vector axes[3], centre;
} pose;

typedef struct {
    emb_job job;
    VPIArrayBufferAOS detections;
    double fx, skew, cx, fy, cy, tag_size;
} pose_job;

static vector scaled(vector a, double factor) {
    return (vector){a.x * factor, a.y * factor, a.z * factor};
}

static vector plus(vector a, vector b, double factor) {
    return (vector){a.x + b.x * factor, a.y + b.y * factor, a.z + b.z * factor};
}

static double dot(vector a, vector b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static vector outer(vector a, vector b) {
    return (vector){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static vector unit(vector a) {
    return scaled(a, 1 / sqrt(dot(a, a)));
}

/* The pose whose first two axes are perpendicular, and nearest to these. */
static pose pose_of(vector x, vector y, vector centre) {
    vector sum = unit(plus(unit(x), unit(y), 1)), difference = unit(plus(unit(x), unit(y), -1));
    x = unit(plus(sum, difference, 1));
    y = unit(plus(sum, difference, -1));
    return (pose){{x, y, outer(x, y)}, centre};
}

/* Collins and Bartoli's construction (2014), from how the homography stretches the plane at the tag's centre. That
 * gives the axes but for their parts along the line of sight, which follow up to the sign `tilt`. */
static pose first_guess(const homography *h, double tilt) {
    vector centre = {h->m[0][2], h->m[1][2], 1}, sight = unit(centre), axes[2];
    for (int i = 0; i < 2; i++) {
        vector column = {h->m[0][i], h->m[1][i], h->m[2][i]};
        axes[i] = plus(column, sight, -dot(column, sight));
    }
    double xx = dot(axes[0], axes[0]), yy = dot(axes[1], axes[1]), xy = dot(axes[0], axes[1]);
    double square = (xx + yy) / 2 + length((point){(xx - yy) / 2, xy});
    return pose_of(plus(axes[0], sight, tilt * sqrt(fmax(0, square - xx))),
                   plus(axes[1], sight, tilt * copysign(sqrt(fmax(0, square - yy)), -xy)),
                   scaled(centre, 1 / sqrt(square)));
}

static vector corner_of(const pose *p, int i) {
    return plus(plus(p->centre, p->axes[0], TAG_CORNERS[i].x), p->axes[1], TAG_CORNERS[i].y);
}

static double reprojection_error(const pose *p, const quad *seen) {
    double sum = 0;
    for (int i = 0; i < 4; i++) {
        vector at = corner_of(p, i);
        point miss = minus((point){at.x / at.z, at.y / at.z}, seen->corners[i]);
        sum += at.z > 0 ? miss.x * miss.x + miss.y * miss.y : (double)INFINITY;
    }
    return sum;
}

/* A step of Levenberg and Marquardt's method: a small turn about the centre, and a shift. */
static pose step_from(const pose *p, const quad *seen, double damping) {
    linear_fit fit = {.terms = 6};
    for (int i = 0; i < 8; i++) {
        vector at = corner_of(p, i / 2);
        vector shift = i % 2 ? (vector){0, 1, -at.y / at.z} : (vector){1, 0, -at.x / at.z};
        vector turn = outer(plus(at, p->centre, -1), shift);
        double miss = i % 2 ? seen->corners[i / 2].y * at.z - at.y : seen->corners[i / 2].x * at.z - at.x;
        double nearness = p->centre.z / at.z;
        emb_fit_add(&fit, (double[]){turn.x, turn.y, turn.z, shift.x, shift.y, shift.z}, miss, nearness * nearness);
    }
    for (int i = 0; i < 3; i++) fit.rows[i][i] += damping;
    double step[6];
    if (!emb_fit_solve(&fit, step)) return *p;
    vector turn = {step[0], step[1], step[2]};
    return pose_of(plus(p->axes[0], outer(turn, p->axes[0]), 1), plus(p->axes[1], outer(turn, p->axes[1]), 1),
                   plus(p->centre, (vector){step[3], step[4], step[5]}, 1));
}

static double refine(pose *p, const quad *seen) {
    double error = reprojection_error(p, seen), damping = 1e-3;
    for (int i = 0; i < MAX_STEPS; i++) {
        pose next = step_from(p, seen, damping);
        double next_error = reprojection_error(&next, seen);
        if (fabs(error - next_error) <= 1e-5 * error + 1e-18) break;
        damping *= next_error < error ? 0.3 : 10;
        if (next_error < error) *p = next, error = next_error;
    }
    return error;
}

/* The sum of the corners' squared distances from the rays on which they were seen. */
static double object_space_error(const pose *p, const quad *seen) {
    double sum = 0;
    for (int i = 0; i < 4; i++) {
        vector miss = outer(corner_of(p, i), unit((vector){seen->corners[i].x, seen->corners[i].y, 1}));
        sum += dot(miss, miss);
    }
    return sum;
}

static VPIPose estimate(const pose_job *camera, const VPIAprilTagDetection *tag) {
    VPIPose result = {.error = INFINITY};
    quad seen;
    for (int i = 0; i < 4; i++) {
        double y = ((double)tag->corners[i].y - camera->cy) / camera->fy;
        seen.corners[i] = (point){((double)tag->corners[i].x - camera->cx - camera->skew * y) / camera->fx, y};
    }
    if (!emb_quad_is_convex(&seen)) return result;
    homography h = emb_quad_homography(&seen);
    double least = INFINITY, half = camera->tag_size / 2;
    for (int tilt = -1; tilt <= 1; tilt += 2) {
        pose p = first_guess(&h, tilt);
        double error = refine(&p, &seen);
        if (!(error < least)) continue;
        least = error;
        for (int i = 0; i < 4; i++) {
            vector column = i < 3 ? p.axes[i] : scaled(p.centre, half);
            result.transform[0][i] = (float)column.x;
            result.transform[1][i] = (float)column.y;
            result.transform[2][i] = (float)column.z;
        }
        result.error = (float)(object_space_error(&p, &seen) * half * half);
    }
    return result;
}

static VPIStatus run_poses(emb_job *job) {
    const pose_job *poses = (pose_job *)job;
    int32_t count = emb_job_get_size(&poses->detections);
    if (count > job->array.capacity) {
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "The output's capacity, %d, is too small for %d poses",
                        job->array.capacity, count);
    }
    for (int32_t i = 0; i < count; i++) {
        VPIAprilTagDetection tag;
        memcpy(&tag, emb_element(&poses->detections, i), sizeof tag);
        VPIPose result = estimate(poses, &tag);
        memcpy(emb_element(&job->array, i), &result, sizeof result);
    }
    emb_job_set_size(&job->array, count);
    return VPI_SUCCESS;
}

/* Gives each detection's [R | t], from the tag's frame to the camera's, in the unit of `tag_size`. Corners that no tag
 * could have give zeros and an infinite error. */
VPIStatus vpiSubmitAprilTagPoseEstimation(VPIStream stream, uint64_t backend, VPIArray detections,
                                          const VPICameraIntrinsic intrinsics, float tag_size, VPIArray output) {
    EMB_ENTER();
    EMB_NOT_NULL(intrinsics);
    pose_job poses = {{.name = "AprilTagPoseEstimation", .run = run_poses},
                      .fx = intrinsics[0][0],
                      .skew = intrinsics[0][1],
                      .cx = intrinsics[0][2],
                      .fy = intrinsics[1][1],
                      .cy = intrinsics[1][2],
                      .tag_size = tag_size};
    emb_job *job = &poses.job;
    EMB_TRY(emb_job_begin(job, stream, backend));
    EMB_TRY(
        emb_job_array(job, detections, "input", VPI_LOCK_READ, VPI_ARRAY_TYPE_APRILTAG_DETECTION, &poses.detections));
    EMB_TRY(emb_job_array(job, output, "output", VPI_LOCK_WRITE, VPI_ARRAY_TYPE_POSE, &job->array));
    if (!(tag_size > 0 && isfinite(tag_size))) {
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "A tag's size must be above 0, not %g", poses.tag_size);
    }
    if (!(poses.fx > 0 && poses.fy > 0 && isfinite(poses.fx + poses.skew + poses.cx + poses.fy + poses.cy))) {
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "The intrinsics must be finite, with focal lengths above 0");
    }
    return emb_job_submit(job, sizeof poses);
}
