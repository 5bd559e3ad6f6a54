/* Compiled for 32 bits, this prints what it does natively for 64. It needs no headers, since few hosts have those. */
int printf(const char *, ...), snprintf(char *, __SIZE_TYPE__, const char *, ...), sscanf(const char *, const char *, ...);
int pthread_create(void *, void *, void *(*)(void *), void *), pthread_join(void *, void **);
int pthread_mutex_lock(void *), pthread_mutex_unlock(void *), nanosleep(const long *, long *), atexit(void (*)(void));
void *malloc(__SIZE_TYPE__), free(void *), qsort(void *, __SIZE_TYPE__, __SIZE_TYPE__, int (*)(const void *, const void *));

static long mutex[6];
static long long total;
static __thread int mine = 5;

static void *work(void *argument) {
    for (int i = 0; i < 100; i++) {
        pthread_mutex_lock(mutex);
        total += 0x10000001LL * (long)argument;
        pthread_mutex_unlock(mutex);
        mine++;
    }
    return (void *)(long)mine;
}

static int descending(const void *a, const void *b) { return *(const int *)b - *(const int *)a; }

static void last(void) { printf("last\n"); }

static const char *name(int number) {
    switch (number) {
    case 1: return "one";
    case 2: mine += 2; return "two";
    case 3: mine *= 3; return "three";
    case 4: mine ^= 4; return "four";
    case 5: mine -= 5; return "five";
    default: return "many";
    }
}

int main(int count, char **words) {
    void *threads[2], *result;
    for (long i = 0; i < 2; i++) {
        pthread_create(&threads[i], 0, work, (void *)(i + 1));
    }
    for (int i = 0; i < 2; i++) {
        pthread_join(threads[i], &result);
    }
    int *numbers = malloc(4 * sizeof *numbers);
    long wide[2] = {0, -1};
    long long wider;
    sscanf("3 1 4 2 -7 12345678901", "%d %d %d %d %ld %lld", numbers, numbers + 1, numbers + 2, numbers + 3, wide, &wider);
    qsort(numbers, 4, sizeof *numbers, descending);
    char text[12];
    snprintf(text, sizeof text, "%s%c%zu%s", name(numbers[0]), '-', sizeof text, name(numbers[3]));
    printf("%d %d %lld %ld %ld %lld %s %ld %d\n", count, !words[1], total, wide[0], wide[1], wider, text, (long)result, mine);
    printf("%d %d\n", nanosleep((long[]){0, 1000}, 0), nanosleep((long[]){0, -1}, 0));
    free(numbers);
    atexit(last);
    return 3;
}
