# The stack protector (-fstack-protector).
#
# A protected function copies the canary at %fs:40 into its frame, between its arrays and its return
# address. If the copy has changed by the time it returns, something has overrun an array.

        .text

# void __stack_chk_fail(void)
# Called instead of returning from such a function. Ends the program.
        .globl  __stack_chk_fail
__stack_chk_fail:
        leaq    message(%rip), %rdi
        jmp     __lockstep_panic

        .section .rodata
message:
        .string "stack smashing detected"
