// The operations that every kernel is written in, for one lane on the host or on a CUDA device.
// A kernel is a template over its lane type V; vector.hpp gives the same operations for SIMD.
#pragma once

#include <cfloat>
#include <cmath>
#include <cstdint>
#include <cstring>

#ifdef __CUDACC__
#define UNBESSEL_INLINE __device__ __forceinline__
#define UNBESSEL_OUTLINE inline __device__ __noinline__
#define UNBESSEL_TABLE alignas(64) static __device__ constexpr
#define UNBESSEL_UNROLL _Pragma("unroll")
#define UNBESSEL_KEEP_LOOP _Pragma("unroll 1")
#define UNBESSEL_LAMBDA
#else
#define UNBESSEL_INLINE inline __attribute__((always_inline))
#define UNBESSEL_OUTLINE inline __attribute__((noinline))
#define UNBESSEL_TABLE alignas(64) inline constexpr
#define UNBESSEL_UNROLL _Pragma("GCC unroll 32")
#define UNBESSEL_KEEP_LOOP
#define UNBESSEL_LAMBDA __attribute__((always_inline))
#endif

// The kernels are compiled once for each instruction set. A namespace for each keeps the linker
// from merging a copy that needs AVX into code that runs without it.
#ifndef UNBESSEL_ISA
#define UNBESSEL_ISA unspecified
#endif

