# One thread writes a message and raises a flag. The other waits for the flag and reads the message.
#
# Under tso that needs no fence, but RISC-V hardware promises less:
#   $ lockstep check message_passing.s --threads 2
#   > verified
#   > it fails (assertion)
# The flag may become visible before the message:
#   $ lockstep check message_passing.s --threads 2 --model rvwmo
#   > violation (assertion)
#   > 'fence w, w' between them
#   ? 1
# With that mended, the reader may still guess that its loop will end, and load the message first:
#   $ lockstep check message_passing.s --threads 2 --model rvwmo -D RELEASE=1
#   > (early)
#   > 'fence r, r' between them
#   ? 1
# So each side needs a fence:
#   $ lockstep check message_passing.s --threads 2 --model rvwmo -D RELEASE=1 -D ACQUIRE=1 --fences
#   > verified
#   ! can be

        .equ    RELEASE, 0
        .equ    ACQUIRE, 0

        .data
message: .word  0
flag:   .word   0

        .text
main:
        la      a1, message
        la      a2, flag
        bnez    a0, reader

writer:
        li      t0, 42
        li      t1, 1
        sw      t0, 0(a1)
        .if     RELEASE
        fence   w, w                            # the message before the flag
        .endif
        sw      t1, 0(a2)
        ret

reader:
        lw      t1, 0(a2)
        beqz    t1, reader
        .if     ACQUIRE
        fence   r, r                            # the flag before the message
        .endif
        lw      t0, 0(a1)
        assert_eq t0, 42
        li      a0, 0
        ret
