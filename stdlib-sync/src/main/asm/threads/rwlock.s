# POSIX read-write locks: any number of readers, or one writer.
#
# A reader gets in whenever no writer holds the lock, so a stream of readers can starve a writer, as
# with glibc's default. The state names the writer, so one that locks again is told EDEADLK and does
# not wait for itself. A pthread_rwlock_t has 56 bytes; all zero is unlocked.

        .include "futex.inc"
        .include "rwlock.inc"
        .include "../libc/errno.inc"

        .text
        .role   synchronisation

# int pthread_rwlock_init(pthread_rwlock_t *lock, const pthread_rwlockattr_t *ignored)
        .globl  pthread_rwlock_init
pthread_rwlock_init:
        .verb   init
        movq    $0, STATE(%rdi)
.Lsucceed:
        xorl    %eax, %eax
        ret

        .role   synchronisation, observes

# int pthread_rwlock_tryrdlock(pthread_rwlock_t *lock)
# Returns 0, or EBUSY at once; then %esi is the state that it found.
        .globl  pthread_rwlock_tryrdlock
pthread_rwlock_tryrdlock:
        .verb   try_read_lock
        movl    STATE(%rdi), %eax
.Ladd_reader:
        testl   %eax, %eax
        js      .Lbusy
        leal    1(%rax), %ecx
        lock cmpxchgl %ecx, STATE(%rdi)
        jne     .Ladd_reader
        jmp     .Lsucceed

# int pthread_rwlock_trywrlock(pthread_rwlock_t *lock)
# The same, for a writer.
        .globl  pthread_rwlock_trywrlock
pthread_rwlock_trywrlock:
        .verb   try_lock
        xorl    %eax, %eax
        movl    %fs:THREAD_ID, %ecx
        negl    %ecx
        lock cmpxchgl %ecx, STATE(%rdi)
        je      .Lsucceed
.Lbusy:
        movl    %eax, %esi
        movl    $EBUSY, %eax
        ret

# The body of a routine that repeats a try, and sleeps in between.
        .macro  keep_trying try
        pushq   %rdi
1:      movq    (%rsp), %rdi
        call    \try
        testl   %eax, %eax
        jz      2f
        refuse_writer 2f
        lock incl SLEEPERS(%rdi)                # before the kernel looks at the state again
        call    futex_wait
        movq    (%rsp), %rdi
        lock decl SLEEPERS(%rdi)
        jmp     1b
2:      popq    %rdi
        ret
        .endm

        .role   synchronisation, refuses, indivisible, acquire, shared

# int pthread_rwlock_rdlock(pthread_rwlock_t *lock)
        .globl  pthread_rwlock_rdlock
pthread_rwlock_rdlock:
        .verb   read_lock
        keep_trying pthread_rwlock_tryrdlock

        .role   synchronisation, refuses, indivisible, acquire

# int pthread_rwlock_wrlock(pthread_rwlock_t *lock)
        .globl  pthread_rwlock_wrlock
pthread_rwlock_wrlock:
        .verb   lock
        keep_trying pthread_rwlock_trywrlock

        .role   synchronisation, indivisible, release

# int pthread_rwlock_unlock(pthread_rwlock_t *lock)
# One 64-bit add changes the state and fetches the sleepers. To read those afterwards would be too
# late: another thread may take the lock, unlock it and free it at once.
        .globl  pthread_rwlock_unlock
pthread_rwlock_unlock:
        .verb   unlock
        movl    STATE(%rdi), %eax               # a writer takes it all off, and so leaves SLEEPERS alone
        testl   %eax, %eax
        js      .Lleave
        movl    $1, %eax                        # one reader fewer
.Lleave:
        negq    %rax
        movl    %eax, %ecx
        lock xaddq %rax, STATE(%rdi)
        addl    %eax, %ecx                      # the new state
        jnz     .Lsucceed
        shrq    $32, %rax                       # the sleepers
        jz      .Lsucceed
        subq    $8, %rsp                        # align the stack for the call
        movl    $WAKE_ALL, %esi
        call    futex_wake
        addq    $8, %rsp
        jmp     .Lsucceed

        .role   synchronisation, observes

# int pthread_rwlock_destroy(pthread_rwlock_t *lock)
# Returns 0, or EBUSY if it is held.
        .globl  pthread_rwlock_destroy
pthread_rwlock_destroy:
        .verb   destroy
        cmpl    $0, STATE(%rdi)
        jne     .Lbusy
        jmp     .Lsucceed
