// Reductions that give what JavaScript would. MPI's own leave NaN, -0 and overflow undefined.
#include <math.h>
#include <mpi.h>
#include <stdint.h>

enum { SUM, MINIMUM, MAXIMUM, OPERATOR_COUNT };

// In the order of `scalarTypes`: MPI's type, C's type, and the one in which sums wrap.
#define FOR_EACH_TYPE(DO)              \
  DO(MPI_INT8_T, int8_t, uint8_t)      \
  DO(MPI_UINT8_T, uint8_t, uint8_t)    \
  DO(MPI_INT16_T, int16_t, uint16_t)   \
  DO(MPI_UINT16_T, uint16_t, uint16_t) \
  DO(MPI_INT32_T, int32_t, uint32_t)   \
  DO(MPI_UINT32_T, uint32_t, uint32_t) \
  DO(MPI_INT64_T, int64_t, uint64_t)   \
  DO(MPI_UINT64_T, uint64_t, uint64_t) \
  DO(MPI_FLOAT, float, float)          \
  DO(MPI_DOUBLE, double, double)

static MPI_Datatype datatype_of(int code) {
#define LIST(datatype, T, Wrapping) datatype,
  const MPI_Datatype types[] = {FOR_EACH_TYPE(LIST)};
  return (unsigned)code < sizeof types / sizeof *types ? types[code] : MPI_DATATYPE_NULL;
}

// Whether `a` takes the place of `b`. NaN takes any, and -0 is below 0.
#define IS_LOWER(a, b) (isnan((double)a) || a < b || (a == b && signbit((double)a)))
#define IS_HIGHER(a, b) (isnan((double)a) || a > b || (a == b && !signbit((double)a)))

static void reduce(int op, const void *in, void *in_out, int count, MPI_Datatype type) {
#define REDUCE(datatype, T, Wrapping)                                                     \
  if (type == datatype) {                                                                 \
    const T *a = in;                                                                      \
    T *b = in_out;                                                                        \
    for (int n = 0; n < count; n++) {                                                     \
      if (op == SUM) b[n] = (T)((Wrapping)a[n] + (Wrapping)b[n]);                         \
      else if (op == MINIMUM ? IS_LOWER(a[n], b[n]) : IS_HIGHER(a[n], b[n])) b[n] = a[n]; \
    }                                                                                     \
    return;                                                                               \
  }
  FOR_EACH_TYPE(REDUCE)
}

static void reduce_sum(void *in, void *in_out, int *count, MPI_Datatype *type) {
  reduce(SUM, in, in_out, *count, *type);
}

static void reduce_min(void *in, void *in_out, int *count, MPI_Datatype *type) {
  reduce(MINIMUM, in, in_out, *count, *type);
}

static void reduce_max(void *in, void *in_out, int *count, MPI_Datatype *type) {
  reduce(MAXIMUM, in, in_out, *count, *type);
}
