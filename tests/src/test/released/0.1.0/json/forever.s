# It counts for ever, so no run ends, and no search does.
        .data
count:  .quad 0
        .text
main:   lock incq count
        jmp main
