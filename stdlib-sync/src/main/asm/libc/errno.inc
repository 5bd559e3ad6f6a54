# Error codes, with Linux's numbers.

        .equ    EPERM, 1
        .equ    ENOENT, 2
        .equ    ESRCH, 3
        .equ    EINTR, 4
        .equ    EIO, 5
        .equ    EBADF, 9
        .equ    EAGAIN, 11
        .equ    ENOMEM, 12
        .equ    EFAULT, 14
        .equ    EBUSY, 16
        .equ    EINVAL, 22
        .equ    ERANGE, 34
        .equ    EDEADLK, 35
        .equ    ENOSYS, 38
        .equ    EOVERFLOW, 75
        .equ    ETIMEDOUT, 110

        .equ    MAX_ERRNO, 4095                 # a system call fails with -1 .. -MAX_ERRNO
