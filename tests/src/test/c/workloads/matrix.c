/* Multiplies, with one operand walked down its columns. */
#include <stdio.h>
#ifdef QUICK
#define N 160
#define ROUNDS 1
#else
#define N 300
#define ROUNDS 8
#endif
static long a[N][N], b[N][N], c[N][N];

int main(void) {
    for (int i = 0; i < N; i++)
        for (int j = 0; j < N; j++) { a[i][j] = i * 7 + j; b[i][j] = i - 3 * j; }
    unsigned long sum = 0;
    for (int round = 0; round < ROUNDS; round++) {
        for (int i = 0; i < N; i++)
            for (int j = 0; j < N; j++) {
                long dot = round;
                for (int k = 0; k < N; k++) dot += a[i][k] * b[k][j];
                c[i][j] = dot;
            }
        for (int i = 0; i < N; i++) sum = sum * 31 + c[i][(i * 13) % N];
    }
    printf("%lu\n", sum);
    return 0;
}
