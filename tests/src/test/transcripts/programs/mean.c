#include <stdio.h>

float samples[] = {0.25f, 1.5f, 4};

int main(void) {
    double sum = 0;
    for (int i = 0; i < 3; i++) {
        float sample = samples[i];
        sum += sample;
    }
    printf("%g\n", sum / 3);
}
