# Priorities. A core goes to the ready thread of highest priority, and takes turns only among equals.
#
# A thread starts with its creator's priority, and the first with 0. A thread is named by its id for
# gettid, or by 0 for the caller.

        .text

# int set_priority(int tid, int priority)
# Returns 0, or -ESRCH if there is no such thread.
        .globl  set_priority
set_priority:
        movl    $SYS_set_priority, %eax
        syscall
        ret

# int get_priority(int tid)
# Returns the thread's priority, or 0 if there is no such thread.
        .globl  get_priority
get_priority:
        movl    $SYS_get_priority, %eax
        syscall
        ret
