# A race in the dialect of x86.py, from the homework of Operating Systems: Three Easy Pieces.
# Two threads each add 1 to count, %bx times.
#
# With no interrupt in the way, both finish their work:
#   $ lockstep run ostep_race.s --reg bx=3 --show count
#   > count = 6
# An interrupt after every second instruction loses updates:
#   $ lockstep run ostep_race.s --reg bx=3 --interrupt 2 --show count
#   > count = 3
# Or name the thread of each instruction yourself, and watch:
#   $ lockstep run ostep_race.s --reg bx=1 --order 0110 --show count,ax --trace
#   > count = 1

.var count

.main
.again
mov  count, %ax
add  $1, %ax
mov  %ax, count
sub  $1, %bx
test $0, %bx
jgt  .again
halt
