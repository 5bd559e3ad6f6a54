/* Element-wise loops at every width, which compilers turn into vector instructions. */
#include <stdint.h>
#include <stdio.h>

#define NOINLINE __attribute__((noinline))

/* Leaves a remainder after every vector width. */
enum { COUNT = 75 };

static volatile int length = COUNT;
static volatile uint64_t seed = 0x2545f4914f6cdd1d;

static uint64_t next(void) {
    seed = seed * 6364136223846793005 + 1442695040888963407;
    return seed ^ seed >> 32;
}

/* Kernels take unsigned lanes x and y, and the same bits as signed lanes sx and sy. */
#define KERNEL(bits, name, expression) \
NOINLINE void name##_##bits(uint##bits##_t *restrict out, const uint##bits##_t *restrict a, \
                            const uint##bits##_t *restrict b, int n) { \
    typedef uint##bits##_t lane; \
    for (int i = 0; i < n; i++) { \
        lane x = a[i], y = b[i]; \
        int##bits##_t sx = x, sy = y; \
        (void)sx, (void)sy; \
        out[i] = (lane)(expression); \
    } \
}

#define KERNELS(DO, bits) \
    DO(bits, add, x + y) \
    DO(bits, subtract, x - y) \
    DO(bits, multiply, 1u * x * y) \
    DO(bits, logic, (x & ~y) ^ (x | 0x35)) \
    DO(bits, signed_minimum, sx < sy ? sx : sy) \
    DO(bits, signed_maximum, sx > sy ? sx : sy) \
    DO(bits, minimum, x < y ? x : y) \
    DO(bits, maximum, x > y ? x : y) \
    DO(bits, equal, x == y ? -1 : 0) \
    DO(bits, greater, sx > sy) \
    DO(bits, absolute, sx < 0 ? -x : x) \
    DO(bits, distance, x > y ? x - y : y - x) \
    DO(bits, fixed_shifts, (x << 3) + (y >> 2) + (sx >> 5)) \
    DO(bits, uniform_shifts, (x << (n & 7)) + (y >> (n & 7)) + (sx >> (n & 7))) \
    DO(bits, shift_right, x >> (y & (bits - 1))) \
    DO(bits, shift_left, x << (y & (bits - 1))) \
    DO(bits, saturating_add, (lane)(x + y) < x ? (lane)-1 : (lane)(x + y)) \
    DO(bits, saturating_subtract, x > y ? x - y : 0) \
    DO(bits, average, ((uint64_t)x + y + 1) >> 1) \
    DO(bits, divide, x / 7 + sy / 10) \
    DO(bits, reverse, a[n - 1 - i]) \
    DO(bits, ramp, i * 3 + n)

#define CALL(bits, name, expression) \
    name##_##bits(out, a, b, length); \
    show_##bits(#name, out);

#define EXERCISE(bits) \
KERNELS(KERNEL, bits) \
static NOINLINE void show_##bits(const char *name, const uint##bits##_t *out) { \
    uint64_t digest = 0; \
    for (int i = 0; i < length; i++) digest = digest * 1000003 + out[i]; \
    printf("%s_%d: %lx %lx %lx\n", name, bits, (uint64_t)out[0], (uint64_t)out[13], digest); \
} \
static void run_##bits(void) { \
    static uint##bits##_t a[COUNT], b[COUNT], out[COUNT]; \
    for (int i = 0; i < COUNT; i++) { \
        a[i] = i == 7 ? (uint64_t)1 << (bits - 1) : next(); \
        b[i] = i % 5 == 4 ? a[i] : next(); \
    } \
    KERNELS(CALL, bits) \
}

EXERCISE(8)
EXERCISE(16)
EXERCISE(32)
EXERCISE(64)

int main(void) {
    run_8();
    run_16();
    run_32();
    run_64();
    return 0;
}
