/* The guest's compiler lays this out for the actor, and shmscope reads it back. */
struct record {
  char tag[5];
  long count;
  struct {
    short x;
    double y;
  } points[2];
  unsigned flags : 3;
  int level : 7;
  /* Signed on x86-64, and unsigned on arm64. */
  char small;
};
