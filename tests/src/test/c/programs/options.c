/* getopt and its long forms, on many command lines. */
#include <getopt.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum form { SHORT, LONG, LONG_ONLY };

static int brief;

static const struct option table[] = {
    {"verbose", no_argument, NULL, 'v'},     {"version", no_argument, NULL, 'V'},
    {"threads", required_argument, NULL, 'n'}, {"thread-count", required_argument, NULL, 'n'},
    {"colour", optional_argument, NULL, 'c'},  {"brief", no_argument, &brief, 7},
    {NULL, 0, NULL, 0},
};

static void parse(enum form form, const char *letters, const char *line) {
    char text[100], *words[20];
    int count = 0;
    strcpy(text, line);
    for (char *word = strtok(text, " "); word; word = strtok(NULL, " "))
        words[count++] = word;
    words[count] = NULL;

    optind = 0;
    for (;;) {
        int index = -1;
        int option = form == SHORT  ? getopt(count, words, letters)
                     : form == LONG ? getopt_long(count, words, letters, table, &index)
                                    : getopt_long_only(count, words, letters, table, &index);
        if (option == -1)
            break;
        int wrong = option == '?' || option == ':' ? optopt : 0;
        printf("%d(%s %d %d %d) ", option, optarg ? optarg : "-", optind, index, wrong);
    }
    printf("| %d %d |", optind, brief);
    for (int i = 0; i < count; i++)
        printf(" %s", words[i]);
    puts("");
}

int main(void) {
    static const char *letters[] = {"vn:c::", "+vn:c::", "-vn:c::", ":vn:c::"};
    static const char *lines[] = {
        "p",
        "p -v -n 3 -vn4 -c -cred",
        "p one -v two three -n 5 - four",
        "p one -v -- -n two",
        "p -x -v: -n",
        "p --verbose --threads 2 --threads=3 --thr 4 --colour --colour=red file --brief",
        "p --ver --nothing --verbose=1 --threads",
        "p -verb -vc -n 1 -thr 2 -zz",
    };
    printf("%d %d %c\n", optind, opterr, optopt);
    for (int form = SHORT; form <= LONG_ONLY; form++)
        for (int i = 0; i < 4; i++)
            for (int j = 0; j < 8; j++)
                parse(form, letters[i], lines[j]);
    opterr = 0;
    parse(SHORT, "a", "p -b");
    return 0;
}
