/* Structs copied, cleared, passed and returned by value; bit-fields, unions and packed fields. */
#include <stdio.h>

#define NOINLINE __attribute__((noinline))

struct tiny { signed char a, b, c; };
struct pair { long first, second; };
struct mixed { short id; unsigned char name[7]; int weight; };
struct medium { int values[11]; };
struct large { long values[70]; unsigned char tail[5]; };
struct huge { int values[3000]; };
struct fields { unsigned low : 3; signed middle : 9; unsigned flag : 1; signed long wide : 40; };
struct __attribute__((packed)) packed { unsigned char kind; int length; short port; long stamp; };
union word { unsigned long whole; unsigned halves[2]; short quarters[4]; unsigned char bytes[8]; };

static volatile int seed = 37;
static struct huge original, duplicate;

NOINLINE struct tiny rotate(struct tiny t) { return (struct tiny){t.b, t.c, -t.a}; }

NOINLINE struct pair advance(struct pair p) { return (struct pair){p.second, p.first + p.second}; }

NOINLINE struct mixed rename_mixed(struct mixed m, int index) {
    m.name[index] -= 'a' - 'A';
    m.weight *= m.id;
    return m;
}

/* The pair no longer fits the argument registers that are left. */
NOINLINE long spill(int a, long b, short c, signed char d, int e, struct pair p, struct medium m) {
    return a + 2 * b + 3 * c + 4 * d + 5 * e + p.first - p.second + m.values[a % 11];
}

NOINLINE struct large scale(struct large l, int factor) {
    for (int i = 0; i < 70; i++) l.values[i] = l.values[i] * factor + i;
    l.tail[factor % 5] += factor;
    return l;
}

NOINLINE void clear_large(struct large *l) { *l = (struct large){0}; }

NOINLINE void copy_medium(struct medium *to, const struct medium *from) { *to = *from; }

NOINLINE void copy_huge(struct huge *to, const struct huge *from) { *to = *from; }

NOINLINE void show_large(const char *label, const struct large *l) {
    unsigned long digest = 0;
    for (int i = 0; i < 70; i++) digest = digest * 33 + l->values[i];
    for (int i = 0; i < 5; i++) digest = digest * 33 + l->tail[i];
    printf("%s: %ld %ld %lx\n", label, l->values[0], l->values[69], digest);
}

NOINLINE void bump(struct fields *f, int amount) {
    f->low += amount;
    f->middle -= amount * 5;
    f->flag ^= 1;
    f->wide = f->wide * -1021L + f->middle;
}

NOINLINE void grow(struct packed *p) {
    p->length += p->kind;
    p->port ^= p->length;
    p->stamp = p->stamp * 100003 - p->port;
}

int main(void) {
    struct tiny tiny = {seed, -2, 3};
    struct pair pair = {seed, -1000000007};
    struct mixed mixed = {-seed, "string", 3};
    struct fields fields = {1, -2, 0, seed};
    struct packed packed[2] = {{200, seed, -5, 9}, {1, -seed, 300, -9}};
    for (int i = 0; i < 4; i++) {
        tiny = rotate(tiny);
        pair = advance(pair);
        mixed = rename_mixed(mixed, i);
        bump(&fields, seed + i);
        struct packed *p = &packed[i % 2];
        grow(p);
        printf("tiny %d %d %d, pair %ld %ld\n", tiny.a, tiny.b, tiny.c, pair.first, pair.second);
        printf("mixed %d %s %d\n", mixed.id, (char *)mixed.name, mixed.weight);
        printf("fields %d %d %d %ld\n", fields.low, fields.middle, fields.flag, (long)fields.wide);
        printf("packed %d %d %d %ld\n", p->kind, p->length, p->port, p->stamp);
    }

    struct medium medium = {{1, 2, 3, 4, seed, [10] = -seed}}, copy;
    copy_medium(&copy, &medium);
    printf("medium %d %d %d\n", copy.values[4], copy.values[9], copy.values[10]);
    printf("spill %ld\n", spill(seed, -seed, -300 * seed, -seed, seed * seed, pair, copy));

    struct large large = {.values = {seed, [69] = -seed}, .tail = {1, 2, 3, 4, 5}};
    struct large scaled = scale(scale(large, seed), 4);
    show_large("initial", &large);
    show_large("scaled", &scaled);
    large = scaled;
    clear_large(&scaled);
    show_large("copied", &large);
    show_large("cleared", &scaled);

    for (int i = 0; i < 3000; i++) original.values[i] = i * seed;
    copy_huge(&duplicate, &original);
    printf("huge %d %d\n", duplicate.values[seed], duplicate.values[2999]);

    union word word = {.whole = 0x8877665544332211 * seed};
    word.bytes[seed % 8] = 0xf0;
    word.quarters[0] >>= 3;
    printf("union %lx %x %d %d\n", word.whole, word.halves[1], word.quarters[2], word.bytes[7]);
    return fields.low + 10;
}
