/* The list of the tags that were read. */
#include <stdlib.h>

#include "tags.h"

enum { DROPPED = -1 };

void emb_tag_append(tag_list *list, const tag_reading *tag) {
    if (!(list->count & (list->count - 1))) { /* it is full at each power of two */
        tag_reading *grown = realloc(list->tags, (2 * list->count + 1) * sizeof *tag);
        list->out_of_memory |= !grown;
        if (!grown) return;
        list->tags = grown;
    }
    list->tags[list->count++] = *tag;
}

static point centre_of(const quad *shape) {
    return along(shape->corners[0], minus(shape->corners[2], shape->corners[0]), 0.5);
}

static double radius_of(const quad *shape) {
    const point *p = shape->corners;
    return lesser(length(minus(p[0], p[1])), length(minus(p[1], p[2]))) / 2;
}

/* Whether two quads are of one tag. A small tag may be printed in the middle of a large one. */
bool emb_tag_coincide(const quad *a, const quad *b) {
    double size = length(minus(a->corners[0], a->corners[2])), other = length(minus(b->corners[0], b->corners[2]));
    return length(minus(centre_of(a), centre_of(b))) < radius_of(a) && size < 2 * other && other < 2 * size;
}

static int by_place(const void *first, const void *second) {
    point a = centre_of(&((const tag_reading *)first)->shape), b = centre_of(&((const tag_reading *)second)->shape);
    double order = a.y != b.y ? a.y - b.y : a.x - b.x;
    return (order > 0) - (order < 0);
}

static int by_id(const void *first, const void *second) {
    const tag_reading *a = first, *b = second;
    return a->id != b->id ? a->id - b->id : by_place(a, b);
}

static bool is_better(const tag_reading *a, const tag_reading *b) {
    return a->corrected_bits != b->corrected_bits ? a->corrected_bits < b->corrected_bits : a->search < b->search;
}

/* Keeps the best reading of each tag, and sorts them by id, and then from the top down. */
void emb_tag_sift(tag_list *list) {
    if (!list->count) return;
    qsort(list->tags, list->count, sizeof *list->tags, by_place);
    tag_reading *end = list->tags + list->count;
    list->count = 0;
    for (tag_reading *tag = list->tags; tag < end; tag++) {
        double bottom = centre_of(&tag->shape).y + radius_of(&tag->shape);
        for (tag_reading *other = tag + 1; tag->id != DROPPED && other < end; other++) {
            if (centre_of(&other->shape).y > bottom) break;
            if (other->id == DROPPED || !emb_tag_coincide(&tag->shape, &other->shape)) continue;
            (is_better(other, tag) ? tag : other)->id = DROPPED;
        }
        if (tag->id != DROPPED) list->tags[list->count++] = *tag;
    }
    qsort(list->tags, list->count, sizeof *list->tags, by_id);
}
