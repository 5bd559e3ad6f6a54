# A channel can be sent over a channel. The client knows only the server; the server sends it the
# printer's channel, and from then on it talks to the printer directly.
#
#   $ lockstep check printer.s
#   > verified
#   > output "printed 42\n"

        .include "channels.inc"

        .data
office: .quad   0 # from the server to the client
jobs:   .quad   0 # to the printer
format: .string "printed %ld\n"

        .text
server:
        send    office, jobs
        xorl    %edi, %edi
        call    pthread_exit

client:
        receive office
        send    %rax, $42
        xorl    %edi, %edi
        call    pthread_exit

main:                                           # the printer
        make    office
        make    jobs, 1
        spawn   server
        spawn   client
        receive jobs
        leaq    format(%rip), %rdi
        movq    %rax, %rsi
        call    printf
        xorl    %edi, %edi
        call    exit
