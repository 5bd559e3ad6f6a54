# Test and set: it excludes, but a thread that has just left can get in again ahead of one that waits.
# Fails "Bounded waiting: unbounded-waiting".

my_acquire:
        movl    $1, %eax
        xchgl   %eax, (%rdi)
        testl   %eax, %eax
        jnz     my_acquire
        ret

my_release:
        movl    $0, (%rdi)
        ret
