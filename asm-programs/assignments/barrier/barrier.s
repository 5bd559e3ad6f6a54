# A barrier. As it stands, nobody waits.

        .text

# void my_init(void *barrier, long threads)
        .globl  my_init
my_init:
        ret

# void my_wait(void *barrier, long id)
        .globl  my_wait
my_wait:
        ret
