# A program with the habits of RARS: it reads numbers until a 0, and prints their sum.
#
#   $ lockstep run rars_sum.s
#   < 20
#   < 22
#   < 0
#   > The sum is 42

.eqv PRINT_INT 1
.eqv PRINT_STRING 4
.eqv READ_INT 5
.eqv SUM s0

.macro service(%number)
        li      a7, %number
        ecall
.end_macro

.data
label:  .asciiz "The sum is "

.text
next:   service(READ_INT)
        add     SUM SUM a0
        bnez    a0 next

        la      a0 label
        service(PRINT_STRING)
        mv      a0 SUM
        service(PRINT_INT)
