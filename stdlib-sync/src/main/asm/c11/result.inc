# C11's threads are POSIX's under other names, with other results.

        .equ    THRD_SUCCESS, 0
        .equ    THRD_BUSY, 1
        .equ    THRD_ERROR, 2
        .equ    THRD_NOMEM, 3
        .equ    THRD_TIMEDOUT, 4

# Ends a routine with a call of one of POSIX's, whose result it returns in C11's terms.
        .macro  finish_with routine
        subq    $8, %rsp                        # align the stack for the call
        call    \routine
        addq    $8, %rsp
        jmp     __lockstep_c11_result
        .endm

# Defines a routine that is no more than that.
        .macro  translated name, routine
        .globl  \name
\name:
        finish_with \routine
        .endm

# Defines a routine that needs no translation.
        .macro  renamed name, routine
        .globl  \name
\name:
        jmp     \routine
        .endm
