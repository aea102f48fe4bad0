/* crowd map FILE COUNT: that many processes, each with the one file mapped and open.
   crowd open FILE COUNT: that many processes, each with a file of its own open, and none mapped. */
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <unistd.h>

static int make_file(const char *prefix, int number) {
  char path[256];
  snprintf(path, sizeof path, "%s-%d", prefix, number);
  int fd = open(path, O_CREAT | O_RDWR, 0600);
  if (ftruncate(fd, 4096) != 0) exit(1);
  return fd;
}

int main(int argc, char **argv) {
  if (argc != 4) return 2;
  int mapped = strcmp(argv[1], "map") == 0;
  int fd = make_file(argv[2], 0);
  if (mapped && mmap(NULL, 4096, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0) == MAP_FAILED) return 1;
  for (int made = 1; made < atoi(argv[3]); made++) {
    if (fork() == 0) {
      prctl(PR_SET_PDEATHSIG, SIGKILL);
      pause();
    }
    if (mapped) continue;
    close(fd);
    fd = make_file(argv[2], made);
  }
  dprintf(1, "ready\n");
  pause();
}
