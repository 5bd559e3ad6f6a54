# The ticket lock: take the next number, and wait until it is served.
#
# Threads enter in the order that they arrived, so waiting is bounded. But all of them watch one
# word, so each release sends its cache line to every waiter.
#
# All zero is free.

        .equ    NEXT_TICKET, 0                  # 32 bits
        .equ    NOW_SERVING, 4                  # 32 bits

        .text
        .role   synchronisation

# void ticket_acquire(void *lock, long id)
        .globl  ticket_acquire
ticket_acquire:
        .verb   acquire
        movl    $1, %eax
        lock xaddl %eax, NEXT_TICKET(%rdi)
.Lwait:
        cmpl    %eax, NOW_SERVING(%rdi)
        je      .Lserved
        pause
        jmp     .Lwait
.Lserved:
        ret

# void ticket_release(void *lock, long id)
        .globl  ticket_release
ticket_release:
        .verb   release
        incl    NOW_SERVING(%rdi)               # only the holder writes it, so it needs no lock
        ret
