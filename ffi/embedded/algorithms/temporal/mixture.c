/* Zivkovic's adaptive mixture of Gaussians, with the shadow test of Horprasert and others. The modes are not kept in
 * order, so that a group of pixels is updated without a branch for each. Values are in levels of a byte. */
#include "mixture.h"

#include "../../runtime/samples.h"

enum { WEIGHT, VARIANCE, MEAN, MODES = EMB_MIXTURE_MODES };

#define BACKGROUND_SHARE 0.9f /* the heaviest modes that add up to this are the background */
#define OWN_DISTANCE 9.0f     /* squared, in variances: a mode learns from values this near */
#define PRIOR 0.05f           /* a mode that explains a smaller share of the frames dies */
#define FIRST_VARIANCE 15.0f
#define LEAST_VARIANCE 4.0f
#define MOST_VARIANCE 75.0f
#define DARKEST_SHADOW 0.5f

/* One group's modes and values. */
typedef struct {
    emb_floats *modes[MODES], values[EMB_MIXTURE_CHANNELS];
    int used;
} group;

EMB_SPECIALISED emb_floats *mode_at(const emb_mixture *row, ptrdiff_t index, int mode, int channels) {
    return row->modes + (mode * row->groups + index) * (MEAN + channels);
}

void emb_mixture_start(const emb_mixture *row, const emb_floats *values) {
    for (ptrdiff_t i = 0; i < row->groups; i++) {
        emb_floats *mode = mode_at(row, i, 0, row->channels);
        mode[WEIGHT] = emb_floats_of(1);
        mode[VARIANCE] = emb_floats_of(FIRST_VARIANCE);
        for (int c = 0; c < row->channels; c++) mode[MEAN + c] = values[c * row->groups + i];
        row->used[i] = 1;
    }
}

EMB_SPECIALISED emb_truths is_background(const group *g, int mode) {
    emb_floats weight = g->modes[mode][WEIGHT], heavier = {0};
    for (int k = 0; k < g->used; k++) heavier += emb_floats_where(g->modes[k][WEIGHT] > weight, g->modes[k][WEIGHT]);
    return (weight > 0) & (heavier < BACKGROUND_SHARE);
}

/* Whether the value is a mode of the background, only darker. */
EMB_SPECIALISED emb_truths is_shadow(const group *g, float threshold, int channels) {
    emb_truths shadow = {0};
    for (int k = 0; k < g->used; k++) {
        const emb_floats *mode = g->modes[k];
        emb_floats along = {0}, length = emb_floats_of(1e-6f), distance = {0};
        for (int c = 0; c < channels; c++)
            along += g->values[c] * mode[MEAN + c], length += mode[MEAN + c] * mode[MEAN + c];
        emb_floats light = along / length;
        for (int c = 0; c < channels; c++) {
            emb_floats off = light * mode[MEAN + c] - g->values[c];
            distance += off * off;
        }
        shadow |= is_background(g, k) & (light >= DARKEST_SHADOW) & (light <= 1) &
                  (distance < threshold * mode[VARIANCE] * light * light);
    }
    return shadow;
}

/* Starts a mode for the pixels in `fresh`, in place of their lightest unless there is room. */
EMB_SPECIALISED void add_mode(group *g, emb_truths fresh, float rate, int channels) {
    emb_floats lightest = g->modes[0][WEIGHT];
    for (int k = 1; k < g->used; k++)
        lightest = emb_floats_pick(g->modes[k][WEIGHT] < lightest, g->modes[k][WEIGHT], lightest);
    if (g->used < MODES && emb_truths_any(fresh & (lightest > 0))) {
        g->modes[g->used++][WEIGHT] = lightest = emb_floats_of(0);
    }
    for (int k = 0; k < g->used; k++) {
        emb_floats *mode = g->modes[k];
        emb_truths here = fresh & (mode[WEIGHT] == lightest);
        mode[WEIGHT] = emb_floats_pick(here, emb_floats_of(rate), mode[WEIGHT]);
        mode[VARIANCE] = emb_floats_pick(here, emb_floats_of(FIRST_VARIANCE), mode[VARIANCE]);
        for (int c = 0; c < channels; c++) mode[MEAN + c] = emb_floats_pick(here, g->values[c], mode[MEAN + c]);
        fresh &= ~here;
    }
}

