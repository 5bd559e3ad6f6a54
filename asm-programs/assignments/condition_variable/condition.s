# A condition variable. As it stands, nobody waits and nobody is woken.

        .text

# void my_wait(void *condition, pthread_mutex_t *mutex)
        .globl  my_wait
my_wait:
        ret

# void my_signal(void *condition)
        .globl  my_signal
my_signal:
        ret

# void my_broadcast(void *condition)
        .globl  my_broadcast
my_broadcast:
        ret
