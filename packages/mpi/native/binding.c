// A thin Node-API binding to standard MPI-3. src/binding.ts declares and describes its functions.
// Only `start` and `finalize` wait for other ranks; the rest begin an operation, or look at one.
#include <limits.h>
#include <mpi.h>
#include <node_api.h>
#include <sched.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

#include "operators.h"

#define MOST_ARGUMENTS 4

enum { DATA, NOTICES, CHANNEL_COUNT };
static MPI_Comm channels[CHANNEL_COUNT];
static MPI_Op operators[OPERATOR_COUNT];
static int exit_status;

// Errors

static bool mpi_failed(napi_env env, int code, const char *call) {
  if (code == MPI_SUCCESS) return false;
  char reason[MPI_MAX_ERROR_STRING] = "", message[MPI_MAX_ERROR_STRING + 64];
  int length;
  MPI_Error_string(code, reason, &length);
  snprintf(message, sizeof message, "%s: %s", call, reason);
  napi_throw_error(env, NULL, message);
  return true;
}

static bool node_failed(napi_env env, napi_status status, const char *call) {
  if (status != napi_ok) napi_throw_type_error(env, NULL, call);
  return status != napi_ok;
}

// Each makes a call, and leaves the function with a JavaScript exception if that fails.
#define TRY_MPI(call, ...) \
  if (mpi_failed(env, call(__VA_ARGS__), #call)) return NULL
#define TRY_NODE(call, ...) \
  if (node_failed(env, call(env, __VA_ARGS__), #call)) return NULL

// Arguments and results

typedef struct {
  napi_value values[MOST_ARGUMENTS];
  int integers[MOST_ARGUMENTS];  // For those that are numbers.
  void *bytes[MOST_ARGUMENTS];   // For those that are Uint8Arrays,
  int lengths[MOST_ARGUMENTS];   // and their lengths.
} Arguments;

// `signature` has a letter for each argument: c for a channel, i for an integer, b for bytes, and
// any other for a value that is left as it is.
static Arguments *parse(napi_env env, napi_callback_info info, const char *signature, Arguments *args) {
  size_t count = MOST_ARGUMENTS;
  TRY_NODE(napi_get_cb_info, info, &count, args->values, NULL, NULL);
  for (int n = 0; signature[n]; n++) {
    bool fits = true;
    if (signature[n] == 'b') {
      napi_typedarray_type type;
      size_t length;
      TRY_NODE(napi_get_typedarray_info, args->values[n], &type, &length, &args->bytes[n], NULL, NULL);
      fits = type == napi_uint8_array && length <= INT_MAX;
      args->lengths[n] = (int)length;
    } else if (signature[n] == 'i' || signature[n] == 'c') {
      TRY_NODE(napi_get_value_int32, args->values[n], &args->integers[n]);
      fits = signature[n] == 'i' || (unsigned)args->integers[n] < CHANNEL_COUNT;
    }
    if (node_failed(env, fits ? napi_ok : napi_invalid_arg, "An argument is out of range")) return NULL;
  }
  return args;
}

#define PARSE(signature) \
  Arguments args;        \
  if (!parse(env, info, signature, &args)) return NULL

static napi_value integer_list(napi_env env, const int *integers, int count) {
  napi_value list, entry;
  TRY_NODE(napi_create_array, &list);
  for (int n = 0; n < count; n++) {
    TRY_NODE(napi_create_int32, integers[n], &entry);
    TRY_NODE(napi_set_element, list, n, entry);
  }
  return list;
}

// Operations in progress

// It holds the arrays that MPI is using. A collective cannot be cancelled, so an operation that is
// given up is never freed.
typedef struct {
  MPI_Request request;
  napi_ref arrays[MOST_ARGUMENTS];
} Operation;

static napi_value in_progress(napi_env env, MPI_Request request, const Arguments *args) {
  Operation *operation = calloc(1, sizeof *operation);
  if (node_failed(env, operation ? napi_ok : napi_generic_failure, "Out of memory")) return NULL;
  operation->request = request;
  for (int n = 0; n < MOST_ARGUMENTS; n++) {
    bool is_array;
    TRY_NODE(napi_is_typedarray, args->values[n], &is_array);
    if (is_array) TRY_NODE(napi_create_reference, args->values[n], 1, &operation->arrays[n]);
  }
  napi_value result;
  TRY_NODE(napi_create_external, operation, NULL, NULL, &result);
  return result;
}

#define BEGIN(call, ...)                \
  MPI_Request request;                  \
  TRY_MPI(call, __VA_ARGS__, &request); \
  return in_progress(env, request, &args)

static napi_value test(napi_env env, napi_callback_info info) {
  PARSE("o");
  void *pointer;
  TRY_NODE(napi_get_value_external, args.values[0], &pointer);
  Operation *operation = pointer;
  int done;
  TRY_MPI(MPI_Test, &operation->request, &done, MPI_STATUS_IGNORE);
  if (done) {
    for (int n = 0; n < MOST_ARGUMENTS; n++)
      if (operation->arrays[n]) napi_delete_reference(env, operation->arrays[n]);
    free(operation);
  } else {
    sched_yield();  // The rank that we wait for may want this core.
  }
  napi_value result;
  TRY_NODE(napi_get_boolean, done, &result);
  return result;
}

static napi_value barrier(napi_env env, napi_callback_info info) {
  PARSE("c");
  BEGIN(MPI_Ibarrier, channels[args.integers[0]]);
}

static napi_value broadcast(napi_env env, napi_callback_info info) {
  PARSE("bi");
  BEGIN(MPI_Ibcast, args.bytes[0], args.lengths[0], MPI_BYTE, args.integers[1], channels[DATA]);
}

static napi_value gather(napi_env env, napi_callback_info info) {
  PARSE("bbi");
  BEGIN(MPI_Igather, args.bytes[0], args.lengths[0], MPI_BYTE, args.bytes[1], args.lengths[0], MPI_BYTE,
        args.integers[2], channels[DATA]);
}

static napi_value all_to_all(napi_env env, napi_callback_info info) {
  PARSE("bbi");
  const int each = args.integers[2];
  BEGIN(MPI_Ialltoall, args.bytes[0], each, MPI_BYTE, args.bytes[1], each, MPI_BYTE, channels[DATA]);
}

static napi_value all_reduce(napi_env env, napi_callback_info info) {
  PARSE("cbii");
  const MPI_Datatype type = datatype_of(args.integers[2]);
  const MPI_Op op = (unsigned)args.integers[3] < OPERATOR_COUNT ? operators[args.integers[3]] : MPI_OP_NULL;
  int size;
  TRY_MPI(MPI_Type_size, type, &size);
  BEGIN(MPI_Iallreduce, MPI_IN_PLACE, args.bytes[1], args.lengths[1] / size, type, op,
        channels[args.integers[0]]);
}

static napi_value send_bytes(napi_env env, napi_callback_info info) {
  PARSE("bi");
  BEGIN(MPI_Isend, args.bytes[0], args.lengths[0], MPI_BYTE, args.integers[1], 0, channels[DATA]);
}

static napi_value receive_bytes(napi_env env, napi_callback_info info) {
  PARSE("bi");
  BEGIN(MPI_Irecv, args.bytes[0], args.lengths[0], MPI_BYTE, args.integers[1], 0, channels[DATA]);
}

// Notices: empty messages, whose tag and sender say it all

static napi_value notify(napi_env env, napi_callback_info info) {
  PARSE("ii");
  MPI_Request request;
  TRY_MPI(MPI_Isend, NULL, 0, MPI_BYTE, args.integers[1], args.integers[0], channels[NOTICES], &request);
  TRY_MPI(MPI_Request_free, &request);
  return NULL;
}

static napi_value next_notice(napi_env env, napi_callback_info info) {
  (void)info;
  int found = 0;
  MPI_Status status;
  // A probe may only fetch a message from the network, for the next one to find.
  for (int tries = 0; tries < 2 && !found; tries++)
    TRY_MPI(MPI_Iprobe, MPI_ANY_SOURCE, MPI_ANY_TAG, channels[NOTICES], &found, &status);
  if (!found) return NULL;
  TRY_MPI(MPI_Recv, NULL, 0, MPI_BYTE, status.MPI_SOURCE, status.MPI_TAG, channels[NOTICES], MPI_STATUS_IGNORE);
  return integer_list(env, (int[]){status.MPI_TAG, status.MPI_SOURCE}, 2);
}

// Beginning and end

static napi_value library(napi_env env, napi_callback_info info) {
  (void)info;
  char version[MPI_MAX_LIBRARY_VERSION_STRING];
  int length;
  napi_value result;
  TRY_MPI(MPI_Get_library_version, version, &length);
  TRY_NODE(napi_create_string_utf8, version, NAPI_AUTO_LENGTH, &result);
  return result;
}

static napi_value start(napi_env env, napi_callback_info info) {
  (void)info;
  int provided, rank, size, local_size;
  MPI_Comm machine;
  TRY_MPI(MPI_Init_thread, NULL, NULL, MPI_THREAD_FUNNELED, &provided);
  TRY_MPI(MPI_Comm_set_errhandler, MPI_COMM_WORLD, MPI_ERRORS_RETURN);
  for (int n = 0; n < CHANNEL_COUNT; n++) TRY_MPI(MPI_Comm_dup, MPI_COMM_WORLD, &channels[n]);
  TRY_MPI(MPI_Op_create, reduce_sum, true, &operators[SUM]);
  TRY_MPI(MPI_Op_create, reduce_min, true, &operators[MINIMUM]);
  TRY_MPI(MPI_Op_create, reduce_max, true, &operators[MAXIMUM]);
  TRY_MPI(MPI_Comm_rank, MPI_COMM_WORLD, &rank);
  TRY_MPI(MPI_Comm_size, MPI_COMM_WORLD, &size);
  TRY_MPI(MPI_Comm_split_type, MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, rank, MPI_INFO_NULL, &machine);
  TRY_MPI(MPI_Comm_size, machine, &local_size);
  TRY_MPI(MPI_Comm_free, &machine);
  return integer_list(env, (int[]){rank, size, local_size}, 3);
}

static napi_value finalize(napi_env env, napi_callback_info info) {
  (void)info;
  for (int n = 0; n < OPERATOR_COUNT; n++) TRY_MPI(MPI_Op_free, &operators[n]);
  for (int n = 0; n < CHANNEL_COUNT; n++) TRY_MPI(MPI_Comm_free, &channels[n]);
  mpi_failed(env, MPI_Finalize(), "MPI_Finalize");
  return NULL;
}

static void abort_all(void) { MPI_Abort(MPI_COMM_WORLD, exit_status); }

static napi_value abort_at_exit(napi_env env, napi_callback_info info) {
  PARSE("i");
  exit_status = args.integers[0];
  atexit(abort_all);
  return NULL;
}

NAPI_MODULE_INIT() {
  const napi_property_descriptor functions[] = {
      {.utf8name = "library", .method = library},
      {.utf8name = "start", .method = start},
      {.utf8name = "finalize", .method = finalize},
      {.utf8name = "abortAtExit", .method = abort_at_exit},
      {.utf8name = "test", .method = test},
      {.utf8name = "barrier", .method = barrier},
      {.utf8name = "broadcast", .method = broadcast},
      {.utf8name = "gather", .method = gather},
      {.utf8name = "allToAll", .method = all_to_all},
      {.utf8name = "allReduce", .method = all_reduce},
      {.utf8name = "send", .method = send_bytes},
      {.utf8name = "receive", .method = receive_bytes},
      {.utf8name = "notify", .method = notify},
      {.utf8name = "nextNotice", .method = next_notice},
  };
  TRY_NODE(napi_define_properties, exports, sizeof functions / sizeof *functions, functions);
  return exports;
}
