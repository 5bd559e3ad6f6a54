# A device driver: the console's interrupt posts a semaphore, and a thread waits on it.
#
# A handler must not sleep, so it cannot take a mutex, and a signal sent without the mutex can be
# missed. A semaphore remembers. The handler puts each byte in a ring and posts once; the thread
# waits once for each byte, and echoes it. It stops after a full stop or a newline, and waits for
# ever if the input has neither.
#   $ lockstep run console.s --bare --cores 1 --show taken
#   < Every byte arrives, once and in order.
#   > Every byte arrives, once and in order.
#   > taken = 38
# With a slow reader the ring fills, and the driver holds the console off until there is room:
#   $ lockstep run console.s --bare --cores 4 --quantum 10000 --seed 1 -D DELAY=3000
#   < Every byte arrives, once and in order.
#   > Every byte arrives, once and in order.
#   $ lockstep run console.s --bare --cores 4 --quantum 10000 --seed 2 -D DELAY=3000
#   < Every byte arrives, once and in order.
#   > Every byte arrives, once and in order.
#   $ lockstep run console.s --bare --cores 4 --quantum 10000 --seed 3 -D DELAY=3000
#   < Every byte arrives, once and in order.
#   > Every byte arrives, once and in order.

        .equ    DELAY, 1                        # rounds of a loop, after each byte
        .equ    SLOTS, 8                        # a power of two

        .equ    CONSOLE_DATA, 0x10000000
        .equ    CONSOLE_INTERRUPTS, 0x10000001  # 1 makes it interrupt while a byte is waiting
        .equ    CONSOLE_STATUS, 0x10000005
        .equ    BYTE_WAITING, 1

        .include "kernel.inc"

        .data
interrupt_vectors:
        .fill   TIMER_VECTOR, 8, 0
        .quad   on_timer, 0, on_console
bytes_ready:
        .zero   SEMAPHORE_SIZE
ring_lock:                                      # a spinlock for the device and everything below
        .long   0
added:  .long   0                               # the ring holds added - taken bytes
taken:  .long   0
ring:   .zero   SLOTS

        .text
on_console:
        handle_with receive

# Moves a byte from the console to the ring, if there is a byte and room for it.
receive:
        movq    $ring_lock, %rdi
        call    spin_lock
        testb   $BYTE_WAITING, CONSOLE_STATUS   # another core's handler may have been first
        jz      2f
        movl    added, %eax
        subl    taken, %eax
        cmpl    $SLOTS, %eax
        jb      1f
        movb    $0, CONSOLE_INTERRUPTS          # full: the byte waits in the device
        jmp     2f
1:      movl    added, %eax
        andl    $SLOTS - 1, %eax
        movb    CONSOLE_DATA, %cl
        movb    %cl, ring(%rax)
        incl    added
        movq    $bytes_ready, %rdi
        call    semaphore_post
2:      movq    $ring_lock, %rdi
        jmp     spin_unlock

# read_byte() returns the next byte of input, and sleeps until there is one.
read_byte:
        pushq   %rbx
        movq    $bytes_ready, %rdi
        call    semaphore_wait
        mask_interrupts                         # the handler takes this lock too
        movq    $ring_lock, %rdi
        call    spin_lock
        movl    taken, %eax
        andl    $SLOTS - 1, %eax
        movzbl  ring(%rax), %ebx
        incl    taken
        movb    $1, CONSOLE_INTERRUPTS          # there is room now
        movq    $ring_lock, %rdi
        call    spin_unlock
        restore_interrupts
        movl    %ebx, %eax
        popq    %rbx
        ret

first_thread:
        movb    $1, CONSOLE_INTERRUPTS
echo:
        call    read_byte
        cmpb    $'\n', %al
        je      done
        movb    %al, CONSOLE_DATA
        movl    $DELAY, %ecx
1:      decl    %ecx
        jg      1b
        cmpb    $'.', %al
        jne     echo
done:
        movb    $'\n', CONSOLE_DATA
        ret
