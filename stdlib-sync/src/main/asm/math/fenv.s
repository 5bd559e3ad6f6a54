# The floating-point environment: a thread's rounding mode and sticky flags, which are in mxcsr.
#
# Each routine returns 0 unless it says otherwise. The constants of fenv.h differ for RISC-V, whose
# callers get the routines in riscv/fenv.s.

        .equ    FE_ALL_EXCEPT, 0x3d
        .equ    ROUNDING_BITS, 0xc00            # of a mode, as fenv.h has it
        .equ    ROUNDING_SHIFT, 3               # mxcsr has them so much higher
        .equ    FE_DFL_ENV, -1
        .equ    USUAL_MXCSR, 0x1f80
        .equ    ENVIRONMENT_MXCSR, 28           # where a fenv_t keeps it

        .text
        .role   ordinary

# int fetestexcept(int exceptions)
# Returns those of them whose flags are set.
        .globl  fetestexcept
fetestexcept:
        call    read_mxcsr
        andl    %edi, %eax
        andl    $FE_ALL_EXCEPT, %eax
        ret

# int feclearexcept(int exceptions)
# Clears their flags.
        .globl  feclearexcept
feclearexcept:
        xorl    %esi, %esi
        jmp     change_flags

# int feraiseexcept(int exceptions)
# Sets their flags.
        .globl  feraiseexcept
feraiseexcept:
        movl    %edi, %esi
        jmp     change_flags

# int fegetexceptflag(fexcept_t *saved, int exceptions)
# Saves their flags.
        .globl  fegetexceptflag
fegetexceptflag:
        xchgq   %rdi, %rsi
        call    fetestexcept
        movw    %ax, (%rsi)
        xorl    %eax, %eax
        ret

# int fesetexceptflag(const fexcept_t *saved, int exceptions)
# Puts their flags back.
        .globl  fesetexceptflag
fesetexceptflag:
        xchgq   %rdi, %rsi
        movzwl  (%rsi), %esi
        jmp     change_flags

# int fegetround(void)
# Returns the rounding mode.
        .globl  fegetround
fegetround:
        call    read_mxcsr
        shrl    $ROUNDING_SHIFT, %eax
        andl    $ROUNDING_BITS, %eax
        ret

# int fesetround(int mode)
# Sets the rounding mode. Returns 1 if there is no such mode.
        .globl  fesetround
fesetround:
        testl   $~ROUNDING_BITS, %edi
        jnz     .Lno_such_mode
        leal    (,%rdi,1 << ROUNDING_SHIFT), %esi
        movl    $ROUNDING_BITS << ROUNDING_SHIFT, %edi
        jmp     change_mxcsr
.Lno_such_mode:
        movl    $1, %eax
        ret

# int fegetenv(fenv_t *saved)
# Saves the mode and the flags.
        .globl  fegetenv
fegetenv:
        stmxcsr ENVIRONMENT_MXCSR(%rdi)
        xorl    %eax, %eax
        ret

# int feholdexcept(fenv_t *saved)
# Saves them, and clears the flags.
        .globl  feholdexcept
feholdexcept:
        stmxcsr ENVIRONMENT_MXCSR(%rdi)
        movl    $FE_ALL_EXCEPT, %edi
        jmp     feclearexcept

# int fesetenv(const fenv_t *saved)
# Puts them back. FE_DFL_ENV stands for those that a program starts with.
        .globl  fesetenv
fesetenv:
        movl    $USUAL_MXCSR, %esi
        cmpq    $FE_DFL_ENV, %rdi
        je      .Lreplace
        movl    ENVIRONMENT_MXCSR(%rdi), %esi
.Lreplace:
        movl    $-1, %edi
        jmp     change_mxcsr

# int feupdateenv(const fenv_t *saved)
# The same, but the flags that are set now stay set.
        .globl  feupdateenv
feupdateenv:
        call    read_mxcsr
        pushq   %rax
        call    fesetenv
        popq    %rdi
        jmp     feraiseexcept

# static unsigned read_mxcsr(void)
read_mxcsr:
        pushq   $0
        stmxcsr (%rsp)
        popq    %rax
        ret

# static int change_flags(int exceptions, int values)
change_flags:
        andl    $FE_ALL_EXCEPT, %edi
        jmp     change_mxcsr

# static int change_mxcsr(unsigned mask, unsigned values)
# Replaces the bits in mask.
change_mxcsr:
        call    read_mxcsr
        xorl    %eax, %esi
        andl    %edi, %esi
        xorl    %esi, %eax
        pushq   %rax
        ldmxcsr (%rsp)
        popq    %rax
        xorl    %eax, %eax
        ret
