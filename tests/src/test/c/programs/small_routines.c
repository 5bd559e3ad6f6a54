/* Lines and blocks of input, dates, and other small routines of the C library. */
#define _GNU_SOURCE
#include <inttypes.h>
#include <locale.h>
#include <malloc.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

/* The compiler cannot see through this, and so leaves each call to the library. */
#define OPAQUE(routine) (*(__typeof__(routine) *volatile *)&(__typeof__(routine) *){routine})

/* Without _GNU_SOURCE, this is strerror_r. */
int __xpg_strerror_r(int, char *, size_t);

static void input(void) {
    char *line = NULL, items[64] = "";
    size_t capacity = 0;
    for (int i = 0; i < 3; i++) {
        long length = getline(&line, &capacity, stdin);
        printf("%ld %d %s", length, capacity > (size_t)length, line);
    }
    free(line);
    line = malloc(capacity = 1);
    for (int i = 0; i < 2; i++) {
        long length = getdelim(&line, &capacity, ',', stdin);
        printf("%ld %s\n", length, line);
    }
    volatile size_t count = 2;
    printf("%zu %s\n", fread(items, 3, count, stdin), items);
    long length = getline(&line, &capacity, stdin);
    printf("%ld %s %d\n", length, line, feof(stdin));
    clearerr(stdin);
    printf("%d %d %d\n", feof(stdin), ferror(stdin), fileno(stderr));
    printf("%ld %zu\n", (long)getline(&line, &capacity, stdin), fread(items, 3, count, stdin));
    free(line);
}

static void dates(void) {
    static const time_t times[] = {0, -1, 951825600, 1609459200, 1735516800, 4102444799, -99999999999, 4107542400};
    char text[300];
    struct tm date;
    for (int i = 0; i < 8; i++) {
        gmtime_r(&times[i], &date);
        strftime(text, sizeof text, "%A %a %B %b %C %c %D %d %e %F %G %g %H %I %j %k %l %M %m %P %p", &date);
        puts(text);
        strftime(text, sizeof text, "%R %r %S %T %U %u %V %W %w %x %X %Y %y %Z %z %% %-d %_m %^b %q%t.", &date);
        printf("%s %s", text, asctime(gmtime(&times[i])));
    }
    date.tm_mon = -14;
    date.tm_mday = 400;
    date.tm_sec = -100000;
    long time = timegm(&date);
    printf("%ld %zu %s", time, strftime(text, 10, "%F", &date), asctime_r(&date, text + 10));
    time_t far = INT64_MAX;
    printf("%d %d\n", gmtime(&far) == NULL, mktime(localtime(&times[2])) == times[2]);
    printf("%d\n", strcmp(ctime_r(&times[3], text), asctime(localtime_r(&times[3], &date))));
}

static int compare(const void *key, const void *item) { return *(const int *)key - *(const int *)item; }

static char *formatted(const char *format, ...) {
    char *text;
    va_list arguments;
    va_start(arguments, format);
    vasprintf(&text, format, arguments);
    va_end(arguments);
    return text;
}

static void rest(void) {
    static const int primes[] = {2, 3, 5, 7, 11, 13};
    for (int key = 1; key < 15; key++) {
        const int *found = OPAQUE(bsearch)(&key, primes, 6, sizeof key, compare);
        printf("%d ", found ? (int)(found - primes) : -1);
    }
    char *text;
    int length = asprintf(&text, "%d,%d,,%d;%d;%d%s", 1, 2, 3, 4, 5, formatted("%d%s", 6, ","));
    for (char *left = text, *field; (field = strsep(&left, ",;"));)
        printf("[%s]", field);
    div_t small = OPAQUE(div)(-7, 2);
    ldiv_t large = OPAQUE(ldiv)(1L << 40, -1000);
    printf(" %d %d %d %ld %ld\n", length, small.quot, small.rem, large.quot, large.rem);

    static const char *pairs[][2] = {{"Hello", "hELp"}, {"abc", "ABD"}, {"[", "{"}, {"ab", "A"}, {"Z", "z"}};
    for (int i = 0; i < 5; i++) {
        int order = OPAQUE(strncasecmp)(pairs[i][0], pairs[i][1], 3);
        printf("%d ", (order > 0) - (order < 0));
    }
    char letters[] = "abcdefgh";
    OPAQUE(bcopy)(letters, letters + 1, 3);
    printf("%s ", (char *)OPAQUE(mempcpy)(letters, "xy", 2));
    printf("%d %d ", (int)((uintptr_t)memalign(256, 10) % 256), getenv("NO_SUCH_VARIABLE") == NULL);
    printf("%s %d ", setlocale(LC_ALL, "POSIX"), setlocale(LC_ALL, "Klingon") == NULL);
    char reason[20];
    printf("%s, ", strerror_r(2, reason, sizeof reason));
    for (int code = 13; code < 20; code += 3)
        printf("%d %s, ", __xpg_strerror_r(code, reason, sizeof reason), reason);
    printf("%" PRIdMAX " %" PRIuMAX "\n", strtoimax("-12", NULL, 10), strtoumax("ff", NULL, 16));
}

int main(void) {
    input();
    dates();
    rest();
    return 0;
}
