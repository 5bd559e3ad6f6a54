# A producer and its consumers share one slot. Thread 0 produces an item for each other thread.
#
# Two rules make it right: test again after every wait, and give each condition its own variable.
#   $ lockstep check one_slot.s --threads 3
#   > verified
# With "if" for "while", a consumer takes a signal as a promise. But before it has the mutex back,
# another consumer can empty the slot.
#   $ lockstep check one_slot.s --threads 3 -D IF=1
#   > violation (assertion)
#   ? 1
# With one variable for both conditions, a consumer's signal can wake another consumer and not the
# producer. That one finds the slot empty and waits again, and nobody is left to signal.
#   $ lockstep check one_slot.s --threads 3 -D ONE_VARIABLE=1
#   > violation (deadlock)
#   ? 1
# With a single consumer, neither mistake shows until a wait ends for no reason, as POSIX allows:
#   $ lockstep check one_slot.s --threads 2 -D IF=1 -D ONE_VARIABLE=1 -D ROUNDS=3 --no-spurious
#   > verified
#   $ lockstep check one_slot.s --threads 2 -D IF=1
#   > needs a spurious wake-up
#   ? 1

        .equ    IF, 0
        .equ    ONE_VARIABLE, 0
        .equ    ROUNDS, 1                       # items for each consumer
        .equ    EMPTY, 0                        # no item is 0

        .data
mutex:  .zero   40                              # a pthread_mutex_t, which guards the slot
        .if     ONE_VARIABLE
changed: .zero  48                              # one pthread_cond_t, where everyone waits
        .equ    emptied, changed
        .equ    filled, changed
        .else
emptied: .zero  48                              # a pthread_cond_t, where the producer waits
filled: .zero   48                              # and one where consumers wait
        .endif
slot:   .long   EMPTY

        .text
# void put(int item)
put:
        pushq   %rbx
        movl    %edi, %ebx
        movl    $mutex, %edi
        call    pthread_mutex_lock
1:      cmpl    $EMPTY, slot                    # while (slot != EMPTY)
        je      2f
        movl    $emptied, %edi                  #         pthread_cond_wait(&emptied, &mutex)
        movl    $mutex, %esi
        call    pthread_cond_wait
        .if     !IF
        jmp     1b
        .endif

2:      assert_eql $EMPTY, slot
        movl    %ebx, slot
        movl    $filled, %edi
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
1:      cmpl    $EMPTY, slot                    # while (slot == EMPTY)
        jne     2f
        movl    $filled, %edi                   #         pthread_cond_wait(&filled, &mutex)
        movl    $mutex, %esi
        call    pthread_cond_wait
        .if     !IF
        jmp     1b
        .endif

2:      movl    slot, %ebx
        assert  %ebx                            # it is not EMPTY
        movl    $EMPTY, slot
        movl    $emptied, %edi
        call    pthread_cond_signal
        movl    $mutex, %edi
        call    pthread_mutex_unlock
        movl    %ebx, %eax
        popq    %rbx
        ret

        .globl  main
main:                                           # %edi is this thread, of %esi
        pushq   %rbx                            # items to go
        testl   %edi, %edi
        jnz     consumer

producer:
        decl    %esi
        imull   $ROUNDS, %esi, %ebx
1:      movl    %ebx, %edi
        call    put
        decl    %ebx
        jnz     1b
        jmp     finish

consumer:
        movl    $ROUNDS, %ebx
1:      call    get
        decl    %ebx
        jnz     1b

finish:
        xorl    %eax, %eax
        popq    %rbx
        ret
