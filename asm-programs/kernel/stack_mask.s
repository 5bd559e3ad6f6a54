# Which thread am I? Its record is at the bottom of its stack, which is aligned to its size. So
# masking the stack pointer finds it, on whatever core, and with interrupts on.
#   $ lockstep check stack_mask.s --bare --cores 2 --interrupts 1
#   > verified
# To find the core first, and then its thread, takes two steps. A tick in between can move the
# thread to another core:
#   $ lockstep check stack_mask.s --bare --cores 2 -D BY_CORE=1
#   > violation (assertion)
#   ? 1

        .equ    BY_CORE, 0

        .include "kernel.inc"

        .data
interrupt_vectors:
        .fill   TIMER_VECTOR, 8, 0
        .quad   on_timer

        .text
current_thread:
        .if     BY_CORE
        movq    %gs:0, %rax
        movq    CURRENT(%rax), %rax
        .else
        movq    %rsp, %rax
        andq    $-THREAD_SIZE, %rax
        .endif
        ret

rival:  ret                                     # it takes the core at a tick

first_thread:
        movq    $rival, %rdi
        call    spawn
        call    current_thread
        cmpq    $threads, %rax                  # the first that was made
        sete    %al
        assert  %al
        ret
