# fenv.h for RISC-V callers, whose constants are the values of frm and fflags. A fenv_t is fcsr.
#
# math/fenv.s says what each routine does.

        .arch   rv64

        .equ    FE_UPWARD, 3                    # the last mode that C has
        .equ    FE_DFL_ENV, -1

        .macro  routine name
        .globl  __riscv_\name
__riscv_\name:
        .endm

        .text
        .role   ordinary

        routine fetestexcept
        frflags t0
        and     a0, a0, t0
        ret

        routine feclearexcept
        csrc    fflags, a0
        j       .Lsucceed

        routine feraiseexcept
        csrs    fflags, a0
        j       .Lsucceed

        routine fegetexceptflag
        frflags t0
        and     t0, t0, a1
        sw      t0, (a0)
        j       .Lsucceed

        routine fesetexceptflag
        lw      t0, (a0)
        and     t0, t0, a1
        csrc    fflags, a1
        csrs    fflags, t0
        j       .Lsucceed

        routine fegetround
        frrm    a0
        ret

        routine fesetround
        li      t0, FE_UPWARD
        bgtu    a0, t0, .Lno_such_mode
        fsrm    a0
        j       .Lsucceed
.Lno_such_mode:
        li      a0, 1
        ret

        routine fegetenv
        frcsr   t0
        sw      t0, (a0)
        j       .Lsucceed

        routine feholdexcept
        frcsr   t0
        sw      t0, (a0)
        fsflags zero
        j       .Lsucceed

        routine fesetenv
        li      t1, 0                           # the flags that stay set
        j       .Lrestore

        routine feupdateenv
        frflags t1
.Lrestore:
        li      t0, FE_DFL_ENV
        beq     a0, t0, .Lreplace
        lw      t0, (a0)
        or      t1, t1, t0
.Lreplace:
        fscsr   t1
.Lsucceed:
        li      a0, 0
        ret
