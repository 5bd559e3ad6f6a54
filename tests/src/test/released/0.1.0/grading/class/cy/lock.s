my_acquire:
        cli
        ret
my_release:
        sti
        ret
