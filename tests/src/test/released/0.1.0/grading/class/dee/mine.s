my_acquire:
        movl $1, %nonsense
