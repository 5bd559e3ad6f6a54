# A read-write lock. As it stands, this lets everybody in at once.

        .text

# void my_init(void *lock, long threads)
        .globl  my_init
my_init:
        ret

# void my_read_acquire(void *lock, long id)
        .globl  my_read_acquire
my_read_acquire:
        ret

# void my_read_release(void *lock, long id)
        .globl  my_read_release
my_read_release:
        ret

# void my_write_acquire(void *lock, long id)
        .globl  my_write_acquire
my_write_acquire:
        ret

# void my_write_release(void *lock, long id)
        .globl  my_write_release
my_write_release:
        ret
