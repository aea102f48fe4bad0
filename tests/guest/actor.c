/* Uses shared memory as told, answering each line with a number. It shares no code with shmscope,
 * and it is C because Deno takes seconds to start under emulation. */
#define _GNU_SOURCE
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/shm.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/timex.h>
#include <unistd.h>

#include "record.h"

/* The latest mapping and descriptor, which later orders act on. */
static char *memory;
static int file = -1;
static volatile sig_atomic_t lease_breaks;

static void count_break(int signal) { lease_breaks++; }
static char *word(void) { return strtok(NULL, " \n"); }
static long number(void) { return strtol(word(), NULL, 0); }

static long mapped(void *address) {
  memory = address;
  return address == MAP_FAILED ? -1 : 0;
}

/* Returns the inode. */
static long sized(int fd) {
  struct stat status;
  file = fd;
  return fd < 0 || ftruncate(fd, number()) || fstat(fd, &status) ? -1 : (long)status.st_ino;
}

/* A descriptor that waits in a socket holds its file, and /proc does not show it. */
static long put_in_flight(void) {
  int pair[2];
  union {
    struct cmsghdr header;
    char room[CMSG_SPACE(sizeof file)];
  } control = {{CMSG_LEN(sizeof file), SOL_SOCKET, SCM_RIGHTS}};
  struct iovec byte = {"x", 1};
  struct msghdr message = {NULL, 0, &byte, 1, &control, sizeof control};
  memcpy(CMSG_DATA(&control.header), &file, sizeof file);
  if (socketpair(AF_UNIX, SOCK_STREAM, 0, pair) || sendmsg(pair[0], &message, 0) < 0) return -1;
  return close(file);
}

/* Makes a buffer with the vgem driver, exports it as a dma-buf, and maps it. The structs are those
 * of DRM_IOCTL_MODE_CREATE_DUMB and DRM_IOCTL_PRIME_HANDLE_TO_FD. */
static long make_gpu_buffer(long size) {
  struct { unsigned height, width, bits, flags, handle, pitch; long size; } buffer = {size / 4096, 1024, 32};
  struct { unsigned handle, flags; int fd; } export = {0, O_RDWR};
  int card = open("/dev/dri/card0", O_RDWR);
  if (card < 0 || ioctl(card, _IOWR('d', 0xb2, buffer), &buffer)) return -1;
  export.handle = buffer.handle;
  if (ioctl(card, _IOWR('d', 0x2d, export), &export)) return -1;
  return mapped(mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, export.fd, 0));
}

static long obey(const char *order) {
#define ON(name) if (strcmp(order, name) == 0)
  ON("pid") return getpid();
  ON("create") {
    long size = number(), key = number();
    return shmget(key, size, IPC_CREAT | IPC_EXCL | number());
  }
  ON("attach") {
    long id = number();
    return mapped(shmat(id, NULL, number()));
  }
  ON("detach") return shmdt(memory);
  ON("open") return sized(open(word(), O_CREAT | O_RDWR, 0644));
  ON("memfd") return sized(memfd_create(word(), 0));
  ON("map") return mapped(mmap(NULL, number(), PROT_READ | PROT_WRITE, MAP_SHARED, file, 0));
  ON("anon") {
    return mapped(mmap(NULL, number(), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0));
  }
  ON("gpu") return make_gpu_buffer(number());
  ON("unmap") return munmap(memory, number());
  ON("close") return close(file);
  ON("send") return put_in_flight();
  ON("protect") return mprotect(memory, number(), PROT_READ);
  ON("write") {
    char *at = memory + number(), *text = word();
    memcpy(at, text, strlen(text));
    return 0;
  }
  ON("fill") return memset(memory, 'x', number()), 0;
  ON("record") {
    struct record record = {"demo", -5000000000, {{1, 0.5}, {-2, 2.25}}, 5, -9, (char)200};
    memcpy(memory, &record, sizeof record);
    return 0;
  }
  ON("lease") return signal(SIGIO, count_break), fcntl(file, F_SETLEASE, F_WRLCK);
  ON("breaks") return lease_breaks;
  ON("step") {
    struct timex step = {.modes = ADJ_SETOFFSET | ADJ_NANO};
    long milliseconds = number(), part = (milliseconds % 1000 + 1000) % 1000;
    step.time = (struct timeval){(milliseconds - part) / 1000, part * 1000000};
    return adjtimex(&step) < 0 ? -1 : 0;
  }
  ON("daemon") return daemon(1, 1) ? -1 : getpid();
  return -1;
}

int main(void) {
  char line[256];
  while (fgets(line, sizeof line, stdin)) {
    long result = obey(strtok(line, " \n"));
    if (result == -1) printf("%s: %m\n", line);
    else printf("%ld\n", result);
    fflush(stdout);
  }
}
