# The one routine of time.h that needs floating point.

        .text
        .role   ordinary

# double difftime(time_t end, time_t start)
# Returns the seconds from start to end.
        .globl  difftime
difftime:
        subq    %rsi, %rdi
        cvtsi2sdq %rdi, %xmm0
        ret
