# A ticket lock that keeps its number in a register of its caller's.
# Fails "Mutual exclusion: calling-convention".

my_acquire:
        movl    $1, %ebx
        lock xaddl %ebx, (%rdi)
1:      cmpl    %ebx, 4(%rdi)
        jne     1b
        ret

my_release:
        incl    4(%rdi)
        ret
