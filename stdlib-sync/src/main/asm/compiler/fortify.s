# Checked copies and reads (-D_FORTIFY_SOURCE).
#
# Where the compiler knows how large a buffer is, glibc's headers call these forms, with that size
# as an extra argument: `room`. Each ends the program if the data would not fit, and otherwise is
# the routine it is named after.

        .text
        .role   ordinary

# void *__memcpy_chk(void *target, const void *source, size_t count, size_t room)
        .globl  __memcpy_chk
__memcpy_chk:
        cmpq    %rcx, %rdx
        ja      __lockstep_buffer_overflow
        jmp     memcpy

# void *__memmove_chk(void *target, const void *source, size_t count, size_t room)
        .globl  __memmove_chk
__memmove_chk:
        cmpq    %rcx, %rdx
        ja      __lockstep_buffer_overflow
        jmp     memmove

# void *__memset_chk(void *block, int c, size_t count, size_t room)
        .globl  __memset_chk
__memset_chk:
        cmpq    %rcx, %rdx
        ja      __lockstep_buffer_overflow
        jmp     memset

# char *__strncpy_chk(char *target, const char *source, size_t count, size_t room)
        .globl  __strncpy_chk
__strncpy_chk:
        cmpq    %rcx, %rdx
        ja      __lockstep_buffer_overflow
        jmp     strncpy

# char *__stpcpy_chk(char *target, const char *source, size_t room)
        .globl  __stpcpy_chk
__stpcpy_chk:
        pushq   %rdi
        pushq   %rsi
        pushq   %rdx
        movq    %rsi, %rdi
        call    strlen
        popq    %rdx
        popq    %rsi
        popq    %rdi
        cmpq    %rdx, %rax
        jae     __lockstep_buffer_overflow      # the terminator needs a byte too
        jmp     stpcpy

# char *__strcpy_chk(char *target, const char *source, size_t room)
        .globl  __strcpy_chk
__strcpy_chk:
        pushq   %rdi
        call    __stpcpy_chk
        popq    %rax
        ret

# char *__strcat_chk(char *target, const char *source, size_t room)
        .globl  __strcat_chk
__strcat_chk:
        movq    %rdx, %rcx
        movq    $-1, %rdx                       # a limit that is never reached
        jmp     __strncat_chk

# char *__strncat_chk(char *target, const char *source, size_t limit, size_t room)
        .globl  __strncat_chk
__strncat_chk:
        pushq   %rbx
        pushq   %rcx
        pushq   %rdi
        pushq   %rdx
        pushq   %rsi
        call    strlen
        movq    %rax, %rbx
        movq    (%rsp), %rdi                    # source
        movq    8(%rsp), %rsi                   # limit
        call    strnlen
        addq    %rbx, %rax                      # the length of the result
        popq    %rsi
        popq    %rdx
        popq    %rdi
        popq    %rcx
        popq    %rbx
        cmpq    %rcx, %rax
        jae     __lockstep_buffer_overflow
        jmp     strncat

# char *__fgets_chk(char *buffer, size_t room, int capacity, FILE *stream)
        .globl  __fgets_chk
__fgets_chk:
        movslq  %edx, %rdx
        testq   %rdx, %rdx
        js      .Lread_line                     # fgets stores nothing then
        cmpq    %rsi, %rdx
        ja      __lockstep_buffer_overflow
.Lread_line:
        movl    %edx, %esi
        movq    %rcx, %rdx
        jmp     fgets

# ssize_t __read_chk(int descriptor, void *buffer, size_t count, size_t room)
        .globl  __read_chk
__read_chk:
        cmpq    %rcx, %rdx
        ja      __lockstep_buffer_overflow
        jmp     read

# void __lockstep_buffer_overflow(void)
# Ends the program after a failed check.
        .globl  __lockstep_buffer_overflow
__lockstep_buffer_overflow:
        leaq    message(%rip), %rdi
        jmp     __lockstep_panic

        .section .rodata
message:
        .string "buffer overflow detected"
