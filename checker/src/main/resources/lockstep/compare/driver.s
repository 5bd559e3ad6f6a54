# What each thread of a contest runs. Its settings arrive in registers, and are kept on its own
# stack, so that the only shared memory is the lock's.

        .arch   x86

        .equ    THINK, 0                        # %rdx
        .equ    CRITICAL, 8                     # %rcx
        .equ    DEADLINE, 16                    # %rax
        .equ    RELEASE, 24                     # %r11
        .equ    ACQUIRE, 32                     # %r10
        .equ    LOCK, 40                        # %r9
        .equ    ID, 48                          # %rdi
        .equ    FRAME, 56

        .macro  spend cycles
        movq    \cycles(%rsp), %rcx
        jrcxz   2f
1:      loop    1b
2:
        .endm

        .macro  call_lock routine
        movq    LOCK(%rsp), %rdi
        movq    ID(%rsp), %rsi
        call    *\routine(%rsp)
        .endm

        .bss
        .balign 64
.Lis_ready:
        .zero   64

        .text
__lockstep_contest:
        .irp    setting, rdi, r9, r10, r11, rax, rcx, rdx
        pushq   %\setting
        .endr
        testq   %r8, %r8                        # the lock's init, or 0
        jz      .Lround
        testq   %rdi, %rdi
        jnz     .Lwait_for_init
        movq    %r9, %rdi
        call    *%r8
        movl    $1, .Lis_ready(%rip)
.Lwait_for_init:
        call    sched_yield
        cmpl    $0, .Lis_ready(%rip)
        je      .Lwait_for_init

.Lround:
        critical_exit                           # tells the referee that it is about to ask
        call_lock ACQUIRE
        critical_enter
        spend   CRITICAL
        critical_exit
        call_lock RELEASE
        spend   THINK
        rdtsc
        shlq    $32, %rdx
        orq     %rdx, %rax
        cmpq    DEADLINE(%rsp), %rax
        jb      .Lround
        addq    $FRAME, %rsp
        xorl    %eax, %eax
        ret
