# Preemption from scratch: the timer's handler switches between two threads on one core.
#
# The processor keeps a thread's place in mepc. The handler swaps that, and the thread's registers,
# with those of the thread that is waiting, so that mret returns into the other thread. The threads
# leave t4 to t6 to the handler.
#
#   $ lockstep run switch_riscv.s --bare --cores 1
#   > ABABAB

        .equ    MTIMECMP, 0x2004000
        .equ    MTIME, 0x200bff8
        .equ    CONSOLE, 0x10000000             # a byte written here is printed
        .equ    MIE_TIMER, 1 << 7
        .equ    MSTATUS_MIE, 1 << 3
        .equ    QUANTUM, 2000
        .equ    TURNS, 6

        .data
turns:  .dword  0                               # how often the timer has fired
waiting:
        .dword  thread, 'B', 0, 0               # the other thread's pc, s0, t0 and t1

        .text
main:
        la      t0, on_timer
        csrw    mtvec, t0
        call    set_timer
        li      t0, MIE_TIMER
        csrs    mie, t0
        li      s0, 'A'
        csrsi   mstatus, MSTATUS_MIE

# Prints the letter in s0 once in each of its turns.
thread:
        ld      t0, turns
        li      t1, TURNS
        bgeu    t0, t1, stop
        li      t1, CONSOLE
        sb      s0, 0(t1)
1:      ld      t1, turns
        beq     t0, t1, 1b
        j       thread
stop:
        csrw    mie, zero
        wfi

# Moving the deadline also tells the timer that its interrupt has been served.
set_timer:
        li      t5, MTIME
        ld      t6, 0(t5)
        addi    t6, t6, QUANTUM
        li      t5, MTIMECMP
        sd      t6, 0(t5)
        ret

        .macro  swap register, offset
        ld      t6, \offset(t5)
        sd      \register, \offset(t5)
        mv      \register, t6
        .endm

on_timer:
        ld      t6, turns
        addi    t6, t6, 1
        sd      t6, turns, t5
        la      t5, waiting
        csrr    t4, mepc
        swap    t4, 0                           # the switch itself
        csrw    mepc, t4
        swap    s0, 8
        swap    t0, 16
        swap    t1, 24
        call    set_timer
        mret
