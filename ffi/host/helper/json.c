/* Array elements as JSON. Numbers look as they do from src/codecs/json/numbers.ts, and a test compares the two. */
#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "helper.h"

enum json_scalar { JSON_NOTHING, JSON_I8, JSON_U8, JSON_I16, JSON_U16, JSON_I32, JSON_U32, JSON_F32, JSON_U64 };

/* Most texts between numbers are no longer than the first, and no number is longer than the second. */
enum { JSON_SHORT_TEXT = 16, JSON_LONGEST_NUMBER = 24 };

/* One number of an element, and the text that leads up to it. An element's last blank has JSON_NOTHING. */
typedef struct {
    uint16_t offset;
    uint8_t scalar, length;
    char text[60];
} json_blank;

/* Each put_ function returns the end of what it wrote. */

static char *put_text(char *to, const char *text) {
    size_t length = strlen(text);
    return (char *)memcpy(to, text, length) + length;
}

/* With zeros in front, if it has fewer digits than `width`. */
static char *put_digits(char *to, uint64_t value, int width) {
    int count = 1;
    for (uint64_t next = 10; value >= next; next *= 10) count++;
    char *end = to + (count > width ? count : width);
    for (char *digit = end; digit > to; value /= 10) *--digit = (char)('0' + value % 10);
    return end;
}

static char *put_integer(char *to, int64_t value) {
    if (value < 0) *to++ = '-';
    return put_digits(to, (uint64_t)llabs(value), 1);
}

/* `digits` times ten to the `power`, with an exponent where JavaScript writes one. */
static char *put_decimal(char *to, uint64_t digits, int power) {
    for (; digits % 10 == 0; digits /= 10) power++;
    int exponent = power;
    for (uint64_t rest = digits; rest >= 10; rest /= 10) exponent++;
    bool is_plain = exponent > -7 && exponent < 21;
    int decimals = is_plain ? -power : exponent - power;
    if (decimals > 0) {
        to = put_digits(to, digits, decimals + 1) + 1;
        for (int i = 1; i <= decimals; i++) to[-i] = to[-i - 1];
        to[-decimals - 1] = '.';
    } else {
        to = put_digits(to, digits, 1);
        for (; decimals < 0; decimals++) *to++ = '0';
    }
    return is_plain ? to : put_integer(put_text(to, exponent < 0 ? "e" : "e+"), exponent);
}

/* The fewest digits that round to the same float, for one that is finite and above zero. */
static char *put_shortest(char *to, float size) {
    if (size >= 1e-3f && size < 1e6f) {
        /* In this range the product is exact. */
        double scale = 1;
        for (int power = 0;; power--, scale *= 10) {
            uint64_t digits = (uint64_t)((double)size * scale + 0.5);
            if ((float)((double)digits / scale) == size) return put_decimal(to, digits, power);
        }
    }
    /* A normal float keeps any six digits. The factor makes a tie round up. */
    char text[32];
    int decimals = size < FLT_MIN ? -1 : 4;
    do snprintf(text, sizeof text, "%.*e", ++decimals, (double)size * (1 + DBL_EPSILON));
    while (decimals < 8 && (float)strtod(text, NULL) != size);
    uint64_t digits = 0;
    const char *at = text;
    for (; *at != 'e'; at++) {
        if (*at >= '0' && *at <= '9') digits = digits * 10 + (uint64_t)(*at - '0');
    }
    return put_decimal(to, digits, atoi(at + 1) - decimals);
}

static char *put_float(char *to, float value) {
    if (fabsf(value) <= 0x1p24f && (float)(int32_t)value == value) return put_integer(to, (int32_t)value);
    if (isnan(value)) return put_text(to, "\"NaN\"");
    if (isinf(value)) return put_text(to, value < 0 ? "\"-Infinity\"" : "\"Infinity\"");
    if (value < 0) *to++ = '-';
    return put_shortest(to, fabsf(value));
}

#define JSON_LOAD(type, from) (*(type *)memcpy(&(type){0}, from, sizeof(type)))

static char *put_scalar(char *to, enum json_scalar scalar, const uint8_t *from) {
    switch (scalar) {
    case JSON_I8: return put_integer(to, JSON_LOAD(int8_t, from));
    case JSON_U8: return put_integer(to, *from);
    case JSON_I16: return put_integer(to, JSON_LOAD(int16_t, from));
    case JSON_U16: return put_integer(to, JSON_LOAD(uint16_t, from));
    case JSON_I32: return put_integer(to, JSON_LOAD(int32_t, from));
    case JSON_U32: return put_integer(to, JSON_LOAD(uint32_t, from));
    case JSON_F32: return put_float(to, JSON_LOAD(float, from));
    case JSON_U64: return to + snprintf(to, JSON_LONGEST_NUMBER, "\"0x%" PRIx64 "\"", JSON_LOAD(uint64_t, from));
    default: return to;
    }
}

/* Prints whole elements while there is room for them. Returns how many, and sets `length` to that of their text. */
HOST_EXPORT(int32_t host_print_elements(char *room, int32_t room_bytes, int32_t *length, const uint8_t *elements,
                                        int32_t count, int32_t element_bytes, const json_blank *blanks,
                                        int32_t blank_count)) {
    ptrdiff_t longest = 0;
    for (int i = 0; i < blank_count; i++) longest += blanks[i].length + JSON_LONGEST_NUMBER;
    char *to = room;
    int32_t done = 0;
    for (; done < count && to - room + longest <= room_bytes; done++, elements += element_bytes) {
        for (const json_blank *blank = blanks; blank < blanks + blank_count; blank++) {
            /* A copy of a constant length is far quicker. */
            memcpy(to, blank->text, JSON_SHORT_TEXT);
            if (blank->length > JSON_SHORT_TEXT) memcpy(to, blank->text, blank->length);
            to = put_scalar(to + blank->length, blank->scalar, elements + blank->offset);
        }
    }
    *length = (int32_t)(to - room);
    return done;
}