namespace unbessel::fast::detail {
inline namespace UNBESSEL_ISA {

#if defined(__CUDACC__) || defined(__FMA__) || defined(__ARM_FEATURE_FMA) || defined(__FP_FAST_FMA)
inline constexpr bool kHasFma = true;
#else
inline constexpr bool kHasFma = false;
#endif

/// A device hides latency behind its other threads, and is short of registers instead. So its
/// polynomials take Horner's rule. A test defines the second macro, to run those forms on the host.
#if defined(__CUDACC__) || defined(UNBESSEL_AS_ON_DEVICE)
inline constexpr bool kIsDevice = true;
#else
inline constexpr bool kIsDevice = false;
#endif

static_assert(FLT_EVAL_METHOD != 2, "x87 arithmetic breaks exact sums: use -msse2 -mfpmath=sse");

inline constexpr double kInfinity = __builtin_huge_val();
inline constexpr double kNaN = __builtin_nan("");
inline constexpr int kExponentBias = 1023;
inline constexpr int kFractionBits = 52;
inline constexpr std::uint64_t kFractionMask = (std::uint64_t{1} << kFractionBits) - 1;

UNBESSEL_INLINE double mul_add(double a, double b, double c) {
  return kHasFma ? ::fma(a, b, c) : a * b + c;
}
UNBESSEL_INLINE float mul_add(float a, float b, float c) {
  return kHasFma ? ::fmaf(a, b, c) : a * b + c;
}

// nvcc fuses a product into the next sum unless told otherwise, which breaks exact transformations.
#ifdef __CUDACC__
UNBESSEL_INLINE double unfused_sum(double a, double b) { return __dadd_rn(a, b); }
UNBESSEL_INLINE double unfused_product(double a, double b) { return __dmul_rn(a, b); }
UNBESSEL_INLINE float unfused_product(float a, float b) { return __fmul_rn(a, b); }
#else
template <class V>
UNBESSEL_INLINE V unfused_sum(V a, V b) {
  return a + b;
}
template <class V>
UNBESSEL_INLINE V unfused_product(V a, V b) {
  return a * b;
}
#endif

UNBESSEL_INLINE double magnitude(double x) { return ::fabs(x); }
UNBESSEL_INLINE float magnitude(float x) { return ::fabsf(x); }
UNBESSEL_INLINE double square_root(double x) { return ::sqrt(x); }
UNBESSEL_INLINE float square_root(float x) { return ::sqrtf(x); }
UNBESSEL_INLINE double nearest(double x) { return ::rint(x); }
UNBESSEL_INLINE float nearest(float x) { return ::rintf(x); }
UNBESSEL_INLINE double round_down(double x) { return ::floor(x); }

/// x, negated where `sign` has its sign bit set.
UNBESSEL_INLINE double times_sign(double x, double sign) { return x * ::copysign(1.0, sign); }
UNBESSEL_INLINE float times_sign(float x, float sign) { return x * ::copysignf(1.0F, sign); }

UNBESSEL_INLINE bool any(bool mask) { return mask; }
UNBESSEL_INLINE double select(bool mask, double yes, double no) { return mask ? yes : no; }
UNBESSEL_INLINE float select(bool mask, float yes, float no) { return mask ? yes : no; }
UNBESSEL_INLINE double lesser(double a, double b) { return a < b ? a : b; }
UNBESSEL_INLINE double greater(double a, double b) { return a > b ? a : b; }
UNBESSEL_INLINE double largest_lane(double x) { return x; }
UNBESSEL_INLINE float largest_lane(float x) { return x; }

template <class To, class From>
UNBESSEL_INLINE To reinterpret(From from) {
  To to;
  memcpy(&to, &from, sizeof to);
  return to;
}

/// The biased exponent of x >= 0 followed by kExtra bits of its fraction.
template <int kExtra>
UNBESSEL_INLINE std::uint64_t leading_bits(double x) {
  return reinterpret<std::uint64_t>(x) >> (kFractionBits - kExtra);
}

UNBESSEL_INLINE double biased_exponent(double x) { return static_cast<int>(leading_bits<0>(x)); }

/// A normal x > 0 with its exponent set to zero, which puts it in [1, 2).
UNBESSEL_INLINE double significand_of(double x) {
  return reinterpret<double>((reinterpret<std::uint64_t>(x) & kFractionMask) |
                             reinterpret<std::uint64_t>(1.0));
}

/// Adding this to an integer below 2^51 leaves it in the low bits, in two's complement.
inline constexpr double kIntegerShift = 0x1.8p52;

UNBESSEL_INLINE std::uint64_t integer_bits(double integer) {
  return reinterpret<std::uint64_t>(integer + kIntegerShift);
}

UNBESSEL_INLINE double negated_if_odd(double x, double integer) {
  return reinterpret<double>(reinterpret<std::uint64_t>(x) ^ integer_bits(integer) << 63);
}

UNBESSEL_INLINE float negated_if_odd(float x, float integer) {
  const std::uint32_t sign = reinterpret<std::uint32_t>(integer + 0x1.8p23F) << 31;
  return reinterpret<float>(reinterpret<std::uint32_t>(x) ^ sign);
}

/// Whether the two round to the same float.
UNBESSEL_INLINE bool same_float(double a, double b) {
  return static_cast<float>(a) == static_cast<float>(b);
}

/// 2^k for an integer k in [-1022, 1023].
UNBESSEL_INLINE double power_of_two(double k) {
  return reinterpret<double>((integer_bits(k) + kExponentBias) << kFractionBits);
}

/// x, one step nearer to zero where `inward`, with its last bit set.
UNBESSEL_INLINE double make_odd(double x, bool inward) {
  return reinterpret<double>((reinterpret<std::uint64_t>(x) - (inward ? 1 : 0)) | 1);
}

/// What an index past the last row of a table names. A periodic table has 2^k rows.
enum class Beyond { last_row, next_period };

/// The row that the low 32 bits of `index` name. Every index is safe, as it must be: lanes that
/// are masked out hold anything.
template <Beyond kBeyond = Beyond::last_row, int kRows, int kColumns>
UNBESSEL_INLINE const double* fetch(const double (&table)[kRows][kColumns], std::uint64_t index) {
  const auto low = static_cast<std::uint32_t>(index);
  return table[kBeyond == Beyond::next_period ? low % kRows : low < kRows ? low : kRows - 1];
}

/// `function` of x in the lanes of `mask`, one lane at a time, and x in the others.
template <class T, class Function>
UNBESSEL_INLINE T each_lane(bool mask, T x, Function function) {
  return mask ? function(x) : x;
}

/// `function` of x, computed in doubles.
template <class T, class Function>
UNBESSEL_INLINE T in_doubles(T x, Function function) {
  return static_cast<T>(function(static_cast<double>(x)));
}

/// x, with the lanes outside `mask` set to one inside it, so that they open no further branch.
template <class T>
UNBESSEL_INLINE T only(bool /*mask*/, T x) {
  return x;
}

template <class V>
struct LaneOf {
  using type = V;
};

/// Horner's rule, lowest power first.
template <class V, class T, int kCount>
UNBESSEL_INLINE V polynomial(V x, const T (&coefficients)[kCount]) {
  V sum = coefficients[kCount - 1];
  UNBESSEL_UNROLL
  for (int k = kCount - 2; k >= 0; --k) sum = mul_add(sum, x, V(coefficients[k]));
  return sum;
}

/// The terms from kFirst to before kEnd over x^kFirst, as two chains on the even and the odd
/// powers, which halves the latency.
template <int kFirst, int kEnd, class V, class Row>
UNBESSEL_INLINE V two_chain_polynomial(V x, const Row& coefficients) {
  const V square = x * x;
  V chains[2];
  UNBESSEL_UNROLL
  for (int k = kEnd - 1; k > kFirst; --k) {
    V& chain = chains[(k - kFirst) % 2];
    chain = k >= kEnd - 2 ? V(coefficients[k]) : mul_add(chain, square, V(coefficients[k]));
  }
  return mul_add(mul_add(chains[0], x, chains[1]), x, V(coefficients[kFirst]));
}

template <class V, int kCount>
UNBESSEL_INLINE V long_polynomial(V x, const double (&coefficients)[kCount]) {
  return two_chain_polynomial<0, kCount>(x, coefficients);
}

/// Estrin's scheme on the kCount terms from kFirst. Its latency grows as the logarithm of the
/// count.
template <int kFirst, int kCount, class V>
UNBESSEL_INLINE V tree_polynomial(V x, const double* coefficients) {
  if constexpr (kCount == 1) {
    return coefficients[kFirst];
  } else if constexpr (kIsDevice) {
    return mul_add(tree_polynomial<kFirst + 1, kCount - 1>(x, coefficients), x,
                   V(coefficients[kFirst]));
  } else {
    constexpr int kHalf = kCount > 16 ? 16 : kCount > 8 ? 8 : kCount > 4 ? 4 : kCount > 2 ? 2 : 1;
    V power = x;
    UNBESSEL_UNROLL
    for (int k = 1; k < kHalf; k *= 2) power = power * power;
    return mul_add(tree_polynomial<kFirst + kHalf, kCount - kHalf>(x, coefficients), power,
                   tree_polynomial<kFirst, kHalf>(x, coefficients));
  }
}

template <class V, int kCount>
UNBESSEL_INLINE V tree_polynomial(V x, const double (&coefficients)[kCount]) {
  return tree_polynomial<0, kCount>(x, coefficients);
}

template <class V>
struct ValueAndSlope {
  V value;
  V slope;
};

/// A polynomial in two variables, and its derivative in x. Row m of the table goes with the power m
/// of `shared`, which all lanes have in common.
template <class V, int kRows, int kCount>
UNBESSEL_INLINE ValueAndSlope<V> surface(const double (&table)[kRows][kCount], double shared, V x) {
  const auto coefficient = [&](int k) UNBESSEL_LAMBDA {
    double sum = table[kRows - 1][k];
    UNBESSEL_UNROLL
    for (int m = kRows - 2; m >= 0; --m) sum = mul_add(sum, shared, table[m][k]);
    return sum;
  };
  if constexpr (kIsDevice) {
    ValueAndSlope<V> sums{0.0, 0.0};
    UNBESSEL_KEEP_LOOP
    for (int k = kCount - 1; k >= 0; --k) {
      sums = {mul_add(sums.value, x, V(coefficient(k))), mul_add(sums.slope, x, sums.value)};
    }
    return sums;
  } else {
    // The columns are independent, so compilers vectorise these loops.
    double values[kCount];
    double slopes[kCount];
    for (int k = 0; k < kCount; ++k) values[k] = coefficient(k);
    for (int k = 0; k < kCount; ++k) slopes[k] = values[k] * k;
    // The constant term is most of the value, so it is added last and rounded once.
    return {mul_add(tree_polynomial<1, kCount - 1>(x, values), x, V(values[0])),
            tree_polynomial<1, kCount - 1>(x, slopes)};
  }
}

}  // namespace UNBESSEL_ISA
}  // namespace unbessel::fast::detail
