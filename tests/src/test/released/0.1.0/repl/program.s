# lockstep program, saved from the REPL
.arch x86

.text 1
.globl main
main:
.equ STEP, 20

.data
.balign 8
x: .long 2

.text
bump: addl $STEP, x; ret

.text 1
    call bump
    call bump
    movl x, %ebx
    xorl %edi, %edi
    call exit
