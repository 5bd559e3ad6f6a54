/* Bit-counting and byte-swapping builtins, single-bit operations, and 128-bit arithmetic. */
#include <stdint.h>
#include <stdio.h>

#define NOINLINE __attribute__((noinline))
#define LENGTH(array) (sizeof(array) / sizeof *(array))

typedef __int128 int128;
typedef unsigned __int128 uint128;

static volatile uint64_t seeds[] = {
    0, 1, 0x80, 0xffff0000, 0x8000000000000000, 0x0123456789abcdef, UINT64_MAX,
};

NOINLINE void count_32(uint32_t x) {
    printf("32 bits %x: clz %d ctz %d", x, x ? __builtin_clz(x) : 32, x ? __builtin_ctz(x) : 32);
    printf(" ffs %d clrsb %d", __builtin_ffs((int)x), __builtin_clrsb((int)x));
    printf(" popcount %d parity %d", __builtin_popcount(x), __builtin_parity(x));
    printf(" bswap %x %x\n", __builtin_bswap32(x), __builtin_bswap16((uint16_t)x));
}

NOINLINE void count_64(uint64_t x) {
    printf("64 bits %lx: clz %d", x, x ? __builtin_clzl(x) : 64);
    printf(" ctz %d", x ? __builtin_ctzl(x) : 64);
    printf(" ffs %d clrsb %d", __builtin_ffsl((long)x), __builtin_clrsbl((long)x));
    printf(" popcount %d parity %d", __builtin_popcountl(x), __builtin_parityl(x));
    printf(" bswap %lx\n", __builtin_bswap64(x));
}

NOINLINE void change_bit(uint64_t x, unsigned index) {
    uint64_t bit = (uint64_t)1 << index;
    printf("bit %u is %s:", index, x & bit ? "set" : "clear");
    printf(" %lx %lx %lx", x | bit, x & ~bit, x ^ bit);
    printf(" lowest %lx %lx funnel %lx\n", x & -x, x & (x - 1), x << 13 | bit >> 51);
}

NOINLINE void show(const char *label, uint128 x) {
    printf(" %s %lx:%lx", label, (uint64_t)(x >> 64), (uint64_t)x);
}

NOINLINE void combine(uint128 a, uint128 b, unsigned count) {
    show("add", a + b);
    show("sub", a - b);
    show("neg", -a);
    show("mul", a * b);
    show("umul", (uint128)(uint64_t)a * (uint64_t)b);
    show("imul", (int128)(int64_t)a * (int64_t)b);
    putchar('\n');
    show("shl", a << count);
    show("shr", a >> count);
    show("sar", (int128)a >> count);
    show("fixed", a << 5 ^ b >> 9);
    uint128 sum;
    int128 difference;
    printf(" order %d%d%d", a < b, (int128)a < (int128)b, a == b);
    printf(" overflow %d", __builtin_add_overflow(a, b, &sum));
    printf("%d\n", __builtin_sub_overflow((int128)a, (int128)b, &difference));
}

NOINLINE uint128 unsigned_quotient(uint128 a, uint128 b) { return a / b; }
NOINLINE uint128 unsigned_remainder(uint128 a, uint128 b) { return a % b; }
NOINLINE int128 signed_quotient(int128 a, int128 b) { return a / b; }
NOINLINE int128 signed_remainder(int128 a, int128 b) { return a % b; }
NOINLINE uint128 unsigned_both(uint128 a, uint128 b) { return a / b ^ a % b; }
NOINLINE int128 signed_both(int128 a, int128 b) { return a / b ^ a % b; }

static void divide(uint128 a, uint128 b) {
    show("udiv", unsigned_quotient(a, b));
    show("umod", unsigned_remainder(a, b));
    show("div", signed_quotient(a, b));
    show("mod", signed_remainder(a, b));
    show("uboth", unsigned_both(a, b));
    show("both", signed_both(a, b));
    putchar('\n');
}

static void print_decimal(uint128 x) {
    if (x >= 10) print_decimal(x / 10);
    putchar('0' + (int)(x % 10));
}

int main(void) {
    for (unsigned i = 0; i < LENGTH(seeds); i++) {
        count_32((uint32_t)seeds[i]);
        count_64(seeds[i]);
        change_bit(seeds[i], (seeds[5] >> i * 4) % 64);
    }
    for (unsigned i = 0; i < LENGTH(seeds); i++) {
        uint128 a = (uint128)seeds[i] << 64 | (seeds[5] + i);
        for (unsigned j = 1; j < LENGTH(seeds); j++) {
            uint128 b = (uint128)seeds[j % 3 ? 0 : j] << 64 | seeds[j];
            printf("pair %u,%u\n", i, j);
            combine(a, b, (i * 16 + j * 32) % 128 + i % 2 * 15);
            divide(a, b);
        }
    }
    uint128 factorial = seeds[1];
    for (int n = 2; n <= 34; n++) factorial *= n;
    print_decimal(factorial);
    putchar('\n');
    return (int)(factorial % 251);
}
