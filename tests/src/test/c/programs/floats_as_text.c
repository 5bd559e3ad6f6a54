// printf, scanf and strtod on floating-point numbers.
#include <errno.h>
#include <float.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define COUNT(array) (int)(sizeof(array) / sizeof((array)[0]))

static const char *formats[] = {"%f", "%.0f", "%#.0f", "%12.3f", "%-12.1F|", "%+012.2f", "% lf", "%e", "%.0e", "%#.0E",
                                "%015.4e", "%g", "%.0g", "%#.8g", "%.17g", "%#.3G", "%010g", "%a", "%.0a", "%#.0a", "%.3A",
                                "%022a", "%.15a", "%.30f"};
static const double numbers[] = {0, -0.0, 0.5, 1.5, 2.5, -0.05, 0.0001, 0.00009999999, 999999.5, 100000, 123456789.125,
                                 1e22, 0.3, 1.999999, 5e-324, DBL_MIN, DBL_MAX, INFINITY, -INFINITY, NAN, -NAN};
static const char *texts[] = {"1.5", "  -.5e1x", "5.", "+1e", "1e+", "0x1.8p1", "0X.1", "0xg", "1e400", "-1e-400",
                              "4.9e-324", "2.2250738585072011e-308", "9007199254740993", "9007199254740993.0000001",
                              "16777217", "3.5e38", "inf", "-INFINITY", "infinite", "NaN", "nope", ".", "-", "",
                              "0e99999999999999999999", "1e-99999999999", "000.000123e+3"};

static void say(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vprintf(format, arguments);
    va_end(arguments);
}

__attribute__((noinline)) static void last(double x) { printf("%.2f\n", x); }

static unsigned long next(void) {
    static unsigned long state = 88172645463325252;
    state ^= state << 13, state ^= state >> 7;
    return state ^= state << 17;
}

int main(void) {
    for (int i = 0; i < COUNT(numbers); i++) {
        for (int k = 0; k < COUNT(formats); k++) printf(formats[k], numbers[i]), putchar(' ');
        putchar('\n');
    }
    const char *mixed = "%d %g %g %s %g %g %g %d %g %g %g %*.*f %d %d %g %d\n";
    printf(mixed, 1, 2.0, 3.0, "four", 5.0, 6.0, 7.0, 8, 9.0, 10.0, 11.0, 7, 2, 12.0, 13, 14, 15.0, 16);
    say(mixed, 1, 2.0, 3.0, "four", 5.0, 6.0, 7.0, 8, 9.0, 10.0, 11.0, 7, 2, 12.0, 13, 14, 15.0, 16);
    last(numbers[3]);

    for (int i = 0; i < COUNT(texts); i++) {
        char *end;
        errno = 0;
        double wide = strtod(texts[i], &end);
        printf("%a %d %d", wide, (int)(end - texts[i]), errno);
        errno = 0;
        float narrow = strtof(texts[i], NULL);
        printf(" %a %d\n", narrow * 1.0, errno);
    }
    float f = 0;
    double d = 0, e = 0;
    int taken = 0, stored = sscanf(" 1.25e2,-0x10 3.14159 7 x", "%f,%lg %4lf%*e %*f%n %f", &f, &d, &e, &taken, &f);
    printf("%d %g %g %g %d %d\n", stored, f, d, e, taken, sscanf("  ", "%lf", &d));

    for (int i = 0; i < 60; i++) {
        char text[64];
        unsigned long bits = next();
        memcpy(&d, &bits, sizeof d);
        snprintf(text, sizeof text, i % 2 ? "%.*e" : "%.*g", (int)(next() % 25), d);
        printf("%s %a\n", text, atof(text));
    }
}
