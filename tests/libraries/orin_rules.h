/* What each backend takes, beyond what the embedded library checks for the CPU. */
#ifndef ORIN_RULES_H
#define ORIN_RULES_H

#include <string.h>

#include "core/job.h"
#include "shim.h"

/* One function on one backend. A limit of 0 is none. */
typedef struct {
    const char *function;
    uint64_t backend;
    const VPIImageFormat *formats; /* of the first image; NULL leaves them to the embedded library */
    bool like_cpu;                 /* `formats` are the CPU's, of which the embedded library knows the exceptions */
    emb_cell size_min, size_max;
    bool size_even;
    int kernel_max_for_luma;
    unsigned borders; /* a bit for each */
} orin_rule;

/* It ends with a NULL function. */
extern const orin_rule orin_rules[];

/* The exported function that this thread is in. */
static _Thread_local struct {
    const char *function;
    uint64_t backends;
    int kernel, border;
} call;

SHIM_WRAP(emb_format_in);

static const orin_rule *find_rule(uint64_t backend) {
    for (const orin_rule *rule = orin_rules; call.function && rule->function; rule++) {
        if (rule->backend == backend && strcmp(rule->function, call.function) == 0) return rule;
    }
    return NULL;
}

/* Begins a call. `kernel` is the largest kernel size among its arguments, and `border` its border; else they are 0. */
static VPIStatus orin_admit(const char *function, uint64_t backends, int kernel, int border) {
    call.function = function;
    call.backends = backends;
    call.kernel = kernel;
    call.border = border;
    for (uint64_t backend = 1; backend & VPI_BACKEND_ALL; backend <<= 1) {
        if (!(backends & backend) || find_rule(backend)) continue;
        return EMB_FAIL(VPI_ERROR_NOT_IMPLEMENTED, "%s is not implemented on %s", function, emb_backend_name(backend));
    }
    return VPI_SUCCESS;
}

static uint64_t orin_backends_taking(VPIImageFormat format) {
    uint64_t backends = 0;
    for (const orin_rule *rule = orin_rules; rule->function; rule++) {
        if (rule->formats && __real_emb_format_in(format, rule->formats)) backends |= rule->backend;
    }
    return backends;
}

static VPIStatus orin_check_image(const emb_job *job, VPIImageFormat format, int32_t width, int32_t height) {
    static const VPIImageFormat luma[] = {EMB_LUMA_FORMATS, VPI_IMAGE_FORMAT_INVALID};
    const orin_rule *rule = find_rule(job->backend);
    const char *backend = emb_backend_name(job->backend);
    bool listed = !rule->formats || rule->like_cpu || __real_emb_format_in(format, rule->formats);
    bool too_wide =
        rule->kernel_max_for_luma && call.kernel > rule->kernel_max_for_luma && __real_emb_format_in(format, luma);
    if (!listed || too_wide) {
        return EMB_FAIL(VPI_ERROR_INVALID_IMAGE_FORMAT, "%s on %s does not take %s%s", job->name, backend,
                        emb_format_name(format).text, too_wide ? " with this kernel" : "");
    }
    bool small = width < rule->size_min.width || height < rule->size_min.height;
    bool large = rule->size_max.width && (width > rule->size_max.width || height > rule->size_max.height);
    if (small || large || (rule->size_even && (width | height) % 2)) {
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "%s on %s does not take %dx%d", job->name, backend, width, height);
    }
    return VPI_SUCCESS;
}

static VPIStatus orin_check_job(const emb_job *job) {
    const orin_rule *rule = find_rule(job->backend);
    if (!rule) return VPI_SUCCESS;
    if (rule->borders && !(rule->borders >> (call.border & 31) & 1)) {
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "%s on %s does not take border %d", job->name,
                        emb_backend_name(job->backend), call.border);
    }
    if (!job->operand_count || job->operands[0].buffer->object.class != &emb_image_class) return VPI_SUCCESS;
    const emb_image *first = (const emb_image *)job->operands[0].buffer;
    return orin_check_image(job, first->format, first->rect.width, first->rect.height);
}

static bool has_all(const VPIImageFormat *list, const VPIImageFormat *others) {
    while (*others && __real_emb_format_in(*others, list)) others++;
    return !*others;
}

/* Where an algorithm consults its list of the CPU's formats, an accelerator's own list answers. The embedded kernels
 * work plane by plane, and block-linear images are stored as pitch-linear, so they can compute on more than they take.
 */
bool __wrap_emb_format_in(VPIImageFormat format, const VPIImageFormat *list) {
    const orin_rule *own = find_rule(call.backends), *cpu = find_rule(VPI_BACKEND_CPU);
    bool replaced = own && !own->like_cpu && cpu && cpu->formats && has_all(list, cpu->formats);
    return __real_emb_format_in(format, replaced ? own->formats : list);
}

#endif
