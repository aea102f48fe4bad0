/* opener COUNT: opens /dev/shm/0 to COUNT-1 as fast as it can until its input ends, then prints how
 * many opens worked, and how many of those left it with a file that had no name. */
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

enum { TRIES = 12 };

int main(int argc, char **argv) {
  int count = argc == 2 ? atoi(argv[1]) : 0;
  long opened = 0, harmed = 0;
  struct pollfd input = {0, POLLIN, 0};
  if (chdir("/dev/shm") != 0) return 1;
  for (int lap = 0; poll(&input, 1, 0) == 0; lap++) {
    /* It stays with a name until that goes, and so keeps to the one that is being removed. */
    for (int file = 0, tries = 0; file < count;) {
      char name[16];
      struct stat status;
      snprintf(name, sizeof name, "%d", file);
      /* One that blocks sits out the rest of the batch, so most do not. */
      int fd = open(name, O_RDWR | (lap % 8 ? O_NONBLOCK : 0));
      if (fd >= 0) {
        opened++;
        harmed += fstat(fd, &status) == 0 && status.st_nlink == 0;
        close(fd);
        for (volatile int spin = rand() % 2000; spin > 0; spin--) {}
      }
      if ((fd < 0 && errno == ENOENT) || ++tries == TRIES) file++, tries = 0;
    }
  }
  printf("%ld %ld\n", opened, harmed);
}
