#pragma once

#include <sys/select.h>

struct timezone {
    int tz_minuteswest;
    int tz_dsttime;
};

int gettimeofday(struct timeval *, void *);

#define timersub(a, b, difference)                           \
    do {                                                     \
        long __micros = (a)->tv_usec - (b)->tv_usec;         \
        long __borrow = __micros < 0;                        \
        (difference)->tv_sec = (a)->tv_sec - (b)->tv_sec - __borrow; \
        (difference)->tv_usec = __micros + __borrow * 1000000; \
    } while (0)
