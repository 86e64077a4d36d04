/* Finds each descriptor's nearest among others, by trying them all. */
#include "points.h"

enum { NONE = -1, WORDS = sizeof(VPIBriefDescriptor) / sizeof(uint64_t), FARTHEST = VPI_BRIEF_DESCRIPTOR_BIT_WIDTH };

typedef struct {
    emb_job job;
    VPIArrayBufferAOS queries, references;
    int most;
    bool cross_check;
    int32_t query_count, reference_count; /* while it runs */
} matcher_job;

/* The `most` nearest of the first `count` in `others`. Of equally near ones, the earlier wins. */
static VPIMatches nearest(const emb_u64 *descriptor, const VPIArrayBufferAOS *others, int32_t count, int most) {
    VPIMatches found = {{NONE, NONE, NONE}, {0}};
    int distances[VPI_MAX_MATCHES_PER_DESCRIPTOR] = {FARTHEST + 1, FARTHEST + 1, FARTHEST + 1}, bar = FARTHEST + 1;
    for (int32_t i = 0; i < count; i++) {
        const emb_u64 *other = emb_element(others, i);
        int distance = 0, place = most - 1;
        for (int word = 0; word < WORDS; word++) distance += __builtin_popcountll(descriptor[word] ^ other[word]);
        if (distance >= bar) continue;
        for (; place > 0 && distance < distances[place - 1]; place--) {
            distances[place] = distances[place - 1];
            found.refIndex[place] = found.refIndex[place - 1];
        }
        distances[place] = distance;
        found.refIndex[place] = i;
        bar = distances[most - 1];
    }
    for (int i = 0; i < most && i < count; i++) found.distance[i] = (float)distances[i];
    return found;
}

static void match_band(const void *argument, int32_t first, int32_t end, void *scratch) {
    (void)scratch;
    const matcher_job *self = argument;
    for (int32_t i = first; i < end; i++) {
        VPIMatches found =
            nearest(emb_element(&self->queries, i), &self->references, self->reference_count, self->most);
        if (self->cross_check && found.refIndex[0] != NONE) {
            VPIMatches back =
                nearest(emb_element(&self->references, found.refIndex[0]), &self->queries, self->query_count, 1);
            if (back.refIndex[0] != i) found.refIndex[0] = NONE;
        }
        EMB_PUT(&self->job.array, i, found);
    }
}

static VPIStatus run_matcher(emb_job *job) {
    matcher_job *self = (matcher_job *)job;
    self->query_count = emb_job_get_size(&self->queries);
    self->reference_count = emb_job_get_size(&self->references);
    EMB_TRY(emb_parallel_for(&job->parallel, (emb_loop){match_band, job, self->query_count, self->reference_count, 0}));
    emb_job_set_size(&job->array, self->query_count);
    return VPI_SUCCESS;
}

/* Writes one element for each query, with its `most` nearest references, the nearest first. Unused places have the
 * index -1, and so has a match that the cross-check rejects. */
VPIStatus vpiSubmitBruteForceMatcher(VPIStream stream, uint64_t backend, VPIArray queries, VPIArray references,
                                     VPINormType norm, int32_t most, VPIArray matches, uint32_t flags) {
    EMB_ENTER();
    matcher_job self = {
        {.name = "BruteForceMatcher", .run = run_matcher}, .most = most, .cross_check = flags & VPI_ENABLE_CROSS_CHECK};
    emb_job *job = &self.job;
    EMB_TRY(emb_job_begin(job, stream, backend));
    EMB_TRY(emb_job_list(job, queries, "queries", VPI_LOCK_READ, VPI_ARRAY_TYPE_BRIEF_DESCRIPTOR, &self.queries));
    EMB_TRY(
        emb_job_list(job, references, "references", VPI_LOCK_READ, VPI_ARRAY_TYPE_BRIEF_DESCRIPTOR, &self.references));
    EMB_TRY(emb_job_list(job, matches, "output", VPI_LOCK_WRITE, VPI_ARRAY_TYPE_MATCHES, &job->array));
    EMB_TRY(emb_job_check_flags(job, flags, VPI_ENABLE_CROSS_CHECK));
    if (norm != VPI_NORM_HAMMING)
        return EMB_FAIL(VPI_ERROR_INVALID_ARGUMENT, "%s takes only the Hamming norm", job->name);
    EMB_TRY(emb_check_range("number of matches for a query", most, 1,
                            self.cross_check ? 1 : VPI_MAX_MATCHES_PER_DESCRIPTOR));
    EMB_TRY(emb_check_room(&job->array, "output", self.queries.capacity));
    return emb_job_submit(job, sizeof self);
}
