# The three standard streams.
#
# Output is unbuffered and each call makes one write. So text appears in the order in which the
# threads produced it, the output of one call is never split, and streams need no lock.

        .include "stream.inc"

        .text
        .role   ordinary

# int fflush(FILE *stream)
# int setvbuf(FILE *stream, char *buffer, int mode, size_t size)
# void setbuf(FILE *stream, char *buffer)
# Do nothing and succeed: there is no buffer.
        .globl  fflush
        .globl  setvbuf
        .globl  setbuf
fflush:
setvbuf:
setbuf:
        xorl    %eax, %eax
        ret

        .data
        .balign 8

# FILE *stdin, *stdout, *stderr
        .globl  stdin
        .size   stdin, 8
stdin:
        .quad   input_file

        .globl  stdout
        .size   stdout, 8
stdout:
        .quad   output_file

        .globl  stderr
        .size   stderr, 8
stderr:
        .quad   error_file

input_file:
        .long   STDIN_FILENO
output_file:
        .long   STDOUT_FILENO
error_file:
        .long   STDERR_FILENO