/* The heaviest mode that is near a value owns it, and moves towards it. `owner` has that mode's weight, or 0. */
EMB_SPECIALISED void learn(group *g, const emb_learning *learning, const emb_floats *distances, emb_floats owner,
                           int channels) {
    const float rate = learning->rate;
    emb_truths open = owner > 0;
    emb_floats pace = rate / (owner * (1 - rate) + rate);
    pace = emb_floats_pick(pace > learning->least_pace, pace, emb_floats_of(learning->least_pace));
    for (int k = 0; k < g->used; k++) {
        emb_floats *mode = g->modes[k];
        emb_truths owns = open & (mode[WEIGHT] == owner) & (distances[k] < OWN_DISTANCE * mode[VARIANCE]);
        open &= ~owns;
        emb_floats weight = mode[WEIGHT] * (1 - rate) - rate * PRIOR + emb_floats_where(owns, emb_floats_of(rate));
        mode[WEIGHT] = emb_floats_where(weight > rate * PRIOR, weight);
        emb_floats step = emb_floats_where(owns, pace),
                   variance = mode[VARIANCE] + step * (distances[k] - mode[VARIANCE]);
        variance = emb_floats_pick(variance < LEAST_VARIANCE, emb_floats_of(LEAST_VARIANCE), variance);
        mode[VARIANCE] = emb_floats_pick(variance > MOST_VARIANCE, emb_floats_of(MOST_VARIANCE), variance);
        for (int c = 0; c < channels; c++) mode[MEAN + c] += step * (g->values[c] - mode[MEAN + c]);
    }
    if (emb_truths_any(owner == 0)) add_mode(g, owner == 0, rate, channels);
    emb_floats total = emb_floats_of(1e-30f);
    for (int k = 0; k < g->used; k++) total += g->modes[k][WEIGHT];
    emb_floats share = 1 / total;
    for (int k = 0; k < g->used; k++) g->modes[k][WEIGHT] *= share;
    if (g->used > 1 && !emb_truths_any(g->modes[g->used - 1][WEIGHT] > 0)) g->used--;
}

EMB_SPECIALISED void update(const emb_mixture row, const emb_learning learning, const emb_floats *values,
                            emb_floats *mask, int channels) {
    for (ptrdiff_t i = 0; i < row.groups; i++) {
        group g;
        g.used = row.used[i];
        for (int k = 0; k < MODES; k++) g.modes[k] = mode_at(&row, i, k, channels);
        for (int c = 0; c < channels; c++) g.values[c] = values[c * row.groups + i];
        /* The weights of the heaviest modes that explain the value, and that may learn from it. */
        emb_floats distances[MODES], fitting = {0}, owner = {0}, heavier = {0};
        for (int k = 0; k < g.used; k++) {
            const emb_floats *mode = g.modes[k];
            emb_floats distance = {0}, weight = mode[WEIGHT];
            for (int c = 0; c < channels; c++)
                distance += (g.values[c] - mode[MEAN + c]) * (g.values[c] - mode[MEAN + c]);
            fitting =
                emb_floats_pick((distance < learning.threshold * mode[VARIANCE]) & (weight > fitting), weight, fitting);
            owner = emb_floats_pick((distance < OWN_DISTANCE * mode[VARIANCE]) & (weight > owner), weight, owner);
            distances[k] = distance;
        }
        for (int k = 0; k < g.used; k++) heavier += emb_floats_where(g.modes[k][WEIGHT] > fitting, g.modes[k][WEIGHT]);
        emb_truths foreground = heavier >= BACKGROUND_SHARE;
        emb_floats label = emb_floats_of(UINT8_MAX);
        if (learning.finds_shadows && emb_truths_any(foreground)) {
            label = emb_floats_pick(is_shadow(&g, learning.threshold, channels), emb_floats_of(learning.shadow), label);
        }
        mask[i] = emb_floats_where(foreground, label);
        if (learning.rate > 0) learn(&g, &learning, distances, owner, channels);
        row.used[i] = (uint8_t)g.used;
    }
}

/* Judges the values by the model, and then has it learn from them. */
void emb_mixture_update(const emb_mixture *row, const emb_learning *learning, const emb_floats *values,
                        emb_floats *mask) {
    if (row->channels == 1) {
        update(*row, *learning, values, mask, 1);
    } else {
        update(*row, *learning, values, mask, EMB_MIXTURE_CHANNELS);
    }
}

/* The mean of each pixel's heaviest mode. */
void emb_mixture_background(const emb_mixture *row, emb_floats *values) {
    for (ptrdiff_t i = 0; i < row->groups; i++) {
        emb_floats heaviest = emb_floats_of(-1);
        for (int k = 0; k < row->used[i]; k++) {
            const emb_floats *mode = mode_at(row, i, k, row->channels);
            emb_truths better = mode[WEIGHT] > heaviest;
            heaviest = emb_floats_pick(better, mode[WEIGHT], heaviest);
            for (int c = 0; c < row->channels; c++) {
                emb_floats *value = &values[c * row->groups + i];
                *value = emb_floats_pick(better, mode[MEAN + c], *value);
            }
        }
    }
}
