# POSIX mutexes: a lock that sleeps, but makes no system call unless threads collide.
#
# Two states would do for mutual exclusion, but then every unlock would have to ask the kernel
# whether anyone is asleep. The third state answers that question in advance: a thread marks the
# mutex CONTENDED before it sleeps, and only an unlock that finds the mark wakes anyone.
#
# The types differ only where a thread locks what it holds, or unlocks what it does not. Each of those
# fails its first compare-and-swap, so the usual paths need not look at the type.
#
#       NORMAL          waits for itself        frees it all the same
#       ERRORCHECK      returns EDEADLK         returns EPERM
#       RECURSIVE       counts the lock         returns EPERM
#
# No mutex is fair. A pthread_mutex_t has 40 bytes; all zero is a normal one, unlocked.

        .include "futex.inc"
        .include "mutex.inc"
        .include "../libc/errno.inc"

        .text
        .role   synchronisation

# int pthread_mutex_init(pthread_mutex_t *mutex, const pthread_mutexattr_t *attributes)
# Makes the mutex free. Returns 0. It is of the normal type, unless the attributes give another.
        .globl  pthread_mutex_init
pthread_mutex_init:
        .verb   init
        movq    $FREE, MUTEX_STATE(%rdi)        # and no owner
        movl    $0, MUTEX_RELOCKS(%rdi)
        movl    $NORMAL, MUTEX_TYPE(%rdi)       # mutex_attributes.s may then change it
        xorl    %eax, %eax
        ret

        .role   synchronisation, typed, indivisible, acquire

# int pthread_mutex_lock(pthread_mutex_t *mutex)
# Takes the mutex, sleeping for as long as another thread holds it. Returns 0, or EDEADLK.
        .globl  pthread_mutex_lock
pthread_mutex_lock:
        .verb   lock
        movl    $FREE, %eax
        movl    $HELD, %ecx
        lock cmpxchgl %ecx, MUTEX_STATE(%rdi)
        jne     .Lcontend
.Lacquired:                                     # %eax is FREE, which is also the result
        movl    %fs:THREAD_ID, %ecx
        movl    %ecx, MUTEX_OWNER(%rdi)
        ret

        # One swap both leaves the mark and tries again. If it wins, the state stays CONTENDED:
        # other threads may still be asleep, and it now falls to our unlock to wake the next.
.Lcontend:
        movl    $CONTENDED, %eax
        xchgl   %eax, MUTEX_STATE(%rdi)
        cmpl    $FREE, %eax
        je      .Lacquired
        cmpl    $NORMAL, MUTEX_TYPE(%rdi)
        je      .Lsleep
        return_if_holder EDEADLK
.Lsleep:
        movl    $CONTENDED, %esi                # an unlock since the swap cancels the sleep
        leaq    MUTEX_OWNER(%rdi), %rdx
        movl    $SYS_futex_wait_for, %eax
        syscall
        jmp     .Lcontend

        .role   synchronisation, typed, observes

# int pthread_mutex_trylock(pthread_mutex_t *mutex)
# Takes the mutex and returns 0, if that needs no wait. Otherwise returns EBUSY at once.
        .globl  pthread_mutex_trylock
pthread_mutex_trylock:
        .verb   try_lock
        movl    $FREE, %eax
        movl    $HELD, %ecx
        lock cmpxchgl %ecx, MUTEX_STATE(%rdi)
        je      .Lacquired
        .role   synchronisation, typed
        cmpl    $NORMAL, MUTEX_TYPE(%rdi)
        je      .Lbusy
        .role   synchronisation, typed, observes
        return_if_holder EBUSY
.Lbusy:
        movl    $EBUSY, %eax
        ret

        .role   synchronisation, typed, indivisible, release

# int pthread_mutex_unlock(pthread_mutex_t *mutex)
# Undoes one lock of the mutex, which the caller must hold. Returns 0, or EPERM.
        .globl  pthread_mutex_unlock
pthread_mutex_unlock:
        .verb   unlock
        movq    %fs:THREAD_ID, %rax             # one step tests the state and the owner, and erases both
        shlq    $32, %rax
        orq     $HELD, %rax
        movl    $FREE, %ecx
        lock cmpxchgq %rcx, MUTEX_STATE(%rdi)
        jne     .Lunusual                       # it has the mark, or is not the caller's
        xorl    %eax, %eax
        ret
.Lunusual:
        cmpl    $NORMAL, MUTEX_TYPE(%rdi)
        jne     .Lcheck
.Lrelease:
        xchgq   %rcx, MUTEX_STATE(%rdi)
        movl    $FUTEX_WAKE, %esi
        movl    $1, %edx
        movl    $SYS_futex, %eax
        syscall
        xorl    %eax, %eax
        ret
.Lcheck:
        cmpl    $ADAPTIVE, MUTEX_TYPE(%rdi)
        je      .Lrelease
        shrq    $32, %rax                       # the owner
        cmpl    %fs:THREAD_ID, %eax
        jne     .Lnot_holder
        cmpl    $0, MUTEX_RELOCKS(%rdi)
        je      .Lrelease
        decl    MUTEX_RELOCKS(%rdi)
        xorl    %eax, %eax
        ret
.Lnot_holder:
        movl    $EPERM, %eax
        ret

        .role   synchronisation, observes

# int pthread_mutex_destroy(pthread_mutex_t *mutex)
# Returns 0, or EBUSY if the mutex is held. There is nothing to free.
        .globl  pthread_mutex_destroy
pthread_mutex_destroy:
        .verb   destroy
        cmpl    $FREE, MUTEX_STATE(%rdi)
        jne     .Lbusy
        xorl    %eax, %eax
        ret
