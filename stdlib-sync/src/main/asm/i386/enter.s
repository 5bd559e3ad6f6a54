# The 32-bit half of a call from 64-bit code; see bridge.s.

        .code32
        .text
        .role   ordinary

# Calls %eax with six arguments: %edi, %esi, %edx, %ecx, and two that lie above a return address
# of 8 bytes.
        .globl  __lockstep_enter_i386
__lockstep_enter_i386:
        subl    $8, %esp                        # align the stack for the call
        pushl   24(%esp)
        pushl   20(%esp)
        pushl   %ecx
        pushl   %edx
        pushl   %esi
        pushl   %edi
        call    *%eax
        addl    $32, %esp
        ret     $4
