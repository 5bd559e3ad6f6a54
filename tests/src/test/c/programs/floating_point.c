// Floating-point arithmetic as compilers write it: conversions, comparisons, vectors, calls, threads and modes.
#include <errno.h>
#include <fenv.h>
#include <float.h>
#include <math.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#define COUNT(array) (int)(sizeof(array) / sizeof((array)[0]))
#define APART __attribute__((noinline))

static volatile double numbers[] = {0.0, -0.0, 0.1, -2.5, 3.5, 1e-310, 16777217.0, 4e9, DBL_MAX, -INFINITY, NAN};
static volatile unsigned long integers[] = {0, 7, -7ul, 1ul << 53 | 1, 1ul << 63 | 1025, 0xffffffff};

// The sign of a NaN that an operation makes is the processor's choice.
static APART void show(double x) { isnan(x) ? printf(" nan") : printf(" %.17g", x); }

static void arithmetic(void) {
    for (int i = 0; i < COUNT(numbers); i++) {
        double x = numbers[i], y = numbers[(i * 3 + 2) % COUNT(numbers)];
        float f = x, g = y;
        double results[] = {x + y, x - y, x * y, x / y, f + g, f - g, f * g, f / g, -x, fabs(y), -f, fabsf(g),
                            x < y ? x : y, f > g ? f : g, copysign(x, y), x >= y ? 1.5 : 0.0, sqrt(x), sqrtf(f)};
        for (int k = 0; k < COUNT(results); k++) show(results[k]);
        printf(" %d%d%d%d%d%d", x < y, x <= y, x == y, x != y, f > g, f >= g);
        printf(" %d%d%d%d\n", !!isinf(x), !!isfinite(f), fpclassify(x), !!signbit(y));
        if (fabs(x) < 2e9) printf("%d %ld %ld %ld\n", (int)x, (long)f, lround(x), lrint(x));
        if (x >= 0 && x < 4.1e9) printf("%u %lu %lu\n", (unsigned)x, (unsigned long)(x * 4e9), (unsigned long)f);
    }
    for (int i = 0; i < COUNT(integers); i++) {
        unsigned long n = integers[i];
        printf("%f %f %f %f %f %f\n", (double)n, (float)n, (double)(long)n, (float)(long)n, (float)(int)n,
               (double)(unsigned)n);
    }
}

struct point { float x, y; double weight; };

static APART struct point midpoint(struct point a, struct point b) {
    return (struct point){(a.x + b.x) / 2, (a.y + b.y) / 2, a.weight * b.weight};
}

static APART double many(double a, int n, float b, double c, double d, double e, double f, double g, double h,
                         double i, float j) {
    show(a);
    return a + n * b - c / d + e * f - g + h * i / j;
}

float singles[32];
double doubles[32];
int wholes[32];

static APART void vectors(float scale) {
    for (int i = 0; i < 32; i++) singles[i] = i * scale;
    for (int i = 0; i < 32; i++) doubles[i] = singles[i] / 3.0 + i;
    for (int i = 0; i < 32; i++) singles[i] = singles[i] > 5 ? doubles[i] : -singles[i];
    for (int i = 0; i < 32; i++) wholes[i] = (int)doubles[i] + (int)singles[i];
    for (int i = 0; i < 32; i += 7) printf("%g %g %d\n", singles[i], doubles[i], wholes[i]);
}

