package lockstep.cross;

/**
 * The pieces of a small kernel in one spelling. Each core keeps a sum in one register, and uses one other. A handler
 * saves both.
 *
 * @param frame the whole program. Its gaps are the code of two cores and of a second thread; the ticks that count; what
 *     the timer's handler does at each of those; and what the other handler does.
 * @param peek makes a handler use a register of the code that it has interrupted
 * @param clobber makes it change one
 * @param switchStacks goes from core 0's first thread to its second, or back
 */
record KernelIdioms(
        String frame,
        String increment,
        String addAtomically,
        String set,
        String addToSum,
        String compute,
        String mask,
        String restore,
        String acquire,
        String release,
        String signal,
        String spin,
        String sleep,
        String sleepCarelessly,
        String peek,
        String clobber,
        String switchStacks) {
    static final KernelIdioms X86 = new KernelIdioms(
            """
.data
variables: .zero 32
interrupt_vectors: .fill 32, 8, 0
  .quad on_timer, on_signal
other: .quad top
.balign 16
  .zero 512
top: .quad 0, second
.text
main: movl $4, %%ecx
1: loop 1b
  xorl %%eax, %%eax; xorl %%ebx, %%ebx; testl %%edi, %%edi; sti; jnz core1
  %s
  cli; movl %%ebx, variables+16; hlt
core1: %s
  cli; movl %%ebx, variables+20; hlt
second: xorl %%eax, %%eax; sti
  %s
  cli; movl %%ebx, variables+24
1: call swap; jmp 1b
swap: pushq %%rbx; movq other, %%rax; movq %%rsp, other; movq %%rax, %%rsp; popq %%rbx; ret
on_timer: cmpl $%d, %%gs:16; jae 9f; incl %%gs:16; pushq %%rax; pushq %%rbx
  %s
  popq %%rbx; popq %%rax
9: iretq
on_signal: pushq %%rax; pushq %%rbx
  %s
  popq %%rbx; popq %%rax; iretq
""",
            "movl VAR, %eax; incl %eax; movl %eax, VAR",
            "lock addl $4, VAR",
            "movl $1, VAR",
            "shll $2, %ebx; addl VAR, %ebx",
            "movl $3, %eax; pushq %rax; cmpl $3, %eax; popq %rax; jne 1f; addl %eax, %ebx; 1:",
            "pushfq; cli",
            "popfq",
            "1: movl $1, %eax; xchgl %eax, variables+8; testl %eax, %eax; jnz 1b",
            "movl $0, variables+8",
            "movl $1, 0x2000000+4*CORE",
            "1: cmpl $0, VAR; je 1b",
            "1: cli; cmpl $0, VAR; jne 2f; sti; hlt; jmp 1b; 2: sti",
            "1: cmpl $0, VAR; jne 2f; nop; hlt; jmp 1b; 2:",
            "andl $7, %eax; addl %eax, variables+28",
            "movq $1, 8(%rsp)",
            "cmpl $0, %gs:8; jne 1f; call swap; 1:");

    static final KernelIdioms RISC_V = new KernelIdioms(
            """
.data
variables: .zero 32
other: .dword top
.balign 16
  .zero 512
top: .dword 0, second
.text
main: la s1, variables; la t0, on_trap; csrw mtvec, t0; csrw mscratch, zero
  slli s2, a0, 3; li t0, 0x2004000; add s2, s2, t0; slli s3, a0, 2; li t0, 0x2000000; add s3, s3, t0
  li s4, 0x200bff8; li s5, 0x2000000; li s6, 1; ld t0, 0(s4); addi t0, t0, 90; sd t0, 0(s2)
  li t0, 0x88; csrs mie, t0; li t0, 0; li s0, 0; csrsi mstatus, 8; bnez a0, core1
  %s
  csrw mie, zero; sw s0, 16(s1); wfi
core1: %s
  csrw mie, zero; sw s0, 20(s1); wfi
second: li t0, 0; csrsi mstatus, 8
  %s
  csrci mstatus, 8; sw s0, 24(s1)
1: call swap; j 1b
swap: addi sp, sp, -16; sd s0, 0(sp); sd ra, 8(sp); ld t0, other; sd sp, other, t6; mv sp, t0
  ld s0, 0(sp); ld ra, 8(sp); addi sp, sp, 16; ret
on_trap: addi sp, sp, -32; sd t0, 0(sp); sd s0, 8(sp); csrr t5, mepc; sd t5, 16(sp)
  csrr t5, mcause; andi t5, t5, 4; beqz t5, 8f
  csrr t5, mscratch; addi t5, t5, 1; csrw mscratch, t5; sltiu t5, t5, %d; addi t5, t5, -1
  ld t6, 0(s4); addi t6, t6, 150; or t6, t6, t5; sd t6, 0(s2)
  %s
  j 9f
8: sw zero, 0(s3)
  %s
9: ld t5, 16(sp); csrw mepc, t5; ld t0, 0(sp); ld s0, 8(sp); addi sp, sp, 32; mret
""",
            "lw t0, OFFSET(s1); addi t0, t0, 1; sw t0, OFFSET(s1)",
            "addi t0, s1, OFFSET; amoadd.w zero, s6, (t0)",
            "sw s6, OFFSET(s1)",
            "lw t0, OFFSET(s1); slli s0, s0, 2; add s0, s0, t0",
            "li t0, 3; addi sp, sp, -16; sd t0, 0(sp); ld t0, 0(sp); addi sp, sp, 16; add s0, s0, t0",
            "csrrci t0, mstatus, 8; addi sp, sp, -16; sd t0, 0(sp)",
            "ld t0, 0(sp); addi sp, sp, 16; andi t0, t0, 8; csrs mstatus, t0",
            "1: addi t0, s1, 8; amoswap.w.aq t0, s6, (t0); bnez t0, 1b",
            "fence rw, w; sw zero, 8(s1)",
            "sw s6, 4*CORE(s5)",
            "1: lw t0, OFFSET(s1); beqz t0, 1b",
            "1: csrci mstatus, 8; lw t0, OFFSET(s1); bnez t0, 2f; wfi; csrsi mstatus, 8; j 1b; 2: csrsi mstatus, 8",
            "1: lw t0, OFFSET(s1); bnez t0, 2f; wfi; j 1b; 2:",
            "andi t0, t0, 7; sw t0, 28(s1)",
            "sd s6, 8(sp)",
            "bnez a0, 1f; call swap; 1:");
}
