# Two agents share nothing but channels: one guesses a number by halving, and the other answers.
#
#   $ lockstep check guesses.s --show found
#   > verified
#   > found = 5
#   > Every interleaving ends the same way

        .include "channels.inc"
        .equ    SECRET, 5

        .data
guesses: .quad  0
answers: .quad  0
found:  .quad   0

        .text
# Answers each guess with how far it is above the secret.
keeper:
        receive guesses
        subq    $SECRET, %rax
        send    answers, %rax
        jmp     keeper

main:
        make    guesses
        make    answers
        spawn   keeper
        movl    $4, %ebx                        # the guess, from 1 to 7
        movl    $4, %ebp                        # twice the next step
guess:
        send    guesses, %rbx
        receive answers
        shrl    %ebp
        testq   %rax, %rax
        jz      right
        js      too_low
        subl    %ebp, %ebx
        jmp     guess
too_low:
        addl    %ebp, %ebx
        jmp     guess
right:
        movq    %rbx, found
        xorl    %edi, %edi
        call    exit
