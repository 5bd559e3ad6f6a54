# A ticket lock without the lock prefix: two threads can draw the same number.
# Fails "Mutual exclusion: mutual-exclusion".

my_acquire:
        movl    $1, %eax
        xaddl   %eax, (%rdi)
1:      cmpl    %eax, 4(%rdi)
        jne     1b
        ret

my_release:
        incl    4(%rdi)
        ret
