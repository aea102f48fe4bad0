/* Adds up the ranks through shared memory, waits for a file called "go", and does so again. */
#include <mpi.h>
#include <stdio.h>
#include <unistd.h>

static void add_up(int rank) {
  int mine = rank + 1, sum;
  MPI_Allreduce(&mine, &sum, 1, MPI_INT, MPI_SUM, MPI_COMM_WORLD);
  if (rank == 0) printf("sum %d\n", sum);
  fflush(stdout);
}

int main(int argc, char **argv) {
  int rank;
  MPI_Init(&argc, &argv);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  add_up(rank);
  while (access("go", F_OK) != 0) usleep(20000);
  add_up(rank);
  pause();
}
