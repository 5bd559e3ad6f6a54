# What a thread can ask of the scheduler: who it is, and to let another thread run.

        .text
        .role   ordinary

# int sched_yield(void)
# Offers the core to another thread that is ready to run. Returns 0.
        .globl  sched_yield
sched_yield:
        movl    $SYS_sched_yield, %eax
        syscall
        ret

# pid_t gettid(void)
# Returns this thread's id. It is never 0, so a lock can use 0 for "no owner".
        .globl  gettid
gettid:
        movq    %fs:THREAD_ID, %rax             # the kernel left it in the thread block
        ret

# pid_t getpid(void)
# Returns the id of the process, which all its threads share.
        .globl  getpid
getpid:
        movl    $SYS_getpid, %eax
        syscall
        ret
