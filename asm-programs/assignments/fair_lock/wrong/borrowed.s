# A fair lock, but the library's.

my_acquire:
        jmp     ticket_acquire

my_release:
        jmp     ticket_release
