# Shorthand for the channel examples. Each keeps its channels in 64-bit variables.

        .macro  make channel, capacity=0
        movl    $\capacity, %edi
        call    channel_new
        movq    %rax, \channel
        .endm

        .macro  send channel, value
        movq    \value, %rsi
        movq    \channel, %rdi
        call    channel_send
        .endm

# Leaves the value in %rax.
        .macro  receive channel
        movq    \channel, %rdi
        call    channel_receive
        .endm

        .macro  spawn routine
        .lcomm  .Lthread\@, 8
        leaq    .Lthread\@(%rip), %rdi
        xorl    %esi, %esi
        leaq    \routine(%rip), %rdx
        call    pthread_create
        .endm
