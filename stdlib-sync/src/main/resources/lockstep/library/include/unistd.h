#pragma once

#include <bits/lockstep_getopt.h>
#include <bits/lockstep_seek.h>
#include <bits/lockstep_types.h>

#define STDIN_FILENO 0
#define STDOUT_FILENO 1
#define STDERR_FILENO 2

#define F_OK 0
#define X_OK 1
#define W_OK 2
#define R_OK 4

#define _SC_CLK_TCK 2
#define _SC_PAGESIZE 30
#define _SC_PAGE_SIZE _SC_PAGESIZE
#define _SC_SEM_VALUE_MAX 33
#define _SC_THREAD_STACK_MIN 75
#define _SC_NPROCESSORS_CONF 83
#define _SC_NPROCESSORS_ONLN 84
#define _SC_LEVEL1_DCACHE_LINESIZE 190

typedef long intptr_t;

ssize_t read(int, void *, size_t);
ssize_t write(int, const void *, size_t);
unsigned sleep(unsigned);
int usleep(useconds_t);
pid_t getpid(void);
pid_t getppid(void);
long syscall(long, ...);
void _exit(int) __attribute__((__noreturn__));

long sysconf(int);
int getpagesize(void);
int brk(void *);
void *sbrk(intptr_t);

int close(int);
int isatty(int);
int fsync(int);
int ftruncate(int, off_t);
off_t lseek(int, off_t, int);
off_t lseek64(int, off_t, int);
ssize_t pread(int, void *, size_t, off_t);
ssize_t pwrite(int, const void *, size_t, off_t);
int access(const char *, int);
int unlink(const char *);

/* Many programs define a gettid of their own. */
#ifdef _GNU_SOURCE
pid_t gettid(void);
#endif
