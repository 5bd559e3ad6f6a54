# What threads ask about their process, of which a guest has one.

        .text
        .role   ordinary

# pid_t getppid(void)
# Returns 0, as Linux does for a process whose parent it cannot see.
        .globl  getppid
getppid:
        xorl    %eax, %eax
        ret
