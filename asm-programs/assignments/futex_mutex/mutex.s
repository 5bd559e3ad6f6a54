# A mutex whose waiters sleep. As it stands, this lets everybody in at once.

        .text

# void my_acquire(void *mutex, long id)
        .globl  my_acquire
my_acquire:
        ret

# void my_release(void *mutex, long id)
        .globl  my_release
my_release:
        ret
