/* Variable-length arrays, alloca, large and over-aligned frames, and variadic functions. */
#include <alloca.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>

#define NOINLINE __attribute__((noinline))

struct span { long start, end; };

static volatile int seed = 5;

NOINLINE void fill(int *values, int count) {
    for (int i = 0; i < count; i++) values[i] = i * i - count;
}

NOINLINE long pascal(int rows) {
    long table[rows][rows + 1];
    for (int row = 0; row < rows; row++) {
        table[row][0] = table[row][row] = 1;
        for (int k = 1; k < row; k++) table[row][k] = table[row - 1][k - 1] + table[row - 1][k];
    }
    return table[rows - 1][rows / 2] + (long)sizeof table;
}

NOINLINE int nested_alloca(int depth) {
    int *values = alloca(depth * sizeof *values);
    fill(values, depth);
    int below = depth > 1 ? nested_alloca(depth - 1) : 0;
    return below * 2 + values[depth - 1] + values[0];
}

NOINLINE int large_aligned_frame(int index) {
    _Alignas(64) int values[5000];
    fill(values, 5000);
    volatile uintptr_t address = (uintptr_t)values;
    return values[index] + (int)(address % 64);
}

NOINLINE long weigh(long a, int b, short c, signed char d, unsigned e, long f, unsigned char g,
                    short h, long i) {
    return a + 3L * b + 5L * c + 7L * d + 11L * e + 13 * f + 17L * g + 19L * h + 23 * i;
}

/* Each letter of `kinds` gives the type of one argument. */
NOINLINE long total(const char *kinds, ...) {
    va_list arguments;
    va_start(arguments, kinds);
    long sum = 0;
    for (; *kinds; kinds++) {
        sum *= 3;
        if (*kinds == 'i') sum += va_arg(arguments, int);
        if (*kinds == 'l') sum += va_arg(arguments, long);
        if (*kinds == 'p') sum += *va_arg(arguments, char *);
        if (*kinds == 's') {
            struct span span = va_arg(arguments, struct span);
            sum += span.end - span.start;
        }
    }
    va_end(arguments);
    return sum;
}

NOINLINE void measure_and_print(const char *format, ...) {
    va_list arguments, copy;
    va_start(arguments, format);
    va_copy(copy, arguments);
    int length = vsnprintf(NULL, 0, format, copy);
    va_end(copy);
    char text[length + 1];
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    printf("%d [%s]\n", length, text);
}

/* The first variadic argument chooses the routine, which gets a list that is partly used. */
NOINLINE int forward(const char *format, ...) {
    char text[100];
    va_list arguments;
    va_start(arguments, format);
    int route = va_arg(arguments, int), length;
    if (route == 0) {
        length = vprintf(format, arguments);
    } else if (route == 1) {
        length = vfprintf(stdout, format, arguments);
    } else {
        length = vsprintf(text, format, arguments);
        fputs(text, stdout);
    }
    va_end(arguments);
    return length;
}

int main(void) {
    int n = seed;
    for (int count = n; count < 200; count *= 3) {
        int values[count];
        fill(values, count);
        printf("array of %zu bytes ends in %d\n", sizeof values, values[count - 1]);
    }
    printf("pascal %ld %ld\n", pascal(n), pascal(n * 7));
    printf("alloca %d %d\n", nested_alloca(n), nested_alloca(n * 4));
    printf("frame %d\n", large_aligned_frame(n * 999));
    printf("weigh %ld\n", weigh(n, -n, -n * 99, -n, -n, n * 7, 250 + n, -n, -(1L << 40)));
    struct span span = {-n, n * 1000L};
    printf("total %ld\n", total(""));
    printf("total %ld\n", total("ilp", -n, 1L << 35, "A"));
    printf("total %ld\n", total("sssisilp", span, span, span, n, span, -n, -9L, "z"));
    measure_and_print("%s", "");
    measure_and_print("%d %ld %s %c %x %u %5d %-4s|", -n, 1L << 50, "text", 'q', 255, n, n, "ab");
    for (int route = 0; route < 3; route++) {
        printf("wrote %d\n", forward("%d %d %d %d %s %ld\n", route, n, 2, 3, -4, "five", -6L));
    }
    return 0;
}
