// Tumakov's experiment: the time to fill a square matrix with J of float arguments, by the rough
// functions and by the toolkit's.
#include <algorithm>
#include <cstdio>
#include <stdexcept>

#include <unbessel/cuda.cuh>

namespace {

void require(cudaError_t code, const char* step) {
  const unbessel::cuda::Status status{code, step};
  if (!status) throw std::runtime_error(status.message());
}

/// The arguments rise through the matrix from `from` to `from` + 8.
template <int kOrder, bool kOurs>
__global__ void fill(float* matrix, int size, float from, float step) {
  const int row = blockIdx.y * blockDim.y + threadIdx.y;
  const int column = blockIdx.x * blockDim.x + threadIdx.x;
  if (row >= size || column >= size) return;
  const int index = row * size + column;
  const float x = from + step * index;
  if constexpr (kOurs) {
    matrix[index] = unbessel::rough::jn(kOrder, x);
  } else {
    matrix[index] = kOrder == 0 ? j0f(x) : kOrder == 1 ? j1f(x) : jnf(kOrder, x);
  }
}

template <int kOrder, bool kOurs>
float best_milliseconds(float* matrix, int size, float from) {
  constexpr int kRounds = 20;
  constexpr int kSide = 16;
  const int blocks = (size + kSide - 1) / kSide;
  cudaEvent_t events[2];
  for (cudaEvent_t& event : events) require(cudaEventCreate(&event), "creating an event");
  float best = INFINITY;
  for (int round = 0; round < kRounds; ++round) {
    require(cudaEventRecord(events[0]), "starting the clock");
    fill<kOrder, kOurs>
        <<<dim3(blocks, blocks), dim3(kSide, kSide)>>>(matrix, size, from, 8.0F / size / size);
    require(cudaGetLastError(), "launching the kernel");
    require(cudaEventRecord(events[1]), "stopping the clock");
    require(cudaEventSynchronize(events[1]), "running the kernel");
    float milliseconds = 0;
    require(cudaEventElapsedTime(&milliseconds, events[0], events[1]), "reading the clock");
    best = std::min(best, milliseconds);
  }
  for (cudaEvent_t event : events) require(cudaEventDestroy(event), "destroying an event");
  return best;
}

template <int kOrder>
void print_row(float* matrix, int size, float from) {
  const float ours = best_milliseconds<kOrder, true>(matrix, size, from);
  const float toolkit = best_milliseconds<kOrder, false>(matrix, size, from);
  std::printf("| J%d | [%g, %g] | %d | %.4f | %.4f | %.2f |\n", kOrder, from, from + 8, size, ours,
              toolkit, toolkit / ours);
}

}  // namespace

int main() try {
  int devices = 0;
  if (const cudaError_t code = cudaGetDeviceCount(&devices); code != cudaSuccess) {
    std::printf("skipped: %s\n",
                unbessel::cuda::Status{code, "counting the devices"}.message().c_str());
    return 0;
  }
  constexpr int kLargest = 3000;
  float* matrix = nullptr;
  require(cudaMalloc(&matrix, sizeof(float) * kLargest * kLargest), "allocating the matrix");
  std::puts(
      "| function | range | size | rough, ms | toolkit, ms | ratio |\n|---|---|---|---|---|---|");
  for (const float from : {0.0F, 8.0F}) {
    for (const int size : {300, 1000, kLargest}) {
      print_row<0>(matrix, size, from);
      print_row<1>(matrix, size, from);
      print_row<5>(matrix, size, from);
    }
  }
  require(cudaFree(matrix), "freeing the matrix");
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
