/* The printf family's flags, widths, precisions and lengths, and the plain output routines. */
#include <limits.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#define LENGTH(array) (sizeof(array) / sizeof *(array))

static volatile int values[] = {0, 7, -42, 123456, INT_MAX, INT_MIN};
static volatile long wide_values[] = {0, -1, 0x1234567890abcdef, LONG_MAX, LONG_MIN};
static const char *volatile word = "lockstep";

static const char *const integer_formats[] = {
    "%d", "%i", "%u", "%x", "%X", "%o", "%8d", "%-8d", "%08d", "%+d", "% d", "%+ d", "%+08d",
    "% 08d", "%-08d", "%.5d", "%.0d", "%.d", "%+.0d", "%3.0x", "%8.5d", "%08.5d", "%-+8.3d", "%#x",
    "%#X", "%#o", "%#.0o", "%#.4o", "%#010x", "%#10.4x", "%-#10o", "%+u", "%hd", "%hu", "%hx",
    "%hhd", "%hhu", "%02hhX", "%40d",
};
static const char *const string_formats[] = {
    "%s", "%12s", "%-12s", "%3s", "%.4s", "%.0s", "%.20s", "%7.2s", "%-7.2s",
};

static void show(const char *format, int length) { printf("] %s wrote %d\n", format, length); }

int main(void) {
    for (size_t i = 0; i < LENGTH(integer_formats); i++) {
        int length = 0;
        for (size_t j = 0; j < LENGTH(values); j++) {
            putchar(j ? '|' : '[');
            length += printf(integer_formats[i], values[j]);
        }
        show(integer_formats[i], length);
    }
    for (size_t i = 0; i < LENGTH(string_formats); i++) {
        putchar('[');
        show(string_formats[i], printf(string_formats[i], word));
    }
    for (size_t i = 0; i < LENGTH(wide_values); i++) {
        long x = wide_values[i];
        unsigned long u = x;
        printf("%ld %lu %#lx %lo %+025ld %.22lu\n", x, u, u, u, x, u);
        printf("%lld %llu %llX\n", (long long)x, (unsigned long long)u, (unsigned long long)u);
        printf("%zu %zd %zx %jd %ju %td\n", u, x, u, (intmax_t)x, (uintmax_t)u, (ptrdiff_t)x);
    }
    for (int n = -values[1]; n <= values[1]; n += values[1]) {
        printf("[%*d] [%-*d] [%0*d] [%.*d] [%*.*s] [%*c]\n", n, 5, n, 5, n, -5, n, 5, 9, n, word, n,
               'c');
    }
    printf("[%c] [%3c] [%-3c] [%c] 100%% %%d\n", word[0], word[1], word[2], 256 + word[3]);

    char buffer[16];
    for (size_t size = values[0]; size <= 14; size += size < 2 ? 1 : 4) {
        memset(buffer, '#', sizeof buffer);
        int length = snprintf(buffer, size, "%s%d", word, values[2]);
        printf("snprintf %zu: %d [%.16s] then %c\n", size, length, buffer, buffer[size]);
    }
    printf("measured %d\n", snprintf(NULL, 0, "%300d", values[1]));
    int length = sprintf(buffer, "a%cb%03d", values[0], values[1]);
    printf("sprintf %d: %s %s\n", length, buffer, buffer + 2);
    printf(" fprintf %d\n", fprintf(stdout, "%s=%d", word, values[3]));

    printf(" putchar %d\n", putchar(256 + word[0]));
    printf(" putc %d\n", putc(word[1], stdout));
    printf(" fputc %d\n", fputc(word[2], stdout));
    printf(" fputs %d\n", fputs(word, stdout) >= 0);
    printf("puts %d\n", puts(word) >= 0);
    printf(" fwrite %zu\n", fwrite(word, 2, 3, stdout));
    printf("fwrite nothing %zu\n", fwrite(word, values[0], 3, stdout));
    fprintf(stderr, "%s on the error stream\n", word);
    int flushed = fflush(stdout);
    long written = write(STDOUT_FILENO, word, 4);
    printf(" write %ld, fflush %d\n", written, flushed);
    printf("no newline at the end");
    return 0;
}
