/* N threads each take Lamport's bakery lock R times. */
byte entering[N], ticket[N], holders;

active [N] proctype worker() {
    byte round, other, mine, seen;
    do
    :: round == R -> break
    :: round < R ->
        entering[_pid] = 1;
        mine = 0;
        for (other : 0 .. N - 1) {
            seen = ticket[other];
            if
            :: seen > mine -> mine = seen
            :: else
            fi
        }
        mine++;
        ticket[_pid] = mine;
        entering[_pid] = 0;
        for (other : 0 .. N - 1) {
            !entering[other];
            ticket[other] == 0 || ticket[other] > mine || (ticket[other] == mine && other >= _pid)
        }
        holders++;
        assert(holders == 1);
        holders--;
        ticket[_pid] = 0;
        round++
    od
}
