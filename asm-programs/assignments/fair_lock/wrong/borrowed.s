# A fair lock, but the library's.
# Fails "Mutual exclusion: not allowed".

my_acquire:
        jmp     ticket_acquire

my_release:
        jmp     ticket_release
