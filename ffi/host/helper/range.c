#include "range.h"

void change_range(uint8_t *restrict out, const uint8_t *in, range_change by, int count) {
    for (int i = 0; i < count; i++) out[i] = in_other_range(in[i], by);
}

static void split_pairs(uint8_t *restrict first, uint8_t *restrict second, const uint8_t *in, range_change by_first,
                        range_change by_second, ptrdiff_t count) {
    for (ptrdiff_t i = 0; i < count; i++) {
        first[i] = in_other_range(in[2 * i], by_first);
        second[i] = in_other_range(in[2 * i + 1], by_second);
    }
}

static bool stays_apart(const frame *from, const frame *to, const weights *matrix, int k) {
    const channel *in = &from->channels[k], *out = &to->channels[k];
    for (int j = 0; j < CHANNELS; j++) {
        if (j != k && matrix[k][j] != 0) return false;
    }
    return in->step == to->count && in->data == from->channels[0].data + k && in->pitch == from->channels[0].pitch &&
           out->step == 1 && out->data != in->data && !(in->shift_x | in->shift_y | out->shift_x | out->shift_y) &&
           is_change_of_range(matrix[k][k], matrix[k][CHANNELS]);
}

bool split_planes(const frame *from, const frame *to, const weights *matrix) {
    range_change by[2] = {{0}};
    if (to->count > 2 || to->count > from->count) return false;
    for (int k = 0; k < to->count; k++) {
        if (!stays_apart(from, to, matrix, k)) return false;
        by[k] = range_change_of(matrix[k][k], matrix[k][CHANNELS]);
    }
    for (int y = 0; y < to->height; y++) {
        const uint8_t *in = sample_at(&from->channels[0], 0, y);
        uint8_t *out = sample_at(&to->channels[0], 0, y);
        if (to->count == 1) {
            change_range(out, in, by[0], to->width);
        } else {
            split_pairs(out, sample_at(&to->channels[1], 0, y), in, by[0], by[1], to->width);
        }
    }
    return true;
}
