# The layout of a FILE. Streams have no buffer, so a descriptor is all there is to one.

        .equ    FILE_DESCRIPTOR, 0              # 32 bits, one of:

        .equ    STDIN_FILENO, 0
        .equ    STDOUT_FILENO, 1
        .equ    STDERR_FILENO, 2

        .equ    EOF, -1
