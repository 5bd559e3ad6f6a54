#pragma once

void warn(const char *, ...);
void warnx(const char *, ...);
void vwarn(const char *, __builtin_va_list);
void vwarnx(const char *, __builtin_va_list);

void err(int, const char *, ...) __attribute__((__noreturn__));
void errx(int, const char *, ...) __attribute__((__noreturn__));
void verr(int, const char *, __builtin_va_list) __attribute__((__noreturn__));
void verrx(int, const char *, __builtin_va_list) __attribute__((__noreturn__));
