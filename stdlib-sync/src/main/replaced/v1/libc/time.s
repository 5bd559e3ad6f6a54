# Clocks and sleep. All time is simulated: it follows the machine's cycles, not the host's clock.

        .equ    TIMESPEC_SECONDS, 0
        .equ    TIMESPEC_NANOSECONDS, 8
        .equ    TIMESPEC_FRAME, 24              # a timespec, and 8 bytes that align the stack

        .equ    CLOCK_MONOTONIC, 1

        .equ    MICROSECONDS_PER_SECOND, 1000000
        .equ    NANOSECONDS_PER_MICROSECOND, 1000

        .text
        .role   ordinary

# int nanosleep(const struct timespec *duration, struct timespec *remaining)
# Gives up the core for at least the duration. Returns 0, or -1 with errno set.
        .globl  nanosleep
nanosleep:
        movl    $SYS_nanosleep, %eax
        syscall
        jmp     __lockstep_syscall_result

# unsigned sleep(unsigned seconds)
# Returns 0: nothing cuts a sleep short.
        .globl  sleep
sleep:
        movl    %edi, %eax
        xorl    %edx, %edx
        jmp     .Lsleep

# int usleep(unsigned microseconds)
# Returns 0.
        .globl  usleep
usleep:
        movl    %edi, %eax
        xorl    %edx, %edx
        movl    $MICROSECONDS_PER_SECOND, %ecx
        divl    %ecx
        imull   $NANOSECONDS_PER_MICROSECOND, %edx, %edx
.Lsleep:                                        # for %rax seconds and %rdx nanoseconds
        subq    $TIMESPEC_FRAME, %rsp
        movq    %rax, TIMESPEC_SECONDS(%rsp)
        movq    %rdx, TIMESPEC_NANOSECONDS(%rsp)
        movq    %rsp, %rdi
        xorl    %esi, %esi
        call    nanosleep
        addq    $TIMESPEC_FRAME, %rsp
        ret

# int clock_gettime(clockid_t clock, struct timespec *now)
# Stores the time in seconds and nanoseconds. Returns 0, or -1 with errno set.
        .globl  clock_gettime
clock_gettime:
        movslq  %edi, %rdi
        movl    $SYS_clock_gettime, %eax
        syscall
        jmp     __lockstep_syscall_result

# int gettimeofday(struct timeval *now, void *zone)
# Stores the time in seconds and microseconds. Returns 0, or -1 with errno set.
        .globl  gettimeofday
gettimeofday:
        movl    $SYS_gettimeofday, %eax
        syscall
        jmp     __lockstep_syscall_result

# time_t time(time_t *now)
# Returns the time in seconds, and also stores it unless now is NULL.
        .globl  time
time:
        movl    $SYS_time, %eax
        syscall
        jmp     __lockstep_syscall_result

# clock_t clock(void)
# Returns the monotonic clock in microseconds, the unit that CLOCKS_PER_SEC promises.
        .globl  clock
clock:
        subq    $TIMESPEC_FRAME, %rsp
        movl    $CLOCK_MONOTONIC, %edi
        movq    %rsp, %rsi
        call    clock_gettime
        movq    TIMESPEC_NANOSECONDS(%rsp), %rax
        xorl    %edx, %edx
        movl    $NANOSECONDS_PER_MICROSECOND, %ecx
        divq    %rcx
        imulq   $MICROSECONDS_PER_SECOND, TIMESPEC_SECONDS(%rsp), %rcx
        addq    %rcx, %rax
        addq    $TIMESPEC_FRAME, %rsp
        ret
