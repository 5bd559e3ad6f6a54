# More about the clocks of time.s.

        .equ    CLOCK_REALTIME, 0
        .equ    TIME_UTC, 1

        .text
        .role   ordinary

# int clock_getres(clockid_t clock, struct timespec *resolution)
# Stores one nanosecond. Returns 0, or -1 with errno set.
        .globl  clock_getres
clock_getres:
        movl    $SYS_clock_getres, %eax
        syscall
        jmp     __lockstep_syscall_result

# int clock_nanosleep(clockid_t clock, int flags, const struct timespec *time, struct timespec *remaining)
# Sleeps for that long, or with TIMER_ABSTIME until then. Returns 0, or the error's code.
        .globl  clock_nanosleep
clock_nanosleep:
        movq    %rcx, %r10
        movl    $SYS_clock_nanosleep, %eax
        syscall
        negq    %rax
        ret

# int timespec_get(struct timespec *now, int base)
# Stores the time and returns base, if that is TIME_UTC. Otherwise returns 0.
        .globl  timespec_get
timespec_get:
        xorl    %eax, %eax
        cmpl    $TIME_UTC, %esi
        jne     .Ldone
        movq    %rdi, %rsi
        movl    $CLOCK_REALTIME, %edi
        movl    $SYS_clock_gettime, %eax
        syscall
        movl    $TIME_UTC, %eax
.Ldone:
        ret
