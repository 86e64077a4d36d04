/* A shim makes another VPI out of the embedded library. tests/support/libraries.ts builds it like this:
 *
 * - The embedded sources are compiled once, with every export renamed out of the way. In a shim, vpiX is theirs.
 * - Each function in the facts of the shim's version gets an export, which calls shim_vpiX if the shim has one, else
 *   vpiX. If the shim defines SHIM_STATUS, every status that is returned passes through it.
 * - A function named __wrap_emb_x replaces calls of emb_x from other files, and may call __real_emb_x. */
#ifndef SHIM_H
#define SHIM_H

#include "core/array.h"
#include "core/backend.h"
#include "core/context.h"
#include "core/image.h"

#define SHIM_VERSION(major, minor, patch) ((major)*1000000 + (minor)*10000 + (patch)*100)

/* Declares both names of a replaced function. */
#define SHIM_WRAP(function) __typeof__(function) __wrap_##function, __real_##function

#endif
