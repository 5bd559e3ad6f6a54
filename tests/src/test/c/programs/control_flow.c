/* Switch tables, computed goto, function pointers, tail calls, recursion and qsort. */
#include <stdio.h>
#include <stdlib.h>

#define NOINLINE __attribute__((noinline))
#define LENGTH(array) (sizeof(array) / sizeof *(array))

static volatile int seed = 3;

NOINLINE int dense(int key, int x) {
    switch (key) {
    case -1: return x * 3;
    case 0: return x - 77;
    case 1: x ^= 0x55; /* falls through */
    case 2: return x << 2;
    case 3: return x / 7;
    case 5: return -x;
    case 6: return x % 5;
    default: return 0;
    }
}

NOINLINE const char *name(unsigned key) {
    switch (key) {
    case 0: return "zero";
    case 1: return "one";
    case 2: return "two";
    case 3: return "three";
    case 4: return "four";
    default: return "many";
    }
}

NOINLINE int sparse(long key) {
    switch (key) {
    case 1: case 4: case 9: case 16: case 25: case 49: return 1;
    case 64 ... 90: return 2;
    case 1L << 40: return 3;
    default: return -1;
    }
}

enum { PUSH, ADD, MULTIPLY, LOOP, HALT };

NOINLINE long interpret(const signed char *code, int laps) {
    static const void *const handlers[] = {&&push, &&add, &&multiply, &&loop, &&halt};
    long stack[4] = {1}, *top = stack;
    goto *handlers[*code++];
push:
    *++top = *code++;
    goto *handlers[*code++];
add:
    top--;
    top[0] += top[1];
    goto *handlers[*code++];
multiply:
    top--;
    top[0] *= top[1];
    goto *handlers[*code++];
loop:
    code += --laps > 0 ? *code : 1;
    goto *handlers[*code++];
halt:
    return *top;
}

NOINLINE int ackermann(int m, int n) {
    if (m == 0) return n + 1;
    return ackermann(m - 1, n == 0 ? 1 : ackermann(m, n - 1));
}

NOINLINE int is_odd(unsigned n);
NOINLINE int is_even(unsigned n) { return n == 0 ? 1 : is_odd(n - 1); }
NOINLINE int is_odd(unsigned n) { return n == 0 ? 0 : is_even(n - 1); }

static int negate(int x) { return -x; }
static int square(int x) { return x * x; }
int (*operations[])(int) = {negate, square, abs};
NOINLINE int apply(int index, int x) { return operations[index](x); }

struct triple { int key, values[2]; };

static int by_key(const void *left, const void *right) {
    int a = ((const struct triple *)left)->key, b = ((const struct triple *)right)->key;
    return (a > b) - (a < b);
}

static int descending(const void *left, const void *right) {
    return *(const unsigned char *)right - *(const unsigned char *)left;
}

int main(void) {
    for (int key = 1 - seed; key < 9; key++) {
        printf("switch %d: %d %s %d\n", key, dense(key, 100 + key), name(key), sparse(key * key));
    }
    printf("wide key %d\n", sparse(1L << (37 + seed)));
    static const signed char code[] = {PUSH, -3, MULTIPLY, PUSH, 5, ADD, LOOP, -7, HALT};
    for (int laps = seed; laps < 30; laps += 8) printf("goto %ld\n", interpret(code, laps));
    printf("ackermann %d %d\n", ackermann(2, seed), ackermann(seed, 3));
    printf("even %d %d\n", is_even(seed * 333), is_even(seed * 334));
    for (int i = 0; i < seed; i++) printf("apply %d: %d\n", i, apply(i, -4 * seed));

    struct triple triples[23];
    for (int i = 0; i < 23; i++) triples[i] = (struct triple){i * seed * 5 % 23 - 11, {i, -i}};
    qsort(triples, LENGTH(triples), sizeof *triples, by_key);
    for (int i = 0; i < 23; i++) {
        printf("sorted %d: %d %d\n", triples[i].key, triples[i].values[0], triples[i].values[1]);
    }
    char letters[] = "the quick brown fox";
    qsort(letters, 0, 1, descending);
    qsort(letters, LENGTH(letters) - 1, 1, descending);
    printf("[%s]\n", letters);
    return ackermann(2, seed);
}
