# With -D CASE=: 0, an sc that is never tried again; 1, a race; 2, a null pointer; 3, two threads on one hart.
        .data
word:   .word   0
        .text
main:   la      t0, word
.if CASE == 0
        lr.w    t1, (t0)
        sc.w    t1, t1, (t0)
        assert_eq t1, 0
.elseif CASE == 1
        sw      a0, 0(t0)
.elseif CASE == 2
        amoswap.w t1, t0, (t0)
        beqz    t1, 1f
        lw      t1, 0(zero)
.else
        csrr    t1, mhartid
        beq     t1, a0, 1f
        assert  zero
.endif
1:      li      a0, 0
        ret
