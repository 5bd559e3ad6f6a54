#pragma once

#include <bits/lockstep_modes.h>
#include <bits/lockstep_types.h>

#define S_ISFIFO(mode) (((mode) & S_IFMT) == S_IFIFO)
#define S_ISCHR(mode) (((mode) & S_IFMT) == S_IFCHR)
#define S_ISDIR(mode) (((mode) & S_IFMT) == S_IFDIR)
#define S_ISREG(mode) (((mode) & S_IFMT) == S_IFREG)

struct stat {
    unsigned long st_dev, st_ino;
#ifdef __riscv
    unsigned st_mode, st_nlink, st_uid, st_gid;
    unsigned long st_rdev, __gap;
    off_t st_size;
    int st_blksize;
#else
    unsigned long st_nlink;
    unsigned st_mode, st_uid, st_gid;
    unsigned long st_rdev;
    off_t st_size;
    long st_blksize;
#endif
    long st_blocks;
    struct timespec st_atim, st_mtim, st_ctim;
#ifdef __riscv
    long __spare[1];
#else
    long __spare[3];
#endif
};

int stat(const char *, struct stat *);
int fstat(int, struct stat *);
