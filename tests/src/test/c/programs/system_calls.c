/* Sleeping, the clocks, raw system calls, errno, and exit from a nested call. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/syscall.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>

#define NOINLINE __attribute__((noinline))

static volatile int seed = 2;

static long monotonic_microseconds(void) {
    struct timespec now;
    if (clock_gettime(CLOCK_MONOTONIC, &now) != 0) exit(1);
    if (now.tv_nsec < 0 || now.tv_nsec >= 1000000000) exit(2);
    return now.tv_sec * 1000000 + now.tv_nsec / 1000;
}

static void report_sleep(const char *name, int status, long start, long microseconds) {
    int long_enough = monotonic_microseconds() - start >= microseconds;
    printf("%s: status %d, long enough %d\n", name, status, long_enough);
}

static void report_failure(const char *name, long status, int expected) {
    printf("%s: status %ld, expected errno %d\n", name, status, errno == expected);
    errno = 0;
}

NOINLINE int descend(int depth) {
    printf("depth %d; ", depth);
    if (depth == 3) exit(256 + 100 * seed);
    return depth > 3 ? 0 : descend(depth + 1) + 1;
}

int main(void) {
    long start = monotonic_microseconds();
    report_sleep("sleep", sleep(seed - 2), start, 0);
    start = monotonic_microseconds();
    report_sleep("usleep", usleep(seed * 500), start, 1000);
    struct timespec duration = {0, seed * 1000000};
    start = monotonic_microseconds();
    report_sleep("nanosleep", nanosleep(&duration, NULL), start, 2000);

    struct timeval now = {-1, -1};
    int status = gettimeofday(&now, NULL);
    int valid = now.tv_sec >= 0 && now.tv_usec >= 0 && now.tv_usec < 1000000;
    printf("gettimeofday: status %d, valid %d\n", status, valid);

    fflush(stdout);
    long written = syscall(SYS_write, (long)STDOUT_FILENO, "raw write\n", 10L);
    printf("wrote %ld\n", written);
    printf("sched_yield %ld\n", syscall(SYS_sched_yield));
    printf("gettid is positive %d\n", syscall(SYS_gettid) > 0);

    char byte = 'x';
    report_failure("write to no file", write(-seed, &byte, 1), EBADF);
    report_failure("read from no file", read(-seed, &byte, 1), EBADF);
    report_failure("raw write to no file", syscall(SYS_write, -1L, &byte, 1L), EBADF);

    /* The output ends without a newline, so it appears only if exit flushes it. */
    return descend(seed - 2);
}
