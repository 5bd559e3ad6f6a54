# A mutex keeps a writer alone, but it keeps readers apart too.
# Fails "Two threads: contract".

        .text
        .globl  my_init
my_init:
        ret

        .globl  my_read_acquire, my_write_acquire
my_read_acquire:
my_write_acquire:
        jmp     pthread_mutex_lock

        .globl  my_read_release, my_write_release
my_read_release:
my_write_release:
        jmp     pthread_mutex_unlock
