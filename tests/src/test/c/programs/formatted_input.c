/* Reading standard input by byte, line and format; sscanf and strtol at their edges. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#define LENGTH(array) (sizeof(array) / sizeof *(array))

static const struct { const char *text; int base; } numbers[] = {
    {"42", 10}, {" \t\n-17rest", 10}, {"+0x1F", 16}, {"0x1f", 0}, {"0755", 0}, {"089", 0},
    {"0x", 16}, {"0xg", 0}, {"zZ", 36}, {"1012", 2}, {"", 10}, {"  -", 10}, {"+-1", 10},
    {"9223372036854775807", 10}, {"9223372036854775808", 10}, {"-9223372036854775808", 10},
    {"-9223372036854775809", 10}, {"18446744073709551615", 10}, {"18446744073709551616x", 10},
};

static const struct { const char *text, *format; } scans[] = {
    {"1 2", "%d%d"}, {"1,2", "%d,%d"}, {"1 ,2", "%d,%d"}, {"1 , 2", "%d ,%d"}, {"", "%d"},
    {"   ", "%d"}, {"x", "%d"}, {"7", "%d %d"}, {"12345", "%2d%3d"}, {"-12+3", "%2d%d"},
    {"0x1f -017", "%i %i"}, {"ff 0XA", "%x %x"}, {"17 -1", "%o %u"}, {"1 2 3", "%d %*d %d"},
    {"50% 6", "%d%% %d"}, {"  81 rest", "%d%n"}, {"key=9", "%*[a-z]=%d"}, {"b1", "a%d"},
};

static void convert(void) {
    for (size_t i = 0; i < LENGTH(numbers); i++) {
        const char *text = numbers[i].text;
        char *end;
        errno = 0;
        long value = strtol(text, &end, numbers[i].base);
        printf("number %zu: strtol %ld used %td range %d,", i, value, end - text, errno == ERANGE);
        errno = 0;
        unsigned long bits = strtoul(text, &end, numbers[i].base);
        printf(" strtoul %lu used %td range %d\n", bits, end - text, errno == ERANGE);
    }
    const char *volatile text = "  -2147483647.5";
    printf("atoi %d %d, atol %ld\n", atoi(text), atoi(text + 13), atol(text + 3));
}

static void scan_strings(void) {
    for (size_t i = 0; i < LENGTH(scans); i++) {
        int a = -99, b = -99;
        int count = sscanf(scans[i].text, scans[i].format, &a, &b);
        printf("\"%s\" as \"%s\": %d, %d %d\n", scans[i].text, scans[i].format, count, a, b);
    }
    signed char bytes[2] = {1, 2};
    short shorts[2] = {3, 4};
    long long wide;
    size_t size;
    int count = sscanf("-100 -30000 -9000000000 77", "%hhd %hd %lld %zu", bytes, shorts, &wide,
                       &size);
    printf("%d: %d %d %d %d %lld %zu\n", count, bytes[0], bytes[1], shorts[0], shorts[1], wide,
           size);
    char word[8], three[4] = "???", field[16], letter;
    count = sscanf(" abcdefgh i j,k", "%4s%3c%c %15[^,]", word, three, &letter, field);
    printf("%d: [%s] [%s] [%c] [%s]\n", count, word, three, letter, field);
}

int main(void) {
    convert();
    scan_strings();

    /* This must precede the first buffered read, which may take all that is left. */
    char line[16];
    long length = read(STDIN_FILENO, line, 7);
    printf("read %ld [%.6s]\n", length, line);

    int count, status;
    long value, sum = 0;
    if (scanf("%d", &count) != 1) return 1;
    while ((status = scanf("%ld", &value)) == 1) {
        sum += value;
        printf("value %ld, sum %ld\n", value, sum);
    }
    printf("expected %d values, stopped with %d at '%c'\n", count, status, getchar());
    printf("getc %c\n", getc(stdin));
    printf("ungetc %c\n", ungetc('#', stdin));
    printf("fgetc %c\n", fgetc(stdin));
    printf("ungetc EOF %d\n", ungetc(EOF, stdin));
    printf("ungetc high %d\n", ungetc(0xe9, stdin));
    printf("getchar high %d\n", getchar());
    ungetc('<', stdin);
    status = scanf("%15s", line);
    printf("word %d [%s], next %d\n", status, line, getchar());

    while (fgets(line, sizeof line, stdin)) printf("line [%s] eof %d\n", line, !!feof(stdin));
    printf("at the end: getchar %d\n", getchar());
    printf("at the end: scanf %d\n", scanf("%d", &count));
    ungetc('!', stdin);
    printf("after ungetc: eof %d\n", !!feof(stdin));
    printf("after ungetc: getchar %d\n", getchar());
    printf("at the end: read %ld\n", (long)read(STDIN_FILENO, line, 1));
    return 2;
}
