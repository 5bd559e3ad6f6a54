# Error codes, with Linux's numbers.

        .equ    EPERM, 1
        .equ    ENOENT, 2
        .equ    ESRCH, 3
        .equ    EINTR, 4
        .equ    EIO, 5
        .equ    EBADF, 9
        .equ    ECHILD, 10
        .equ    EAGAIN, 11
        .equ    ENOMEM, 12
        .equ    EACCES, 13
        .equ    EFAULT, 14
        .equ    EBUSY, 16
        .equ    EEXIST, 17
        .equ    ENODEV, 19
        .equ    EINVAL, 22
        .equ    ENOTTY, 25
        .equ    ENOSPC, 28
        .equ    ESPIPE, 29
        .equ    EPIPE, 32
        .equ    EDOM, 33
        .equ    ERANGE, 34
        .equ    EDEADLK, 35
        .equ    ENAMETOOLONG, 36
        .equ    ENOSYS, 38
        .equ    EOVERFLOW, 75
        .equ    ENOTSUP, 95
        .equ    ETIMEDOUT, 110
        .equ    ECANCELED, 125

        .equ    MAX_ERRNO, 4095                 # a system call fails with -1 .. -MAX_ERRNO
