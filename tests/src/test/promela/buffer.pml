/* Two producers and two consumers pass four items each through two slots. A waiter can wake at any time, so a
   wait is only giving the mutex up and taking it again. */
bit is_held;
byte slots[2], in_at, out_at, filled, total;

inline take_when(condition) {
    do
    :: atomic { is_held == 0 -> is_held = 1 }
        if :: condition -> break :: else -> is_held = 0 fi
    od
}

active [2] proctype producer() {
    byte made;
    do
    :: made == 4 -> break
    :: made < 4 ->
        take_when(filled < 2);
        atomic { made++; slots[in_at] = made; in_at = 1 - in_at; filled++; assert(filled <= 2); is_held = 0 }
    od
}

active [2] proctype consumer() {
    byte taken;
    do
    :: taken == 4 -> break
    :: taken < 4 ->
        take_when(filled > 0);
        atomic {
            assert(slots[out_at] > 0);
            total = total + slots[out_at]; out_at = 1 - out_at; filled--; taken++; is_held = 0
        }
    od
}
