# Preemption from scratch: the timer's handler switches between two threads on one core.
#
# The processor saves a thread's place and flags on its stack. The handler adds its registers, and
# then swaps stack pointers, so that iretq returns into the other thread. Neither thread ever yields,
# yet each gets its turns.
#
#   $ lockstep run switch_x86.s --bare --cores 1 --quantum 2000
#   > ABABAB

        .equ    TIMER_VECTOR, 32
        .equ    CONSOLE, 0x10000000             # a byte written here is printed
        .equ    INTERRUPTS_ON, 0x202            # as a value of the flags
        .equ    TURNS, 6

        .data
interrupt_vectors:
        .fill   TIMER_VECTOR, 8, 0
        .quad   on_timer
turns:  .quad   0                               # how often the timer has fired
saved:  .quad   b_frame                         # the stack pointer of the thread that is not running

        .zero   1024                            # thread B's stack, as if it had been interrupted:
b_frame:
        .quad   'B', 0                          # %rbx and %rax
        .quad   thread, 8, INTERRUPTS_ON, b_top, 0      # %rip, %cs, flags, %rsp and %ss
b_top:

        .text
main:
        movl    $'A', %ebx
        sti

# Prints the letter in %bl once in each of its turns.
thread:
        movq    turns(%rip), %rax
        cmpq    $TURNS, %rax
        jae     stop
        movb    %bl, CONSOLE
1:      cmpq    turns(%rip), %rax
        je      1b
        jmp     thread
stop:
        cli
        hlt

on_timer:
        pushq   %rax
        pushq   %rbx
        incq    turns(%rip)
        xchgq   %rsp, saved(%rip)               # the switch itself
        popq    %rbx
        popq    %rax
        iretq
