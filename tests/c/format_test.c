#include "test.h"

TEST(nv12_is_described_plane_by_plane) {
    VPIImageFormat format = FORMAT(NV12_ER);
    CHECK_EQUAL(vpiImageFormatGetPlaneCount(format), 2);
    CHECK_EQUAL(vpiImageFormatGetChannelCount(format), 3);
    CHECK_EQUAL(vpiImageFormatGetPlanePacking(format, 1), VPI_PACKING_X8_Y8);
    CHECK_EQUAL(vpiImageFormatGetPlaneSwizzle(format, 0), EMB_SWIZZLE(X, 0, 0, 0));
    CHECK_EQUAL(vpiImageFormatGetPlaneSwizzle(format, 1), EMB_SWIZZLE(0, X, Y, 0));
    CHECK_EQUAL(vpiImageFormatGetPlanePixelType(format, 0), FORMAT(U8));
    CHECK_EQUAL(vpiImageFormatGetChromaSubsampling(format), VPI_CSS_420);
    CHECK_EQUAL(vpiImageFormatGetColorModel(format), VPI_COLOR_MODEL_YCbCr);
    CHECK_EQUAL(vpiImageFormatGetColorSpec(format), VPI_COLOR_SPEC_BT601_ER);
    CHECK_EQUAL(vpiImageFormatGetPlaneWidth(format, INT32_MAX, 1), 1 << 30);
}

TEST(packed_422_has_three_channels_in_two_bytes) {
    CHECK_EQUAL(vpiImageFormatGetChannelCount(FORMAT(YUYV)), 3);
    CHECK_EQUAL(vpiImageFormatGetPlaneBitsPerPixel(FORMAT(YUYV), 0), 16);
    CHECK_EQUAL(vpiImageFormatGetPlaneWidth(FORMAT(YUYV), 6, 0), 6);
    CHECK_EQUAL(vpiPackingGetComponentCount(vpiImageFormatGetPlanePacking(FORMAT(UYVY), 0)), 4);
}

TEST(planar_rgb_has_a_channel_a_plane) {
    CHECK_EQUAL(vpiImageFormatGetPlaneCount(FORMAT(BGRA8p)), 4);
    CHECK_EQUAL(vpiImageFormatGetPlanePacking(FORMAT(BGRA8p), 3), VPI_PACKING_X8);
    CHECK_EQUAL(vpiImageFormatGetPlaneSwizzle(FORMAT(BGRA8p), 0), EMB_SWIZZLE(0, 0, X, 0));
    CHECK_EQUAL(vpiImageFormatGetColorModel(FORMAT(BGRA8p)), VPI_COLOR_MODEL_RGB);
    CHECK_EQUAL(vpiImageFormatGetColorModel(FORMAT(F32)), VPI_COLOR_MODEL_UNDEFINED);
}

TEST(color_specs_and_subsampling_are_decoded) {
    CHECK_EQUAL(vpiColorSpecGetRange(VPI_COLOR_SPEC_BT601), VPI_COLOR_RANGE_LIMITED);
    CHECK_EQUAL(vpiColorSpecGetRange(VPI_COLOR_SPEC_BT709_ER), VPI_COLOR_RANGE_FULL);
    CHECK_EQUAL(vpiColorSpecGetYCbCrEncoding(VPI_COLOR_SPEC_BT709_ER), VPI_YCbCr_ENC_BT709);
    CHECK_EQUAL(vpiImageFormatSetColorSpec(FORMAT(NV24), VPI_COLOR_SPEC_INVALID), FORMAT(INVALID));
    CHECK(vpiChromaSubsamplingGetSamplesHoriz(VPI_CSS_420) == 2 &&
          vpiChromaSubsamplingGetSamplesVert(VPI_CSS_420) == 2);
    CHECK(vpiChromaSubsamplingGetSamplesHoriz(VPI_CSS_422) == 2 &&
          vpiChromaSubsamplingGetSamplesVert(VPI_CSS_422) == 4);
    CHECK_EQUAL(vpiChromaSubsamplingGetSamplesHoriz(VPI_CSS_INVALID), 0);
}

TEST(every_packing_is_made_again_from_its_params) {
    int known = 0;
    for (VPIPacking packing = 0; packing < 1024; packing++) {
        VPIPackingParams params;
        vpiPackingGetParams(packing, &params);
        if (params.endianness == VPI_INVALID_ENDIAN) continue;
        CHECK_EQUAL(vpiMakePacking(&params), packing);
        known++;
    }
    CHECK_EQUAL(known, 53);
}

TEST(bits_alone_choose_the_plain_packing) {
    VPIPackingParams bytes = {VPI_BIG_ENDIAN, VPI_SWIZZLE_0000, {8, 8, 8, 8}}, odd = {VPI_HOST_ENDIAN, 0, {7}};
    VPIPackingParams swapped = {VPI_BIG_ENDIAN, VPI_SWIZZLE_0000, {16}};
    CHECK_EQUAL(vpiMakePacking(&bytes), VPI_PACKING_X8_Y8_Z8_W8);
    CHECK_EQUAL(vpiMakePacking(&odd), VPI_PACKING_INVALID);
    CHECK_EQUAL(vpiMakePacking(&swapped), VPI_PACKING_INVALID);
    CHECK_EQUAL(vpiMakePacking(NULL), VPI_PACKING_INVALID);
}

TEST(a_swizzle_counts_each_channel_once) {
    VPIChannel channels[4];
    VPISwizzle swizzle = vpiMakeSwizzle(VPI_CHANNEL_Y, VPI_CHANNEL_Y, VPI_CHANNEL_W, VPI_CHANNEL_1);
    vpiSwizzleGetChannels(swizzle, channels);
    CHECK(channels[0] == VPI_CHANNEL_Y && channels[2] == VPI_CHANNEL_W && channels[3] == VPI_CHANNEL_1);
    CHECK_EQUAL(vpiSwizzleGetChannelCount(swizzle), 2);
    CHECK_EQUAL(vpiMakeSwizzle(VPI_CHANNEL_X, VPI_CHANNEL_INVALID, 0, 0), VPI_SWIZZLE_INVALID);
}

TEST(any_format_is_either_refused_or_usable) {
    const VPIImageFormat seeds[] = {FORMAT(U8), FORMAT(NV12), FORMAT(YUYV), FORMAT(RGBA8p), FORMAT(2F32)};
    VPIStream stream = new_stream();
    int usable = 0;
    for (int i = 0; i < 4000; i++) {
        VPIImageFormat format = seeds[i % COUNT(seeds)];
        for (int flips = test_random(4); flips >= 0; flips--) format ^= UINT64_C(1) << test_random(64);
        VPIImage in;
        VPIStatus status = vpiImageCreate(10, 6, format, 0, &in);
        if (status == VPI_ERROR_INVALID_ARGUMENT) continue;
        OK(status);
        VPIImage out = new_image(10, 6, format);
        status = vpiSubmitImageFlip(stream, CPU, in, out, VPI_FLIP_BOTH);
        CHECK(status == VPI_SUCCESS || status == VPI_ERROR_INVALID_IMAGE_FORMAT);
        usable += status == VPI_SUCCESS;
    }
    OK(vpiStreamSync(stream));
    CHECK(usable > 100);
}
