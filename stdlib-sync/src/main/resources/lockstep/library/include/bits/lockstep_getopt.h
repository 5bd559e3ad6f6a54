/* What <getopt.h> and <unistd.h> both declare. */
#pragma once

extern char *optarg;
extern int optind, opterr, optopt;

int getopt(int, char *const *, const char *);
