# The stack protector (-fstack-protector).
#
# A protected function copies the canary at %fs:40 into its frame, between its arrays and its return
# address. If the copy has changed by the time it returns, something has overrun an array.

        .text
        .role   ordinary

# void __stack_chk_fail(void)
# Called instead of returning from such a function. Ends the program.
        .globl  __stack_chk_fail
__stack_chk_fail:
        leaq    message(%rip), %rdi
        jmp     __lockstep_panic

        .section .rodata
message:
        .string "stack smashing detected"

# The canary of RISC-V code. That of x86 code is at %fs:40.
        .section .rodata
        .balign 8
        .globl  __stack_chk_guard
__stack_chk_guard:
        .quad   0x5ca1ab1ec0ded000
