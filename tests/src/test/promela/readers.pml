/* Three readers and two writers come twice each, on semaphores. */
byte gate = 1, desk = 1, reading, left, right;

inline down(units) { atomic { units > 0 -> units-- } }

active [3] proctype reader() {
    byte visits;
    do
    :: visits == 2 -> break
    :: visits < 2 ->
        down(gate);
        reading++;
        if :: reading == 1 -> down(desk) :: else fi;
        gate++;
        assert(left == right);
        down(gate);
        d_step { reading--; desk = desk + (reading == 0); gate++; visits++ }
    od
}

active [2] proctype writer() {
    byte visits;
    do
    :: visits == 2 -> break
    :: visits < 2 ->
        down(desk);
        left++;
        d_step { right++; desk++; visits++ }
    od
}
