import type { Header } from "../library.js";

/** From mpi.h of Open MPI. Other implementations have other handles. */
export const MPI_HEADER = {
  functions: {
    MPI_Get_library_version: "char *, int *",
    MPI_Error_string: "int, char *, int *",
    MPI_Init_thread: "int *, char ***, int, int *",
    MPI_Finalize: "void",
    MPI_Abort: "MPI_Comm, int",
    MPI_Comm_dup: "MPI_Comm, MPI_Comm *",
    MPI_Comm_rank: "MPI_Comm, int *",
    MPI_Comm_size: "MPI_Comm, int *",
    MPI_Comm_set_errhandler: "MPI_Comm, MPI_Errhandler",
    MPI_Allreduce: "const void *, void *, int, MPI_Datatype, MPI_Op, MPI_Comm",
    MPI_Allgather: "const void *, int, MPI_Datatype, void *, int, MPI_Datatype, MPI_Comm",
    MPI_Allgatherv: "const void *, int, MPI_Datatype, void *, const int *, const int *, MPI_Datatype, MPI_Comm",
    MPI_Alltoallv:
      "const void *, const int *, const int *, MPI_Datatype, void *, const int *, const int *, MPI_Datatype, MPI_Comm",
    MPI_Iallreduce: "const void *, void *, int, MPI_Datatype, MPI_Op, MPI_Comm, MPI_Request *",
    MPI_Isend: "const void *, int, MPI_Datatype, int, int, MPI_Comm, MPI_Request *",
    MPI_Iprobe: "int, int, MPI_Comm, int *, MPI_Status *",
    MPI_Test: "MPI_Request *, int *, MPI_Status *",
  },
  types: {
    MPI_Comm: "void *",
    MPI_Datatype: "void *",
    MPI_Errhandler: "void *",
    MPI_Op: "void *",
    MPI_Request: "void *",
  },
  constants: {
    MPI_IN_PLACE: 1,
    MPI_STATUS_IGNORE: 0,
    MPI_THREAD_FUNNELED: 1,
    MPI_MAX_ERROR_STRING: 256,
    MPI_MAX_LIBRARY_VERSION_STRING: 256,
  },
  /** Each is the address of a symbol. */
  handles: {
    MPI_COMM_WORLD: "ompi_mpi_comm_world",
    MPI_COMM_SELF: "ompi_mpi_comm_self",
    MPI_ERRORS_RETURN: "ompi_mpi_errors_return",
    MPI_INT: "ompi_mpi_int",
    MPI_DOUBLE: "ompi_mpi_double",
    MPI_SUM: "ompi_mpi_op_sum",
    MPI_MAX: "ompi_mpi_op_max",
    MPI_MIN: "ompi_mpi_op_min",
  },
} as const satisfies Header & { handles: object };
