/* N threads each take a ticket lock R times. */
byte dispenser, serving, holders;

active [N] proctype worker() {
    byte ticket, round;
    do
    :: round == R -> break
    :: round < R ->
        atomic { ticket = dispenser; dispenser++ }
        serving == ticket;
        holders++;
        assert(holders == 1);
        holders--;
        ticket = serving;
        serving = ticket + 1;
        round++
    od
}
