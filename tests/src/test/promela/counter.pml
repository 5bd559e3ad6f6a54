/* Four threads add ten times each under a mutex. */
bit is_held;
byte sum, finished;

active [4] proctype adder() {
    byte added;
    do
    :: added == 10 -> break
    :: added < 10 ->
        atomic { is_held == 0 -> is_held = 1 }
        d_step { sum++; added++; is_held = 0 }
    od;
    atomic { finished++; assert(finished < 4 || sum == 40) }
}
