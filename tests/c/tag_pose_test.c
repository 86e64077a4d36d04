#include <math.h>

#include "abi/vpi_tags.h"
#include "test.h"

static const VPICameraIntrinsic CAMERA = {{800, 3, 310}, {0, 820, 250}};
static const float SIZE = 0.25f;

static float between(float low, float high) {
    return low + (high - low) * (float)test_random(1000) / 1000;
}

/* Spun about its own axis, and then tilted about the camera's x and y. */
static VPIPose random_pose(void) {
    VPIPose pose = {{{1, 0, 0, between(-0.2f, 0.2f)}, {0, 1, 0, between(-0.2f, 0.2f)}, {0, 0, 1, between(0.6f, 4)}}, 0};
    for (int axis = 0; axis < 3; axis++) {
        float angle = axis ? between(-0.7f, 0.7f) : between(-3.2f, 3.2f), c = cosf(angle), s = sinf(angle);
        float *first = pose.transform[axis], *second = pose.transform[(axis + 1) % 3];
        for (int i = 0; i < 3; i++) {
            float turned = c * first[i] - s * second[i];
            second[i] = s * first[i] + c * second[i];
            first[i] = turned;
        }
    }
    return pose;
}

static VPIAprilTagDetection seen_at(VPIPose pose) {
    VPIAprilTagDetection tag = {0};
    for (int i = 0; i < 4; i++) {
        float x = (i == 1 || i == 2 ? SIZE : -SIZE) / 2, y = (i < 2 ? SIZE : -SIZE) / 2, at[3];
        for (int j = 0; j < 3; j++) at[j] = pose.transform[j][0] * x + pose.transform[j][1] * y + pose.transform[j][3];
        tag.corners[i].x = (CAMERA[0][0] * at[0] + CAMERA[0][1] * at[1]) / at[2] + CAMERA[0][2];
        tag.corners[i].y = CAMERA[1][1] * at[1] / at[2] + CAMERA[1][2];
    }
    return tag;
}

static VPIArray wrap(VPIArrayType type, void *elements, int32_t *size, int32_t capacity) {
    VPIArrayData data = {VPI_ARRAY_BUFFER_HOST_AOS, {{type, size, capacity, vpiArrayTypeGetSize(type), elements}}};
    VPIArray array;
    OK(vpiArrayCreateWrapper(&data, 0, &array));
    return array;
}

static VPIPose estimate(VPIAprilTagDetection tag) {
    VPIPose pose;
    int32_t tag_count = 1, pose_count = 0;
    VPIArray tags = wrap(VPI_ARRAY_TYPE_APRILTAG_DETECTION, &tag, &tag_count, 1);
    VPIArray poses = wrap(VPI_ARRAY_TYPE_POSE, &pose, &pose_count, 1);
    VPIStream stream = new_stream();
    OK(vpiSubmitAprilTagPoseEstimation(stream, CPU, tags, CAMERA, SIZE, poses));
    OK(vpiStreamSync(stream));
    CHECK_EQUAL(pose_count, 1);
    vpiStreamDestroy(stream);
    vpiArrayDestroy(tags);
    vpiArrayDestroy(poses);
    return pose;
}

TEST(exact_corners_give_the_pose_back) {
    for (int i = 0; i < 100; i++) {
        VPIPose truth = i ? random_pose() : (VPIPose){{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 2}}, 0};
        VPIPose found = estimate(seen_at(truth));
        for (int j = 0; j < 12; j++) CHECK_NEAR(found.transform[j / 4][j % 4], truth.transform[j / 4][j % 4], 0.002);
        CHECK_NEAR(found.error, 0, 1e-9);
    }
}

TEST(a_pose_fits_a_misplaced_corner_at_least_as_well_as_the_true_pose) {
    for (int i = 0; i < 50; i++) {
        VPIAprilTagDetection tag = seen_at(random_pose());
        tag.corners[i % 4].x += 1;
        VPIPose found = estimate(tag);
        VPIAprilTagDetection again = seen_at(found);
        float squares = 0;
        for (int j = 0; j < 4; j++) {
            squares += powf(hypotf(again.corners[j].x - tag.corners[j].x, again.corners[j].y - tag.corners[j].y), 2);
        }
        /* Six of the eight coordinates can be fitted away. */
        CHECK(squares < 0.6f);
        float scale = found.transform[2][3] / CAMERA[0][0];
        CHECK_NEAR(sqrtf(found.error), sqrtf(squares) * scale, 0.3f * scale);
    }
}

TEST(corners_that_no_tag_has_give_an_infinite_error) {
    VPIAprilTagDetection tags[] = {{0}, seen_at(random_pose()), seen_at(random_pose()), seen_at(random_pose())};
    tags[1].corners[2].x = NAN;
    tags[2].corners[0].y = INFINITY;
    tags[3].corners[1] = tags[3].corners[3];
    for (int i = 0; i < COUNT(tags); i++) {
        VPIPose found = estimate(tags[i]);
        CHECK(isinf(found.error) && found.transform[2][3] == 0);
    }
}

TEST(poses_need_a_camera_a_size_and_room) {
    VPIStream stream = new_stream();
    VPIArray tags = new_array(2, VPI_ARRAY_TYPE_APRILTAG_DETECTION), poses = new_array(1, VPI_ARRAY_TYPE_POSE);
    const VPICameraIntrinsic singular = {{0, 0, 1}, {0, 1, 1}};
    FAILS(vpiSubmitAprilTagPoseEstimation(stream, CPU, tags, singular, 1, poses), INVALID_ARGUMENT, "focal");
    FAILS(vpiSubmitAprilTagPoseEstimation(stream, CPU, tags, CAMERA, NAN, poses), INVALID_ARGUMENT, "size");
    FAILS(vpiSubmitAprilTagPoseEstimation(stream, CPU, poses, CAMERA, 1, poses), INVALID_ARRAY_TYPE, "input");
    OK(vpiArraySetSize(tags, 2));
    OK(vpiSubmitAprilTagPoseEstimation(stream, CPU, tags, CAMERA, 1, poses));
    CHECK_EQUAL(vpiStreamSync(stream), VPI_ERROR_INVALID_ARGUMENT);
}
