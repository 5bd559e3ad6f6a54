/* Five philosophers eat three times each, and take their forks in order. */
bit fork_is_held[5];
byte eaters[5];

inline take(fork) { atomic { fork_is_held[fork] == 0 -> fork_is_held[fork] = 1 } }

active [5] proctype diner() {
    byte low = (_pid == 4 -> 0 : _pid), high = (_pid == 4 -> 4 : _pid + 1), eaten;
    do
    :: eaten == 3 -> break
    :: eaten < 3 ->
        take(low);
        take(high);
        d_step {
            eaters[low]++;
            eaters[high]++;
            assert(eaters[low] + eaters[high] == 2);
            eaters[low]--;
            eaters[high]--
        }
        fork_is_held[high] = 0;
        d_step { fork_is_held[low] = 0; eaten++ }
    od
}
