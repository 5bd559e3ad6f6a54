# The library's names that 32-bit code can use, by how many arguments each takes.
#
# A routine is here only if every argument and its result fit in 4 bytes, and so does all that it
# writes through a pointer. Those that start with __i386_ stand in for some that do not.

        .equ    BY_ADDRESS, 7                   # gets the address of its first argument

        .macro  takes count, names:vararg
        .irp    name, \names
        .equ    __lockstep_i386_for_\name, \count
        .endr
        .endm

        takes   0, stdin, stdout, stderr, __stack_chk_guard, __stack_chk_fail, __errno_location
        takes   0, abort, getchar, rand, random, clock, getpid, gettid, sched_yield, pthread_self
        takes   0, park, setpark

        takes   1, exit, _exit, _Exit, malloc, free, putchar, puts, fflush, fgetc, getc, feof, perror
        takes   1, atoi, atol, abs, labs, ffs, srand, srandom, rand_r, sleep, usleep
        takes   1, strlen, strdup, strerror, toupper, tolower
        takes   1, isalnum, isalpha, isblank, iscntrl, isdigit, isgraph, islower, isprint, ispunct
        takes   1, isspace, isupper, isxdigit
        takes   2, calloc, realloc, aligned_alloc, bzero, fputc, putc, fputs, ungetc, setbuf
        takes   2, strcpy, stpcpy, strcat, strcmp, strcasecmp, strchr, strrchr, strstr, strspn
        takes   2, strcspn, strpbrk, strtok, strnlen, strndup
        takes   3, read, write, fgets, memcpy, memmove, memset, memcmp, bcmp, memchr
        takes   3, strncpy, strncat, strncmp
        takes   4, fwrite, fread, setvbuf, qsort, __assert_fail
        takes   5, bsearch
        takes   6, mmap

        takes   0, get_nprocs, getpagesize
        takes   1, atexit, sysconf, sbrk, brk, getenv, close, fclose, ferror, fileno
        takes   2, munmap, open, fopen, memalign
        takes   3, mprotect, strncasecmp

        takes   1, pthread_exit, pthread_detach, pthread_attr_init, pthread_attr_destroy, unpark
        takes   2, __i386_pthread_join, pthread_equal, pthread_attr_setdetachstate
        takes   2, pthread_attr_setstacksize
        takes   4, __i386_pthread_create
        takes   1, pthread_mutex_lock, pthread_mutex_trylock, pthread_mutex_unlock
        takes   1, pthread_spin_lock, pthread_spin_trylock, pthread_spin_unlock
        takes   1, pthread_cond_signal, pthread_cond_broadcast, pthread_barrier_wait
        takes   1, pthread_rwlock_rdlock, pthread_rwlock_wrlock, pthread_rwlock_unlock
        takes   1, pthread_rwlock_tryrdlock, pthread_rwlock_trywrlock
        takes   1, sem_wait, sem_trywait, sem_post, sem_destroy
        .irp    kind, mutex, spin, cond, rwlock, barrier
        takes   1, pthread_\kind\()_destroy
        .endr
        takes   2, pthread_mutex_init, pthread_spin_init, pthread_cond_init, pthread_rwlock_init
        takes   2, pthread_cond_wait, sem_getvalue, futex_wait, futex_wake, set_priority
        takes   3, sem_init, pthread_barrier_init
        takes   1, get_priority, channel_new, channel_receive
        takes   2, channel_send

        takes   0, pthread_testcancel
        takes   1, pthread_cancel, pthread_mutexattr_init, pthread_mutexattr_destroy
        takes   1, pthread_key_delete, pthread_getspecific, sem_close, sem_unlink
        takes   2, pthread_setcancelstate, pthread_mutexattr_settype, pthread_mutexattr_gettype
        takes   2, pthread_once, pthread_key_create, pthread_setspecific
        takes   4, sem_open
        takes   2, pthread_setcanceltype, pthread_attr_getdetachstate, pthread_attr_setguardsize
        .irp    name, scope, inheritsched, schedpolicy, schedparam
        takes   2, pthread_attr_set\name, pthread_attr_get\name
        .endr
        .irp    kind, condattr, rwlockattr, barrierattr
        takes   1, pthread_\kind\()_init, pthread_\kind\()_destroy
        .endr
        .irp    kind, mutexattr, condattr, rwlockattr, barrierattr
        takes   2, pthread_\kind\()_setpshared, pthread_\kind\()_getpshared
        .endr
        takes   2, pthread_mutexattr_setprotocol, pthread_mutexattr_getprotocol
        takes   2, pthread_condattr_setclock, pthread_condattr_getclock

        takes   0, thrd_current, thrd_yield
        takes   1, thrd_exit, thrd_detach, mtx_lock, mtx_trylock, mtx_unlock, mtx_destroy
        takes   1, cnd_init, cnd_signal, cnd_broadcast, cnd_destroy, tss_get, tss_delete
        takes   2, thrd_equal, thrd_join, mtx_init, cnd_wait, call_once, tss_create, tss_set
        takes   3, __i386_thrd_create

        .irp    lock, tas, ttas, cas, ticket, backoff, yield, twophase, amoswap, lrsc
        takes   1, \lock\()_acquire, \lock\()_release
        .endr
        .irp    lock, peterson, dekker, bakery, mcs, clh, park, handoff, fastpath
        takes   2, \lock\()_init, \lock\()_acquire, \lock\()_release
        .endr
        takes   2, futex_acquire, futex_release, inherit_acquire, inherit_release

        .irp    name, printf, fprintf, dprintf, sprintf, snprintf, scanf, sscanf
        takes   BY_ADDRESS, __i386_\name
        .endr
        takes   BY_ADDRESS, __i386___isoc99_scanf, __i386___isoc99_sscanf
