/* The yardstick: chip-synchronous correlator trials in plain C, on one thread.
 * Each interferer costs half of a xoshiro256++ draw and one table lookup. Only the MAI is drawn: a 1
 * is never lost, so the errors are half of the trials whose MAI reaches the weight.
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
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &time);
  return time.tv_sec + time.tv_nsec * 1e-9;
}

int main(int argc, char **argv) {
  long users, outcomes, weight;
  if (argc != 2 || scanf("%ld %ld %ld", &users, &outcomes, &weight) != 3) return 2;
  /* With an odd count of interferers, each receiver gets one more that never hits. */
  long each = atol(argv[1]) / users, pairs = users / 2, perReceiver = 2 * pairs * outcomes;
  uint8_t *hits = calloc(users, perReceiver);
  for (long user = 0; user < users; user++)
    for (long i = 0; i < (users - 1) * outcomes; i++)
      if (scanf("%hhu", &hits[user * perReceiver + i]) != 1) return 2;
  long *histogram = calloc(users * weight, sizeof(long)), errors = 0;
  Generator g = {0x9e3779b97f4a7c15, 0xbf58476d1ce4e5b9, 0x94d049bb133111eb, 0x2545f4914f6cdd1d};

  double start = now();
  for (long user = 0; user < users; user++) {
    for (long trial = 0; trial < each; trial++) {
      const uint8_t *row = hits + user * perReceiver, *end = row + perReceiver;
      int mai = 0;
      for (; row < end; row += 2 * outcomes) {
        uint64_t bits = draw(&g), upper = bits >> 32, lower = (uint32_t)bits;
        mai += row[(upper * outcomes) >> 32] + row[outcomes + ((lower * outcomes) >> 32)];
      }
      histogram[mai]++;
    }
  }
  double seconds = now() - start, total = 0;
  for (long mai = 0; mai < users * weight; mai++) {
    total += (double)mai * histogram[mai];
    if (mai >= weight) errors += histogram[mai];
  }
  printf("%.6f %ld %.6f\n", seconds, errors / 2, total / (each * users));
  return 0;
}
