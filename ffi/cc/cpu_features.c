/* Not part of the library. compile.ts builds this file alone, to learn which instructions the processor has: a build
 * for one processor must not be reused on another, and Deno opens /proc/cpuinfo only with every permission. */
#include <stdint.h>

#ifdef __x86_64__
#include <cpuid.h>
#else
#include <sys/auxv.h>
#endif

__attribute__((visibility("default"))) void emb_cpu_features(uint32_t words[8]);

/* Fills some of eight zeroed words with feature bits that are the same on every core and after every boot. */
void emb_cpu_features(uint32_t words[8]) {
#ifdef __x86_64__
    uint32_t ignored;
    __get_cpuid(1, &words[0], &ignored, &words[1], &words[2]);
    __get_cpuid_count(7, 0, &ignored, &words[3], &words[4], &words[5]);
    __get_cpuid(0x80000001, &ignored, &ignored, &words[6], &ignored);
    if (words[1] & bit_OSXSAVE) __asm__("xgetbv" : "=a"(words[7]), "=d"(ignored) : "c"(0));
#else
    const uint64_t first = getauxval(AT_HWCAP), second = getauxval(AT_HWCAP2);
    words[0] = (uint32_t)first;
    words[1] = (uint32_t)(first >> 32);
    words[2] = (uint32_t)second;
    words[3] = (uint32_t)(second >> 32);
#endif
}
