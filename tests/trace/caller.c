/* Makes the calls that its arguments spell out, and prints the result and errno of each.
 *
 * In place of a number, "id" is the last id that it was given, and "at" its last address. */
#define _GNU_SOURCE
#include <errno.h>
#include <grp.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <pthread.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/sem.h>
#include <sys/shm.h>
#include <time.h>
#include <unistd.h>

static char **words;
static volatile long id, at;

static long number(void) {
  const char *word = *words++;
  return !strcmp(word, "id") ? id : !strcmp(word, "at") ? at : (long)strtoul(word, NULL, 0);
}

static long report(long result) {
  printf("%ld %s\n", result, result == -1 ? strerrorname_np(errno) : "-");
  return result;
}

static long now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec * 1000000000 + time.tv_nsec;
}

/* Makes and removes segments at so many calls a second, or 0 for no limit, and prints how many
 * nanoseconds a call took. With `failing`, every call asks for a segment of 0 bytes. */
static void flood(long calls, long rate, int failing) {
  long started = now();
  for (long made = 0; made < calls; made += 2) {
    while (rate && made % 100 == 0 && now() - started < made * (1000000000 / rate)) usleep(200);
    int segment = shmget(IPC_PRIVATE, failing ? 0 : 4096, 0600);
    if (failing) shmget(IPC_PRIVATE, 0, 0600);
    else shmctl(segment, IPC_RMID, NULL);
  }
  printf("%ld\n", (now() - started) / calls);
}

/* Has seccomp refuse the call with this number, as a sandbox would. */
static void refuse(void) {
  struct sock_filter rules[] = {
      BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr)),
      BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, number(), 0, 1),
      BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ERRNO | EPERM),
      BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW)};
  prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0);
  prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &(struct sock_fprog){4, rules});
}

static void *remove_for_ever(void *unused) {
  for (;;) shmctl(id = shmget(IPC_PRIVATE, 4096, 0600), IPC_RMID, NULL);
  return NULL;
}

/* Only a removal in the middle of a shmat gives EIDRM. */
static void race(void) {
  pthread_t thread;
  pthread_create(&thread, NULL, remove_for_ever, NULL);
  for (;;) {
    void *address = shmat(id, NULL, 0);
    if (address != (void *)-1) shmdt(address);
    else if (errno == EIDRM) report(-1), exit(0);
  }
}

static void *obey(void *unused) {
#define ON(name) else if (!strcmp(order, name))
  static struct shmid_ds status;
  for (const char *order; (order = *words) && words++;) {
    long a, b, c;
    if (!strcmp(order, "wait")) getchar();
    ON("shmget") a = number(), b = number(), c = report(shmget(a, b, number())), id = c < 0 ? id : c;
    ON("semget") a = number(), b = number(), c = report(semget(a, b, number())), id = c < 0 ? id : c;
    ON("shmat") a = number(), b = number(), c = report((long)shmat(a, (void *)b, number())), at = c < 0 ? at : c;
    ON("shmdt") report(shmdt((void *)number()));
    ON("shmctl") a = number(), b = number(), report(shmctl(a, b, number() ? &status : NULL));
    ON("semctl") a = number(), report(semctl(a, 0, number()));
    ON("user") a = number(), c = setgroups(0, NULL) || setgid(a) || setuid(a);
    ON("limit") a = number(), b = number(), setrlimit(a, &(struct rlimit){b, b});
    ON("name") prctl(PR_SET_NAME, *words++);
    ON("flood") a = number(), b = number(), flood(a, b, number());
    ON("refuse") refuse();
    ON("race") race();
    ON("exec") execvp(*words, words), exit(127);
    ON("maps") for (a = 0; mmap(NULL, 1, a++ & 1, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0) != MAP_FAILED;);
    ON("fork") { if (fork()) exit(0); }
    ON("thread") {
      pthread_t thread;
      pthread_create(&thread, NULL, obey, NULL);
      pthread_join(thread, NULL);
    }
    else exit(2);
  }
  return NULL;
}

int main(int count, char **arguments) {
  static char buffer[BUFSIZ];
  setvbuf(stdout, buffer, _IOLBF, sizeof buffer);
  words = arguments + 1;
  obey(NULL);
}
