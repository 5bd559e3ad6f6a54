# A bounded buffer with no shared memory: a server thread holds the item, between two unbuffered
# channels. The producer can be one item ahead of the consumer, and items keep their order.
#
#   $ lockstep check buffer_server.s
#   > verified

        .include "channels.inc"
        .equ    ITEMS, 2

        .data
put:    .quad   0
get:    .quad   0

        .text
server:
        receive put
        send    get, %rax
        jmp     server

producer:
        movl    $1, %ebx
1:      send    put, %rbx
        incl    %ebx
        cmpl    $ITEMS, %ebx
        jbe     1b
        xorl    %edi, %edi
        call    pthread_exit

main:
        make    put
        make    get
        spawn   server
        spawn   producer
        movl    $1, %ebx
1:      receive get
        assert_eq %rbx, %rax
        incl    %ebx
        cmpl    $ITEMS, %ebx
        jbe     1b
        xorl    %edi, %edi
        call    exit