static void functions(void) {
    double (*unary[])(double) = {sqrt, cbrt, exp, exp2, expm1, log, log2, log10, log1p, sin, cos, tan, asin, acos, atan,
                                 sinh, cosh, tanh, asinh, acosh, atanh, floor, ceil, trunc, round, rint, nearbyint, logb};
    double (*binary[])(double, double) = {pow, hypot, atan2, fmod, remainder, fdim, nextafter, fmin, fmax};
    for (int i = 1; i < COUNT(numbers); i++) {
        double x = numbers[i], whole;
        for (int k = 0; k < COUNT(unary) + COUNT(binary); k++) {
            errno = 0;
            double y = k < COUNT(unary) ? unary[k](x) : binary[k - COUNT(unary)](x, -1.5);
            isnan(y) ? printf(" nan") : printf(" %.13g", y);
            if (isnan(y) || isinf(y)) printf("(%d)", errno);
        }
        int exponent;
        show(frexp(x, &exponent)), show(ldexp(x, 5)), show(modf(x, &whole)), show(whole), show(fma(x, 10, -1));
        show(sin(x) * cos(x)), show(exp(x)), show(pow(x, 3)), show(floor(x)), show(ceil(x));
        show(sinf(x)), show(expf(x)), show(powf(x, 0.5f)), show(floorf(x)), show(fmaf(x, 10, -1)), show(ldexpf(x, -3));
        printf(" %d\n", isfinite(x) ? exponent : 0);
    }
    srand48(42);
    unsigned short own[7] = {1, 2, 3, 4, 5, 6, 7};
    printf("%.17g", drand48()), printf(" %ld", lrand48()), printf(" %ld", mrand48());
    printf(" %.17g", erand48(own)), printf(" %ld", nrand48(own)), printf(" %ld", jrand48(own));
    printf(" %d", seed48(own)[1]), printf(" %ld", lrand48());
    lcong48(own);
    printf(" %ld %.1f\n", lrand48(), difftime(integers[1], 100));
}

static volatile double one = 1, three = 3, result;

static APART void report(void) {
    int flags[] = {FE_INEXACT, FE_UNDERFLOW, FE_OVERFLOW, FE_DIVBYZERO, FE_INVALID};
    for (int i = 0; i < COUNT(flags); i++) putchar(fetestexcept(flags[i]) ? '1' : '0');
    putchar(' ');
    feclearexcept(FE_ALL_EXCEPT);
}

static void *third(void *unused) {
    result = one / three;
    fesetround(FE_TONEAREST);
    return unused;
}

static void environment(void) {
    feclearexcept(FE_ALL_EXCEPT);
    result = one + three, report();
    result = one / three, report();
    result = one / numbers[0], report();
    result = numbers[8] * three, report();
    result = numbers[5] / three, report();
    result = numbers[9] * numbers[0], report();
    fenv_t saved;
    fexcept_t flag;
    feraiseexcept(FE_INVALID), fegetexceptflag(&flag, FE_ALL_EXCEPT), feholdexcept(&saved), report();
    feraiseexcept(FE_DIVBYZERO), feupdateenv(&saved), report();
    fesetexceptflag(&flag, FE_INVALID), report();
    int modes[] = {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO, FE_TONEAREST};
    for (int i = 0; i < COUNT(modes); i++) {
        pthread_t thread;
        fesetround(modes[i]);
        pthread_create(&thread, NULL, third, NULL);
        pthread_join(thread, NULL);
        printf("%d %a %.2f %ld %a\n", fegetround() == modes[i], result, numbers[2], lrint(numbers[3]), atof("0.1"));
    }
    fesetround(FE_UPWARD), fesetenv(FE_DFL_ENV);
    printf("%d %d\n", fegetround() == FE_TONEAREST, fesetround(77) != 0);
}

static _Atomic double total;

static void *accumulate(void *step) {
    for (int i = 0; i < 200; i++) {
        double seen = total;
        while (!atomic_compare_exchange_weak(&total, &seen, seen + *(double *)step)) {}
    }
    return NULL;
}

int main(void) {
    arithmetic();
    struct point p = midpoint((struct point){1, numbers[2], 3}, (struct point){numbers[3], 5, numbers[4]});
    printf("%f %f %f\n", p.x, p.y, p.weight);
    printf(" %f\n", many(numbers[2], 2, 3, 4, 5, 6, 7, 8, 9, numbers[3], numbers[4]));
    vectors(numbers[4] / 5);
    functions();
    environment();
    pthread_t threads[3];
    double steps[] = {0.5, 0.25, 2};
    for (int i = 0; i < 3; i++) pthread_create(&threads[i], NULL, accumulate, &steps[i]);
    for (int i = 0; i < 3; i++) pthread_join(threads[i], NULL);
    printf("%.2f\n", total);
}
