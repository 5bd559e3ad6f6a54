# Shifts of 128-bit integers, which compilers call to save space. A value arrives in %rsi:%rdi with
# its count in %edx, and leaves in %rdx:%rax.

        .text
        .role   ordinary

# __int128 __ashlti3(__int128 value, int count)
        .globl  __ashlti3
__ashlti3:
        movl    %edx, %ecx
        movq    %rdi, %rax
        movq    %rsi, %rdx
        shldq   %cl, %rax, %rdx
        shlq    %cl, %rax
        testb   $64, %cl                        # the instructions take the count modulo 64
        jz      .Ldone
        movq    %rax, %rdx
        xorl    %eax, %eax
.Ldone:
        ret

# unsigned __int128 __lshrti3(unsigned __int128 value, int count)
# __int128 __ashrti3(__int128 value, int count)
        .globl  __lshrti3
        .globl  __ashrti3
__lshrti3:
        xorl    %r8d, %r8d                      # what comes in from the left
        jmp     .Lshift_right
__ashrti3:
        movq    %rsi, %r8
        sarq    $63, %r8
.Lshift_right:
        movl    %edx, %ecx
        movq    %rdi, %rax
        movq    %rsi, %rdx
        shrdq   %cl, %rdx, %rax
        shrdq   %cl, %r8, %rdx
        testb   $64, %cl
        jz      .Ldone
        movq    %rdx, %rax
        movq    %r8, %rdx
        ret
