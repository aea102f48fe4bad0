/* crowd FILE COUNT: that many processes, each with the file mapped and open. */
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <unistd.h>

int main(int argc, char **argv) {
  int fd = argc == 3 ? open(argv[1], O_CREAT | O_RDWR, 0600) : -1;
  if (ftruncate(fd, 4096) != 0 || mmap(NULL, 4096, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0) == MAP_FAILED) return 1;
  for (int made = 1; made < atoi(argv[2]); made++) {
    if (fork() != 0) continue;
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    pause();
  }
  dprintf(1, "ready\n");
  pause();
}
