/* Makes a large shared window, and touches only a little of it. */
#include <mpi.h>
#include <stdio.h>
#include <unistd.h>

int main(int argc, char **argv) {
  int rank, *mine, sum;
  MPI_Win window;
  MPI_Init(&argc, &argv);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Win_allocate_shared(10 << 20, 1, MPI_INFO_NULL, MPI_COMM_WORLD, &mine, &window);
  *mine = rank + 1;
  MPI_Allreduce(mine, &sum, 1, MPI_INT, MPI_SUM, MPI_COMM_WORLD);
  if (rank == 0) printf("sum %d\n", sum);
  sleep(1);
  MPI_Win_free(&window);
  return MPI_Finalize();
}
