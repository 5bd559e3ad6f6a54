my_acquire:
        ret
my_release:
        ret
