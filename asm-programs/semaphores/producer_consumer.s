# A producer and a consumer share a ring of SLOTS items, with three semaphores: one counts the empty
# slots, one counts the full ones, and one is a mutex for the ring.
#
# The items come out in order:
#   $ lockstep check producer_consumer.s
#   > verified
#   > Every interleaving ends the same way
#   > 1 2 3
# The order of the two waits matters. A consumer that takes the mutex first, and finds no item,
# sleeps while it holds the mutex. The producer needs that mutex to put an item in.
#   $ lockstep check producer_consumer.s -D MUTEX_FIRST=1
#   > violation (deadlock)
#   > waits on full
#   > waits on mutex
#   ? 1

        .equ    MUTEX_FIRST, 0
        .equ    SLOTS, 2
        .equ    ITEMS, 3

        .include "../threads/start_join.inc"

        .data
        .balign 8
empty:  .zero   32                              # each a sem_t
full:   .zero   32
mutex:  .zero   32
ring:   .fill   SLOTS, 4, 0
head:   .long   0                               # the next slot to empty
tail:   .long   0                               # the next slot to fill
format: .string "%d "

        .text
# void put(int item)
put:
        pushq   %rbx
        movl    %edi, %ebx
        .if     MUTEX_FIRST
        movl    $mutex, %edi
        call    sem_wait
        .endif
        movl    $empty, %edi
        call    sem_wait
        .if     !MUTEX_FIRST
        movl    $mutex, %edi
        call    sem_wait
        .endif

        movl    tail, %eax
        movl    %ebx, ring(,%rax,4)
        incl    %eax                            # tail = (tail + 1) % SLOTS
        cmpl    $SLOTS, %eax
        jb      1f
        xorl    %eax, %eax
1:      movl    %eax, tail

        movl    $mutex, %edi
        call    sem_post
        movl    $full, %edi
        call    sem_post
        popq    %rbx
        ret

# int get(void)
get:
        pushq   %rbx
        .if     MUTEX_FIRST
        movl    $mutex, %edi
        call    sem_wait
        .endif
        movl    $full, %edi
        call    sem_wait
        .if     !MUTEX_FIRST
        movl    $mutex, %edi
        call    sem_wait
        .endif

        movl    head, %eax
        movl    ring(,%rax,4), %ebx
        incl    %eax                            # head = (head + 1) % SLOTS
        cmpl    $SLOTS, %eax
        jb      1f
        xorl    %eax, %eax
1:      movl    %eax, head

        movl    $mutex, %edi
        call    sem_post
        movl    $empty, %edi
        call    sem_post
        movl    %ebx, %eax
        popq    %rbx
        ret

producer:
        pushq   %rbx
        movl    $1, %ebx                        # the next item
1:      movl    %ebx, %edi
        call    put
        incl    %ebx
        cmpl    $ITEMS, %ebx
        jbe     1b
        popq    %rbx
        ret

consumer:
        pushq   %rbx
        movl    $ITEMS, %ebx                    # items to go
1:      call    get
        movl    $format, %edi
        movl    %eax, %esi
        xorl    %eax, %eax
        call    printf
        decl    %ebx
        jnz     1b
        popq    %rbx
        ret

        .globl  main
main:
        subq    $8, %rsp
        movl    $empty, %edi                    # sem_init(&empty, 0, SLOTS); full stays at 0
        xorl    %esi, %esi
        movl    $SLOTS, %edx
        call    sem_init
        movl    $mutex, %edi                    # sem_init(&mutex, 0, 1)
        xorl    %esi, %esi
        movl    $1, %edx
        call    sem_init

        movl    $producer, %edi
        call    start_thread
        call    consumer
        call    join_threads

        xorl    %eax, %eax
        addq    $8, %rsp
        ret
