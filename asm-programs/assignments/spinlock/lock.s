# A spinlock. As it stands, this lets everybody in at once.

        .text

# void my_acquire(void *lock, long id)
        .globl  my_acquire
my_acquire:
        ret

# void my_release(void *lock, long id)
        .globl  my_release
my_release:
        ret
