# The routines of math.h. Each has a twin for floats, with an f after its name.
#
# The instructions mathsd and mathss do the work, so that no routine needs a system call, which
# would be a fence. mathss changes only the low 32 bits of %xmm0, and so keeps a RISC-V caller's box.

# Both routines for a function of one or two numbers.
        .macro  function name
        .globl  \name, \name\()f
\name:
        mathsd  $MATH_\name, %xmm1, %xmm0
        jmp     __lockstep_math_result
\name\()f:
        mathss  $MATH_\name, %xmm1, %xmm0
        jmp     __lockstep_math_result
        .endm

# Expands `macro` for doubles and for floats. It gets the routine's name and the instructions' suffix.
        .macro  both macro, name
        .globl  \name, \name\()f
        \macro  \name, sd
        \macro  \name\()f, ss
        .endm
