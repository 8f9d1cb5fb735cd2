// Lets halfulp certify C functions through the line protocol (docs/subjects.md):
//   cc subject.c -o subject -lm && npx halfulp certify --command ./subject
#include <math.h>
#include <stdio.h>
#include <string.h>

int main(void) {
  char name[64];
  int count;
  if (scanf("halfulp 1 %*s %*s") == EOF) return 1;
  puts("functions exp pow");
  fflush(stdout);

  while (scanf("%63s %d", name, &count) == 2) {
    int is_pow = strcmp(name, "pow") == 0;
    while (count-- > 0) {
      double x, y;
      if (scanf("%la", &x) != 1 || (is_pow && scanf("%la", &y) != 1)) return 1;
      printf("%a\n", is_pow ? pow(x, y) : exp(x));
    }
    fflush(stdout);
  }
  return 0;
}
