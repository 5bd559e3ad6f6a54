# Each thread adds one to count, without a lock, and notes that it has been here.
        .data
count:  .long 0
seen:   .long 0, 0
        .text
main:   movl $1, seen(,%rdi,4)
        movl count, %eax
        incl %eax
        movl %eax, count
        xorl %eax, %eax
        ret
