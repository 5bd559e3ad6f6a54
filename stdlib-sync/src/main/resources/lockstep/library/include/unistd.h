#pragma once

#include <bits/lockstep_types.h>

#define STDIN_FILENO 0
#define STDOUT_FILENO 1
#define STDERR_FILENO 2

typedef long intptr_t;

ssize_t read(int, void *, size_t);
ssize_t write(int, const void *, size_t);
unsigned sleep(unsigned);
int usleep(useconds_t);
pid_t getpid(void);
long syscall(long, ...);
void _exit(int) __attribute__((__noreturn__));

/* Many programs define a gettid of their own. */
#ifdef _GNU_SOURCE
pid_t gettid(void);
#endif
