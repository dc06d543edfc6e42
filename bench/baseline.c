/* The yardstick: chip-synchronous correlator trials in plain C, on one thread.
 * Each interferer costs one xoshiro256++ draw and one table lookup.
 *
 * Usage: baseline TRIALS < table
 * The table is "users outcomes weight", then the hits for each receiver, interferer and outcome.
 * Prints the seconds that the trials took, the errors and the mean MAI. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

typedef struct { uint64_t a, b, c, d; } Generator;

static inline uint64_t rotate(uint64_t x, int bits) { return (x << bits) | (x >> (64 - bits)); }

static inline uint64_t draw(Generator *g) {
  uint64_t result = rotate(g->a + g->d, 23) + g->a, shifted = g->b << 17;
  g->c ^= g->a;
  g->d ^= g->b;
  g->b ^= g->c;
  g->a ^= g->d;
  g->c ^= shifted;
  g->d = rotate(g->d, 45);
  return result;
}

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + time.tv_nsec * 1e-9;
}

int main(int argc, char **argv) {
  long users, outcomes, weight;
  if (argc != 2 || scanf("%ld %ld %ld", &users, &outcomes, &weight) != 3) return 2;
  long each = atol(argv[1]) / users, entries = users * (users - 1) * outcomes;
  uint8_t *hits = malloc(entries);
  for (long i = 0; i < entries; i++)
    if (scanf("%hhu", &hits[i]) != 1) return 2;
  long *histogram = calloc(users * weight, sizeof(long)), errors = 0;
  Generator g = {0x9e3779b97f4a7c15, 0xbf58476d1ce4e5b9, 0x94d049bb133111eb, 0x2545f4914f6cdd1d};

  double start = now();
  for (long user = 0; user < users; user++) {
    for (long trial = 0; trial < each; trial++) {
      const uint8_t *row = hits + user * (users - 1) * outcomes;
      long mai = 0;
      for (long other = 1; other < users; other++, row += outcomes)
        mai += row[((draw(&g) >> 32) * outcomes) >> 32];
      long bit = draw(&g) >> 63;
      histogram[mai]++;
      errors += (weight * bit + mai >= weight) != bit;
    }
  }
  double seconds = now() - start, total = 0;
  for (long mai = 0; mai < users * weight; mai++) total += (double)mai * histogram[mai];
  printf("%.6f %ld %.6f\n", seconds, errors, total / (each * users));
  return 0;
}
