# Producers and a consumer share a ring of SLOTS items.
#
# It is one_slot.s with a count of full slots: a producer waits only if all are full, and a consumer
# only if none is. Thread 0 consumes and prints. Each other thread puts 1, 2, ... ITEMS.
#
# With one producer, the items come out in order, also when the ring wraps round:
#   $ lockstep check bounded_buffer.s --threads 2
#   > verified
#   > Every interleaving ends the same way
#   > 1 2 3 4
# Two producers that compete for one slot never overwrite an item:
#   $ lockstep check bounded_buffer.s --threads 3 -D SLOTS=1 -D ITEMS=1 --model sc
#   > verified
# A longer run leaves nothing behind:
#   $ lockstep run bounded_buffer.s --threads 4 -D SLOTS=4 -D ITEMS=10 --show count
#   > count = 0

        .equ    SLOTS, 2
        .equ    ITEMS, 4

        .data
mutex:     .zero 40                             # a pthread_mutex_t, which guards the ring
not_full:  .zero 48                             # a pthread_cond_t, where producers wait
not_empty: .zero 48                             # and one where consumers wait
ring:      .fill SLOTS, 4, 0                    # an empty slot holds 0
head:      .long 0                              # the next slot to empty
tail:      .long 0                              # the next slot to fill
count:     .long 0
format:    .string "%d "

        .text
# void put(int item)
put:
        pushq   %rbx
        movl    %edi, %ebx
        movl    $mutex, %edi
        call    pthread_mutex_lock
1:      cmpl    $SLOTS, count                   # while (count == SLOTS)
        jne     2f
        movl    $not_full, %edi                 #         pthread_cond_wait(&not_full, &mutex)
        movl    $mutex, %esi
        call    pthread_cond_wait
        jmp     1b

2:      movl    tail, %eax
        assert_eql $0, ring(,%rax,4)
        movl    %ebx, ring(,%rax,4)
        incl    %eax                            # tail = (tail + 1) % SLOTS
        cmpl    $SLOTS, %eax
        jb      3f
        xorl    %eax, %eax
3:      movl    %eax, tail
        incl    count

        movl    $not_empty, %edi
        call    pthread_cond_signal
        movl    $mutex, %edi
        call    pthread_mutex_unlock
        popq    %rbx
        ret

# int get(void)
get:
        pushq   %rbx
        movl    $mutex, %edi
        call    pthread_mutex_lock
1:      cmpl    $0, count                       # while (count == 0)
        jne     2f
        movl    $not_empty, %edi                #         pthread_cond_wait(&not_empty, &mutex)
        movl    $mutex, %esi
        call    pthread_cond_wait
        jmp     1b

2:      movl    head, %eax
        movl    ring(,%rax,4), %ebx
        assert  %ebx
        movl    $0, ring(,%rax,4)
        incl    %eax                            # head = (head + 1) % SLOTS
        cmpl    $SLOTS, %eax
        jb      3f
        xorl    %eax, %eax
3:      movl    %eax, head
        decl    count

        movl    $not_full, %edi
        call    pthread_cond_signal
        movl    $mutex, %edi
        call    pthread_mutex_unlock
        movl    %ebx, %eax
        popq    %rbx
        ret

        .globl  main
main:                                           # %edi is this thread, of %esi
        pushq   %rbx
        testl   %edi, %edi
        jz      consumer

producer:
        movl    $1, %ebx                        # the next item
1:      movl    %ebx, %edi
        call    put
        incl    %ebx
        cmpl    $ITEMS, %ebx
        jbe     1b
        jmp     finish

consumer:
        decl    %esi
        imull   $ITEMS, %esi, %ebx              # items to go
1:      call    get
        movl    $format, %edi
        movl    %eax, %esi
        xorl    %eax, %eax
        call    printf
        decl    %ebx
        jnz     1b

finish:
        xorl    %eax, %eax
        popq    %rbx
        ret
