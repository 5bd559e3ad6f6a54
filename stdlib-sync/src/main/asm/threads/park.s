# Parking: put a thread to sleep, and wake it by its id.
#
# A lock built on these calls keeps its own queue of waiters, under a guard:
#
#       add gettid() to the queue
#       setpark()
#       release the guard
#       park()
#
# Without setpark, an unpark that falls between the last two steps is lost, and the thread sleeps
# for ever.

        .text

# void park(void)
# Sleeps until another thread unparks this one. Returns at once if that has happened since setpark.
        .globl  park
park:
        movl    $SYS_park, %eax
        syscall
        ret

# void unpark(int tid)
# Wakes the thread if it is parked. If it has only called setpark so far, its park will not sleep.
        .globl  unpark
unpark:
        movslq  %edi, %rdi
        movl    $SYS_unpark, %eax
        syscall
        ret

# void setpark(void)
# Announces that this thread is about to park.
        .globl  setpark
setpark:
        movl    $SYS_setpark, %eax
        syscall
        ret
