/* The types that several headers share. Their sizes are glibc's, on x86-64 and on RV64. */
#pragma once

#define __need_size_t
#define __need_NULL
#include <stddef.h>

typedef long ssize_t;
typedef long off_t;
typedef long time_t;
typedef long clock_t;
typedef long suseconds_t;
typedef unsigned useconds_t;
typedef int clockid_t;
typedef int pid_t;
typedef unsigned mode_t;

struct timespec {
    time_t tv_sec;
    long tv_nsec;
};
