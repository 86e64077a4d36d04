/* The host helper: what the service needs in C beside any VPI, NVIDIA's included. It knows nothing of VPI, and uses no
 * symbol newer than glibc 2.27, so that one build runs on every JetPack. */
#ifndef HOST_HELPER_H
#define HOST_HELPER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Starts the definition of a function that TypeScript calls. The declaration keeps -Wmissing-prototypes content. */
#define HOST_EXPORT(...)                                \
    __attribute__((visibility("default"))) __VA_ARGS__; \
    __VA_ARGS__

#endif
