// As much of the CUDA runtime as the launchers and their tests use, on the host. A launch runs the
// kernel once for each thread of its grid. Any call can be made to fail.
#pragma once

#include <cstdlib>
#include <cstring>
#include <utility>

#define UNBESSEL_MOCK_CUDA
#define __global__
#define __device__
#define __launch_bounds__(...)

enum cudaError_t {
  cudaSuccess,
  cudaErrorInvalidValue,
  cudaErrorInvalidConfiguration,
  cudaErrorInsufficientDriver,
  cudaErrorStubLibrary,
  cudaErrorNoDevice,
  cudaErrorUnknown
};
enum cudaMemcpyKind { cudaMemcpyHostToDevice, cudaMemcpyDeviceToHost };
using cudaStream_t = struct MockStream*;

struct dim3 {
  dim3(unsigned along = 1, unsigned across = 1) : x(along), y(across) {}
  unsigned x;
  unsigned y;
};
inline dim3 gridDim, blockDim, blockIdx, threadIdx;

namespace mock {

/// The call that fails, counted from 0 at the next; negative for none.
inline int calls_before_failure = -1;
inline int live_allocations = 0;
inline cudaStream_t last_stream = nullptr;

inline cudaError_t outcome() {
  return calls_before_failure-- == 0 ? cudaErrorUnknown : cudaSuccess;
}

template <class Body>
void for_each_index(dim3& index, dim3 size, const Body& body) {
  for (index.y = 0; index.y < size.y; ++index.y) {
    for (index.x = 0; index.x < size.x; ++index.x) body();
  }
}

}  // namespace mock

inline const char* cudaGetErrorString(cudaError_t /*code*/) { return "mock error"; }

inline cudaError_t cudaGetDeviceCount(int* count) {
  *count = 1;
  return cudaSuccess;
}

template <class T>
cudaError_t cudaMalloc(T** memory, std::size_t bytes) {
  if (const cudaError_t code = mock::outcome()) return code;
  *memory = static_cast<T*>(std::malloc(bytes));
  ++mock::live_allocations;
  return cudaSuccess;
}

inline cudaError_t cudaFree(void* memory) {
  std::free(memory);
  --mock::live_allocations;
  return mock::outcome();
}

inline cudaError_t cudaMemcpy(void* to, const void* from, std::size_t bytes,
                              cudaMemcpyKind /*kind*/) {
  std::memcpy(to, from, bytes);
  return mock::outcome();
}

inline cudaError_t cudaStreamCreate(cudaStream_t* stream) {
  *stream = reinterpret_cast<cudaStream_t>(&mock::last_stream);
  return cudaSuccess;
}
inline cudaError_t cudaStreamSynchronize(cudaStream_t stream) {
  return stream == mock::last_stream ? cudaSuccess : cudaErrorInvalidValue;
}
inline cudaError_t cudaStreamDestroy(cudaStream_t /*stream*/) { return cudaSuccess; }

template <class... Parameters>
cudaError_t cudaLaunchKernel(void (*kernel)(Parameters...), dim3 grid, dim3 block, void** arguments,
                             std::size_t /*shared_bytes*/, cudaStream_t stream) {
  if (const cudaError_t code = mock::outcome()) return code;
  // The limits of every device from sm_75 on.
  if (grid.x * grid.y * block.x * block.y == 0 || grid.y > 65535 || block.x * block.y > 1024) {
    return cudaErrorInvalidConfiguration;
  }
  mock::last_stream = stream;
  gridDim = grid;
  blockDim = block;
  const auto call = [&]<std::size_t... kIndex>(std::index_sequence<kIndex...>) {
    kernel(*static_cast<Parameters*>(arguments[kIndex])...);
  };
  mock::for_each_index(blockIdx, grid, [&] {
    mock::for_each_index(threadIdx, block, [&] { call(std::index_sequence_for<Parameters...>()); });
  });
  return cudaSuccess;
}
