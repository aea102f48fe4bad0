/* What a C programmer would write, and the fastest that the kernel allows. */
#define _GNU_SOURCE
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/sendfile.h>
#include <sys/shm.h>
#include <unistd.h>

static size_t size;

static char *attach(const char *id) {
  struct shmid_ds status;
  char *bytes = shmat(atoi(id), NULL, SHM_RDONLY);
  if (bytes == (char *)-1 || shmctl(atoi(id), IPC_STAT, &status) == -1) exit(1);
  size = status.shm_segsz;
  return bytes;
}

static long count(const char *bytes, size_t length, const char *needle) {
  long found = 0;
  const char *end = bytes + length;
  for (; (bytes = memmem(bytes, end - bytes, needle, strlen(needle))); bytes++) found++;
  return found;
}

int main(int argc, char **argv) {
  if (argc != 4) return 2;
  const char *job = argv[1];
  if (!strcmp(job, "attach-memmem")) {
    char *bytes = attach(argv[2]);
    printf("%ld\n", count(bytes, size, argv[3]));
  } else if (!strcmp(job, "pread-memmem")) {
    static char chunk[256 * 1024];
    ssize_t overlap = strlen(argv[3]) - 1, got;
    long found = 0;
    int file = open(argv[2], O_RDONLY);
    for (off_t at = 0; (got = pread(file, chunk, sizeof chunk, at)) > overlap; at += got - overlap)
      found += count(chunk, got, argv[3]);
    printf("%ld\n", found);
  } else if (!strcmp(job, "attach-write")) {
    char *bytes = attach(argv[2]);
    int out = open(argv[3], O_WRONLY | O_CREAT | O_EXCL, 0600);
    for (ssize_t done; size > 0; bytes += done, size -= done)
      if ((done = write(out, bytes, size)) < 0) return 1;
  } else if (!strcmp(job, "sendfile")) {
    int in = open(argv[2], O_RDONLY), out = open(argv[3], O_WRONLY | O_CREAT | O_EXCL, 0600);
    for (ssize_t done; (done = sendfile(out, in, NULL, 1 << 30));)
      if (done < 0) return 1;
  } else if (!strcmp(job, "hold")) {
    attach(argv[2]);
    for (int others = atoi(argv[3]) - 1; others > 0; others--)
      if (fork() == 0) prctl(PR_SET_PDEATHSIG, 9), pause();
    puts("ready");
    fflush(stdout);
    pause();
  } else {
    return 2;
  }
}
