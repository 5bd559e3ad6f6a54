/* Mappings and clocks, and the errors that Linux gives for them. */
#define _GNU_SOURCE
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

#define PAGE 4096
#define BOTH (PROT_READ | PROT_WRITE)
#define ANONYMOUS (MAP_PRIVATE | MAP_ANONYMOUS)
#define TRY(call) report(#call, (errno = 0, (long)(call)))

static void report(const char *call, long result) {
    printf("%.50s: %s\n", call, result == -1 ? strerror(errno) : "done");
}

static void mappings(void) {
    TRY(mmap(NULL, 0, BOTH, ANONYMOUS, -1, 0));
    TRY(mmap(NULL, PAGE, BOTH, MAP_ANONYMOUS, -1, 0));
    TRY(mmap(NULL, PAGE, BOTH, MAP_PRIVATE, -1, 0));
    TRY(mmap(NULL, PAGE, BOTH, ANONYMOUS, -1, 1));
    TRY(mmap(NULL, 1L << 60, BOTH, ANONYMOUS, -1, 0));

    char *block = mmap(NULL, 4 * PAGE - 1, BOTH, ANONYMOUS, -1, 0);
    for (int i = 0; i < 4; i++)
        block[i * PAGE] = 1 + i + block[i * PAGE + PAGE - 1];
    TRY(mmap(block + 1, PAGE, BOTH, ANONYMOUS | MAP_FIXED, -1, 0));
    TRY(mmap(block, PAGE, BOTH, ANONYMOUS | MAP_FIXED_NOREPLACE, -1, 0));
    TRY(munmap(block + 1, PAGE));
    TRY(munmap(block, 0));
    TRY(mprotect(block + 1, PAGE, PROT_READ));
    TRY(mprotect(block, PAGE, 0x1000));

    TRY(munmap(block + PAGE, 1));
    TRY(munmap(block + PAGE, PAGE));
    TRY(mprotect(block + PAGE, PAGE, PROT_READ));
    printf("%d %d %d\n", block[0], block[2 * PAGE], block[3 * PAGE]);
    TRY(mprotect(block, PAGE, PROT_NONE));
    TRY(mprotect(block, PAGE, PROT_READ));
    char *again = mmap(block + PAGE, 2 * PAGE, BOTH, ANONYMOUS | MAP_FIXED, -1, 0);
    printf("%d: %d %d %d %d\n", again == block + PAGE, block[0], block[PAGE], block[2 * PAGE], block[3 * PAGE]);
    TRY(munmap(block, 4 * PAGE));

    char *reserved = mmap(NULL, 1L << 28, PROT_NONE, ANONYMOUS | MAP_NORESERVE, -1, 0);
    TRY(mprotect(reserved + (1 << 27), PAGE, BOTH));
    printf("%d\n", ++reserved[1 << 27]);

    char *end = sbrk(PAGE);
    end[PAGE - 1] = 1;
    printf("%ld\n", (long)((char *)sbrk(0) - end));
    TRY(brk(end));
    TRY(sbrk(1L << 50));
}

static void clocks(void) {
    struct timespec time, brief = {0, 1000}, wrong = {0, 1000000000};
    TRY(clock_gettime(99, &time));
    TRY(clock_getres(99, &time));
    TRY(clock_gettime(CLOCK_BOOTTIME, &time));
    TRY(clock_getres(CLOCK_MONOTONIC, &time));
    TRY(nanosleep(&wrong, NULL));
    printf("%ld %ld\n", (long)time.tv_sec, time.tv_nsec);
    printf("%d ", clock_nanosleep(99, 0, &brief, NULL));
    printf("%d ", clock_nanosleep(CLOCK_THREAD_CPUTIME_ID, 0, &brief, NULL));
    printf("%d ", clock_nanosleep(CLOCK_MONOTONIC, 0, &wrong, NULL));
    printf("%d ", clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &brief, NULL));
    printf("%d ", timespec_get(&time, TIME_UTC));
    printf("%d\n", timespec_get(&time, 99));

    clock_t before = clock();
    usleep(20000);
    printf("a sleep counts: %d\n", clock() - before >= 20000);

    struct rusage usage;
    TRY(getrusage(7, &usage));
    TRY(getrusage(RUSAGE_THREAD, &usage));
    printf("%d\n", usage.ru_utime.tv_usec < 1000000 && usage.ru_nswap == 0);
}

static void descriptors(void) {
    struct stat facts;
    char byte;
    TRY(fstat(99, &facts));
    TRY(lseek(99, 0, SEEK_SET));
    TRY(fsync(99));
    TRY(close(-1));
    TRY(write(99, "x", 1));
    TRY(close(STDIN_FILENO));
    TRY(close(STDIN_FILENO));
    TRY(read(STDIN_FILENO, &byte, 1));
    printf("%d %d %d\n", getchar(), isatty(STDOUT_FILENO), fdopen(99, "r") == NULL);
    TRY(sysconf(-1));
    printf("%ld %d %ld\n", sysconf(_SC_PAGESIZE), getpagesize(), sysconf(_SC_CLK_TCK));
}

int main(void) {
    mappings();
    clocks();
    descriptors();
    return 0;
}
