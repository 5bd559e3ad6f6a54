# A lock from lr and sc. As it stands, this lets everybody in at once.

        .arch   rv64
        .text

# void my_acquire(int *lock, long id)
        .globl  my_acquire
my_acquire:
        ret

# void my_release(int *lock, long id)
        .globl  my_release
my_release:
        ret
