/* Vectorisable loops that reduce, widen, narrow, clamp and interleave arrays of a fixed length. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#define NOINLINE __attribute__((noinline))
#define CLAMP(x, low, high) ((x) < (low) ? (low) : (x) > (high) ? (high) : (x))

/* gcc -O2 vectorises only loops that leave no remainder. */
enum { COUNT = 128 };

int8_t s8[2 * COUNT];
uint8_t u8[2 * COUNT];
int16_t s16[2 * COUNT];
uint16_t u16[2 * COUNT];
int32_t s32[2 * COUNT];
uint32_t u32[2 * COUNT];
int64_t s64[2 * COUNT];
static volatile uint64_t seed = 0x853c49e6748fea9b;

#define REDUCTIONS(DO) \
    DO(sum_bytes, uint8_t, 0, result + u8[i]) \
    DO(sum_signed_bytes, int, 0, result + s8[i]) \
    DO(sum_shorts, int, 0, result + s16[i]) \
    DO(sum_ints, int64_t, 0, result + s32[i]) \
    DO(sum_unsigned, uint64_t, 0, result + u32[i]) \
    DO(xor_longs, int64_t, 0, result ^ s64[i]) \
    DO(product, uint32_t, 1, result * (u32[i] | 1)) \
    DO(dot_shorts, uint32_t, 0, result + s16[i] * s16[i + COUNT]) \
    DO(sum_distances, int, 0, result + abs(u8[i] - u8[i + COUNT])) \
    DO(least_byte, uint8_t, 255, u8[i] < result ? u8[i] : result) \
    DO(greatest_short, int16_t, INT16_MIN, s16[i] > result ? s16[i] : result) \
    DO(least_int, int32_t, INT32_MAX, s32[i] < result ? s32[i] : result) \
    DO(greatest_unsigned, uint32_t, 0, u32[i] > result ? u32[i] : result) \
    DO(count_letters, int, 0, result + (u8[i] >= 'a' && u8[i] <= 'z')) \
    DO(count_negative, long, 0, result + (s32[i] < 0)) \
    DO(any_large, int, 0, result | (s16[i] > 32000))

#define MAPS(DO) \
    DO(widen_signed_bytes, int16_t, s8[i]) \
    DO(widen_bytes, uint32_t, u8[i]) \
    DO(widen_shorts, int32_t, s16[i]) \
    DO(widen_ints, int64_t, s32[i]) \
    DO(widen_far, int64_t, s8[i]) \
    DO(narrow_shorts, uint8_t, u16[i]) \
    DO(narrow_ints, int16_t, s32[i]) \
    DO(narrow_longs, int32_t, s64[i] >> 7) \
    DO(narrow_far, int8_t, s32[i] >> 3) \
    DO(clamp_to_byte, uint8_t, CLAMP(s16[i] >> 6, 0, 255)) \
    DO(clamp_to_short, int16_t, CLAMP(s32[i] >> 15, -32768, 32767)) \
    DO(add_bytes, int8_t, CLAMP(s8[i] + s8[i + COUNT], -128, 127)) \
    DO(subtract_bytes, int8_t, CLAMP(s8[i] - s8[i + COUNT], -128, 127)) \
    DO(add_shorts, int16_t, CLAMP(s16[i] + s16[i + COUNT], -32768, 32767)) \
    DO(subtract_shorts, int16_t, CLAMP(s16[i] - s16[i + COUNT], -32768, 32767)) \
    DO(high_product, int16_t, s16[i] * s16[i + COUNT] >> 16) \
    DO(high_unsigned_product, uint16_t, (uint32_t)u16[i] * u16[i + COUNT] >> 16) \
    DO(wide_product, uint64_t, (uint64_t)u32[i] * u32[i + COUNT]) \
    DO(add_neighbours, uint32_t, u32[2 * i] + u32[2 * i + 1]) \
    DO(odd_shorts, uint16_t, u16[2 * i + 1]) \
    DO(reverse_shorts, int16_t, s16[COUNT - 1 - i]) \
    DO(swap_bytes, uint32_t, __builtin_bswap32(u32[i])) \
    DO(look_up, int16_t, s16[u8[i]] + 1) \
    DO(upper_case, uint8_t, u8[i] >= 'a' && u8[i] <= 'z' ? u8[i] - 32 : u8[i])

#define DEFINE_REDUCTION(name, type, initial, step) \
NOINLINE type name(void) { \
    type result = initial; \
    for (int i = 0; i < COUNT; i++) result = step; \
    return result; \
}

#define DEFINE_MAP(name, type, expression) \
type name##_out[COUNT]; \
NOINLINE void name(void) { \
    for (int i = 0; i < COUNT; i++) name##_out[i] = (type)(expression); \
}

REDUCTIONS(DEFINE_REDUCTION)
MAPS(DEFINE_MAP)

static NOINLINE void show(const char *name, const void *data, size_t size) {
    const unsigned char *bytes = data;
    uint64_t digest = 0;
    for (size_t i = 0; i < size; i++) digest = digest * 1000003 + bytes[i];
    printf("%s: %02x %02x %lx\n", name, bytes[0], bytes[size - 1], digest);
}

#define RUN_REDUCTION(name, type, initial, step) printf(#name ": %ld\n", (long)name());
#define RUN_MAP(name, type, expression) \
    name(); \
    show(#name, name##_out, sizeof name##_out);

int main(void) {
    for (int i = 0; i < 2 * COUNT; i++) {
        seed = seed * 6364136223846793005 + 1442695040888963407;
        s8[i] = seed >> 56;
        u8[i] = seed >> 48;
        s16[i] = seed >> 40;
        u16[i] = seed >> 32;
        s32[i] = seed >> 24;
        u32[i] = seed >> 16;
        s64[i] = seed;
    }
    REDUCTIONS(RUN_REDUCTION)
    MAPS(RUN_MAP)
    return 0;
}
