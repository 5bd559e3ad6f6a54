/* Division, shifts, rotates, comparisons and overflow checks at every width, on edge values. */
#include <stdint.h>
#include <stdio.h>

#define NOINLINE __attribute__((noinline))
#define LENGTH(array) (sizeof(array) / sizeof *(array))

static volatile uint64_t seeds[] = {
    0, 1, UINT64_MAX, 0x7fffffff7fff7f7f, 0x8000000080008080, 0x9e3779b97f4a7c15,
};

/* For each seed, the indexes of the seeds that it is combined with. */
static const unsigned partners[][2] = {{0, 4}, {2, 3}, {1, 5}, {1, 3}, {2, 5}, {3, 4}};

/* Prints as many bits of the result as the type under test has. */
#define SHOW(type, value) printf(" %llx", (unsigned long long)(type)(value))

#define EXERCISE(type, unsigned_type) \
NOINLINE void divide_##type(type a, type b) { \
    int overflows = b == (type)-1 && a == (type)((uint64_t)1 << (sizeof a * 8 - 1)); \
    if (b == 0 || overflows) return; \
    SHOW(unsigned_type, a / b); \
    SHOW(unsigned_type, a % b); \
} \
NOINLINE void by_constants_##type(type a) { \
    SHOW(unsigned_type, a / 2); \
    SHOW(unsigned_type, a / 7); \
    SHOW(unsigned_type, a / 100); \
    SHOW(unsigned_type, a % 8); \
    SHOW(unsigned_type, a % 10); \
    SHOW(unsigned_type, a % 3 == 0); \
    SHOW(unsigned_type, (uint64_t)a * 45); \
    SHOW(unsigned_type, -(uint64_t)a); \
    SHOW(unsigned_type, ~a); \
    SHOW(unsigned_type, a >> 1); \
    SHOW(unsigned_type, (uint64_t)a << 3 | (unsigned_type)a >> (sizeof a * 8 - 3)); \
} \
NOINLINE void shift_##type(type a, unsigned count) { \
    unsigned mask = sizeof a * 8 - 1; \
    unsigned_type bits = a; \
    count &= mask; \
    SHOW(unsigned_type, bits << count); \
    SHOW(unsigned_type, a >> count); \
    SHOW(unsigned_type, bits << count | bits >> (-count & mask)); \
    SHOW(unsigned_type, bits >> count | bits << (-count & mask)); \
} \
NOINLINE void compare_##type(type a, type b) { \
    printf(" %d%d%d%d%d", a < b, a <= b, a == b, a >= b, a > b); \
    SHOW(unsigned_type, a < b ? a : b); \
    SHOW(unsigned_type, a > b ? (uint64_t)a - b : (uint64_t)b - a); \
    SHOW(unsigned_type, a < b ? -1 : 0); \
} \
NOINLINE void overflow_##type(type a, type b) { \
    type sum, difference, product; \
    printf(" %d", __builtin_add_overflow(a, b, &sum)); \
    printf("%d", __builtin_sub_overflow(a, b, &difference)); \
    printf("%d", __builtin_mul_overflow(a, b, &product)); \
    SHOW(unsigned_type, sum); \
    SHOW(unsigned_type, difference); \
    SHOW(unsigned_type, product); \
} \
static void run_##type(void) { \
    for (unsigned i = 0; i < LENGTH(seeds); i++) { \
        type a = (type)seeds[i]; \
        printf(#type " %u constants", i); \
        by_constants_##type(a); \
        for (unsigned k = 0; k < LENGTH(partners[i]); k++) { \
            unsigned j = partners[i][k]; \
            type b = (type)seeds[j]; \
            printf("\n" #type " %u,%u divide", i, j); \
            divide_##type(a, b); \
            fputs(" shift", stdout); \
            shift_##type(a, (unsigned)b); \
            fputs(" compare", stdout); \
            compare_##type(a, b); \
            fputs(" overflow", stdout); \
            overflow_##type(a, b); \
        } \
        putchar('\n'); \
    } \
}

EXERCISE(int8_t, uint8_t)
EXERCISE(uint8_t, uint8_t)
EXERCISE(int16_t, uint16_t)
EXERCISE(uint16_t, uint16_t)
EXERCISE(int32_t, uint32_t)
EXERCISE(uint32_t, uint32_t)
EXERCISE(int64_t, uint64_t)
EXERCISE(uint64_t, uint64_t)

int main(void) {
    run_int8_t();
    run_uint8_t();
    run_int16_t();
    run_uint16_t();
    run_int32_t();
    run_uint32_t();
    run_int64_t();
    run_uint64_t();
    return 0;
}
