/* The mem*, str* and ctype routines, on arguments that the compiler cannot see. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define LENGTH(array) (sizeof(array) / sizeof *(array))

static const char *volatile texts[] = {"", "abc", "abd", "ABC", "abcabcabd", "ab\xe9"};
static volatile size_t three = 3;

static int sign(int x) { return (x > 0) - (x < 0); }

static long offset(const void *found, const char *text) {
    return found ? (const char *)found - text : -1;
}

static void dump(const char *label, const char *buffer) {
    printf("%-9s", label);
    for (int i = 0; i < 24; i++) putchar(buffer[i] ? buffer[i] : '0');
    putchar('\n');
}

static void compare_and_search(void) {
    for (size_t i = 0; i < LENGTH(texts); i++) {
        const char *a = texts[i];
        printf("text %zu: length %zu %zu,", i, strlen(a), strnlen(a, three + 1));
        printf(" chr %ld %ld", offset(strchr(a, 'b'), a), offset(strchr(a, (int)three - 3), a));
        printf(" %ld %ld\n", offset(strrchr(a, 'b'), a), offset(memchr(a, 0xe9, strlen(a)), a));
        for (size_t j = 0; j < LENGTH(texts); j++) {
            const char *b = texts[j];
            printf("  with %zu: cmp %d %d", j, sign(strcmp(a, b)), sign(strncmp(a, b, three)));
            printf(" %d", sign(strcasecmp(a, b)));
            if (*a && *b) printf(" mem %d %d", sign(memcmp(a, b, three)), !memcmp(b, a, three - 1));
            printf(" span %zu %zu", strspn(a, b), strcspn(a, b));
            printf(" find %ld %ld\n", offset(strstr(a, b), a), offset(strpbrk(a, b), a));
        }
    }
}

static void copy(void) {
    char buffer[24];
    dump("memset", memset(buffer, '.', three * 8));
    dump("strcpy", strcpy(buffer, texts[1]));
    dump("strcat", strcat(buffer, texts[3]));
    dump("strncat", strncat(buffer, texts[4], three + 1));
    dump("padded", strncpy(buffer, texts[2], three * 2));
    dump("cut", strncpy(buffer, texts[4], three + 2));
    dump("memcpy", (char *)memcpy(buffer + 13, texts[4], three * 3) - 13);
    dump("forward", (char *)memmove(buffer + 2, buffer, three * 7) - 2);
    dump("backward", memmove(buffer, buffer + 5, three * 6));
    dump("nothing", memmove(buffer, buffer + 1, three - 3));
    char *whole = strdup(texts[4]), *part = strndup(texts[4], three + 1);
    printf("strdup %s, strndup %s\n", whole, part);
    free(whole);
    free(part);
}

static void split(void) {
    char settings[] = ";;a=1,2;b;;c==3;", *position;
    for (char *entry = strtok(settings, ";"); entry; entry = strtok(NULL, ";")) {
        printf("entry %s:", entry);
        for (char *s = strtok_r(entry, "=,", &position); s; s = strtok_r(NULL, "=,", &position)) {
            printf(" [%s]", s);
        }
        putchar('\n');
    }
}

/* The first call may be a macro that reads a table; the second reaches the function itself. */
#define SURVEY(routine, result) do { \
    int (*volatile function)(int) = routine; \
    unsigned direct = 0, indirect = 0; \
    for (int c = EOF; c < 253 + (int)three; c++) { \
        direct = direct * 31 + result(routine(c)); \
        indirect = indirect * 31 + result(function(c)); \
    } \
    printf(#routine " %x %x\n", direct, indirect); \
} while (0)

int main(void) {
    compare_and_search();
    copy();
    split();
    SURVEY(isalnum, (_Bool));
    SURVEY(isalpha, (_Bool));
    SURVEY(isblank, (_Bool));
    SURVEY(iscntrl, (_Bool));
    SURVEY(isdigit, (_Bool));
    SURVEY(isgraph, (_Bool));
    SURVEY(islower, (_Bool));
    SURVEY(isprint, (_Bool));
    SURVEY(ispunct, (_Bool));
    SURVEY(isspace, (_Bool));
    SURVEY(isupper, (_Bool));
    SURVEY(isxdigit, (_Bool));
    SURVEY(tolower, (unsigned));
    SURVEY(toupper, (unsigned));
    return 0;
}
