# Other names for scanf and strtol.
#
# When a C standard changes a routine in some detail, glibc keeps the old one under the plain name,
# and its headers redirect new programs to a prefixed one. Here all the names behave alike.

        .text
        .role   ordinary

        .globl  __isoc99_scanf
        .globl  __isoc23_scanf
__isoc99_scanf:
__isoc23_scanf:
        jmp     scanf

        .globl  __isoc99_fscanf
        .globl  __isoc23_fscanf
__isoc99_fscanf:
__isoc23_fscanf:
        jmp     fscanf

        .globl  __isoc99_sscanf
        .globl  __isoc23_sscanf
__isoc99_sscanf:
__isoc23_sscanf:
        jmp     sscanf

        .globl  __isoc23_strtol
__isoc23_strtol:
        jmp     strtol

        .globl  __isoc23_strtoll
__isoc23_strtoll:
        jmp     strtoll

        .globl  __isoc23_strtoul
__isoc23_strtoul:
        jmp     strtoul

        .globl  __isoc23_strtoull
__isoc23_strtoull:
        jmp     strtoull
