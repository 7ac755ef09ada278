// The launchers and a user's kernel. Built twice: against the mock runtime, where the kernels run
// on the host, and against the real one, where the Device tests are skipped if there is no device.
#include <unbessel/cuda.cuh>

#include "sampling.hpp"

double mixture_on_host(double x);
cudaError_t launch_mixture(double* values, unsigned count);

namespace unbessel::testing {
namespace {

using cuda::Function;

bool has_device() {
  int count = 0;
  return cudaGetDeviceCount(&count) == cudaSuccess && count > 0;
}

class Device : public ::testing::Test {
  void SetUp() override {
    if (!has_device()) GTEST_SKIP() << "skipped: no CUDA device";
  }
};

/// `values` after `work` has had them in device memory.
template <class T, class Work>
std::vector<T> on_device(std::vector<T> values, Work work) {
  const std::size_t bytes = values.size() * sizeof(T);
  T* memory = nullptr;
  EXPECT_EQ(cudaMalloc(&memory, bytes), cudaSuccess);
  EXPECT_EQ(cudaMemcpy(memory, values.data(), bytes, cudaMemcpyHostToDevice), cudaSuccess);
  work(memory);
  EXPECT_EQ(cudaMemcpy(values.data(), memory, bytes, cudaMemcpyDeviceToHost), cudaSuccess);
  EXPECT_EQ(cudaFree(memory), cudaSuccess);
  return values;
}

/// Gives `check` each of `x` and of some arguments in every region, with its result.
template <class T, class Check>
void for_each_value(cuda::Call call, std::vector<T> x, Check check) {
  Random random;
  for (int k = 0; k < samples(6); ++k) {
    for (const double size :
         {random.spread(1e-30, 1e30), random.uniform(0, 8), random.uniform(8, 150)}) {
      x.push_back(static_cast<T>(size));
    }
  }
  std::vector<T> out(x.size());
  const cuda::Status status = cuda::evaluate(call, x, out);
  ASSERT_TRUE(status) << status.message();
  for (std::size_t k = 0; k < x.size(); ++k) check(x[k], out[k]);
}

template <class T>
void check_functions(double bound) {
  int index = 0;
  for (const auto& f : kFixedOrder<T>) {
    const std::vector<float> hard = hard_floats(f.name);
    for_each_value<T>(Function(index++), {hard.begin(), hard.end()}, [&](T x, T got) {
      const long double expected = true_value(f.kind, f.form, f.order, x);
      EXPECT_LE(ulp_error(got, expected, expected), bound) << f.name << " at " << x;
    });
  }
  const auto check_with_order = [&](const auto& f, std::initializer_list<double> orders) {
    const auto function = Function(index++);
    for (const double order : orders) {
      for_each_value<T>({function, order}, {}, [&](T x, T got) {
        const long double expected = true_value(f.kind, f.form, order, x);
        EXPECT_LE(ulp_error(got, expected, error_scale(f.kind, f.form, order, x, expected)), 4)
            << f.name << " at " << order << ", " << x;
      });
    }
  };
  for (const AnyOrder& f : kAnyOrder) check_with_order(f, {3.0, 0.3, 120.5});
  for (const int order : {0, 1, 12, 130}) {
    const cuda::Call call =
        order < 2 ? cuda::Call(Function(index++)) : cuda::Call(Function::rough_jn, order);
    for_each_value<T>(call, {}, [&](T x, T got) {
      EXPECT_NEAR(got, true_value(Kind::j, Form::plain, order, x), rough_bound<T>(order)) << x;
    });
  }
  ++index;
  for (const AnyOrder& f : kRelatives) check_with_order(f, {0.3, 60.5});
  for (const auto& f : kSpherical) check_with_order(f, {2, -3});
  for (const Airy& f : kAiry) {
    const std::vector<T> negative(f.form.scaled && !f.form.bi ? 0 : 1, -20);
    for_each_value<T>(Function(index++), negative, [&](T x, T got) {
      const long double expected = true_airy(f.form, x);
      EXPECT_LE(ulp_error(got, expected, airy_error_scale(f.form, x, expected)), 4)
          << f.name << " at " << x;
    });
  }
}

TEST_F(Device, Floats) { check_functions<float>(0.5); }
TEST_F(Device, Doubles) { check_functions<double>(1); }

// In place, so an element that is visited twice or never comes out wrong.
TEST_F(Device, EachElementOnceAndNoPadding) {
  constexpr float kArgument = 3;
  const double expected = true_value(Kind::j, Form::plain, 0, kArgument);
  cudaStream_t stream = nullptr;
  ASSERT_EQ(cudaStreamCreate(&stream), cudaSuccess);
  // The last two are longer than the largest grid, along and across.
  for (const MatrixShape shape :
       {MatrixShape{1, 1}, {7, 5}, {300, 3, 4}, {3, 257, 300}, {1, 1100000}, {4100, 129, 130}}) {
    const auto out =
        on_device(std::vector<float>(shape.rows * shape.stride + 1, kArgument), [&](float* x) {
          EXPECT_TRUE(shape.rows == 1
                          ? cuda::launch(Function::rough_j0, x, x, shape.columns, stream)
                          : cuda::launch(Function::rough_j0, x, x, shape, stream));
          EXPECT_EQ(cudaStreamSynchronize(stream), cudaSuccess);
        });
    int wrong = 0;
    for (std::size_t k = 0; k < out.size(); ++k) {
      const bool inside = k % shape.stride < shape.columns && k + 1 < out.size();
      wrong += std::abs(out[k] - (inside ? expected : kArgument)) < 4e-6 ? 0 : 1;
    }
    EXPECT_EQ(wrong, 0) << shape.rows << " by " << shape.columns;
  }
  EXPECT_EQ(cudaStreamDestroy(stream), cudaSuccess);
}

TEST_F(Device, UsersKernel) {
  const std::vector<double> x = {0.01, 1.5, 9, 200};
  const auto out =
      on_device(x, [](double* values) { EXPECT_EQ(launch_mixture(values, 4), cudaSuccess); });
  for (std::size_t k = 0; k < x.size(); ++k) EXPECT_NEAR(out[k], mixture_on_host(x[k]), 1e-11);
}

void expect_failure(const cuda::Status& status, const char* words) {
  EXPECT_FALSE(status);
  EXPECT_PRED_FORMAT2(::testing::IsSubstring, words, status.message());
}

TEST(Launcher, RefusesBadInput) {
  std::vector<double> x(4);
  double* const data = x.data();
  expect_failure(cuda::launch(Function(99), data, data, 4), "no such function");
  expect_failure(cuda::launch({Function::j0, 2}, data, data, 4), "takes no order");
  expect_failure(cuda::launch({Function::airy_ai, 2}, data, data, 4), "takes no order");
  for (const double order : {0.5, 1e10, double(NAN)}) {
    expect_failure(cuda::launch({Function::rough_jn, order}, data, data, 4), "not an int");
    expect_failure(cuda::launch({Function::sph_bessel_k, order}, data, data, 4), "not an int");
  }
  expect_failure(cuda::launch(Function::j0, data, data, {2, 2, 1}), "stride");
  expect_failure(cuda::launch(Function::j0, data, data, {SIZE_MAX / 2, 4}),
                 "larger than any memory");
  expect_failure(cuda::launch(Function::j0, data, nullptr, {2, 2}), "null");
  expect_failure(cuda::evaluate(Function::j0, x, std::span(x).first(3)), "differ in size");
  EXPECT_TRUE(cuda::launch(Function::j0, data, nullptr, {0, 2}));
  EXPECT_TRUE(cuda::evaluate(Function::j0, std::span<float>(), std::span<float>()));
}

#ifdef UNBESSEL_MOCK_CUDA
TEST(Launcher, ReportsEveryFailureAndFreesItsMemory) {
  std::vector<float> x(4);
  int call = 0;
  for (const char* step : {"allocating", "copying to", "launching", "copying from", "freeing"}) {
    mock::calls_before_failure = call++;
    const cuda::Status status = cuda::evaluate(Function::i0, x, x);
    expect_failure(status, step);
    EXPECT_EQ(status.code, cudaErrorUnknown);
    EXPECT_EQ(mock::live_allocations, 0);
  }
}
#else
TEST(Launcher, SaysWhenThereIsNoDevice) {
  if (has_device()) GTEST_SKIP() << "there is a device";
  std::vector<float> x(4);
  expect_failure(cuda::evaluate(Function::j0, x, x), "no CUDA device");
  expect_failure(cuda::launch(Function::j0, x.data(), x.data(), x.size()), "no CUDA device");
}

TEST(Launcher, HostSideOfASharedFunctionCallsTheLibrary) {
  EXPECT_EQ(mixture_on_host(1.5), fast::k0(1.5) + fast::j1(1.5F) + fast::y0(2.0) + rough::j0(1.5) +
                                      fast::bessel_i_scaled(2.5, 1.5) + fast::airy_ai(-1.5));
}
#endif

}  // namespace
}  // namespace unbessel::testing
