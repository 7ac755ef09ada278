"""unbessel.special and unbessel.fast against SciPy and Arb."""

import inspect
import itertools
import pickle

import dask.array
import distributed
import mpmath
import numpy as np
import pandas as pd
import pytest
import scipy.special
import xarray
from numpy.testing import assert_allclose, assert_array_equal
from oracle import correctly_rounded, true_value

from unbessel import fast, special

UFUNCS = [
    pytest.param(module, name, id=f"{module.__name__}.{name}")
    for module in (special, fast)
    for name in module.__all__
    if isinstance(getattr(module, name), np.ufunc)
]
FUNCTIONS = [
    pytest.param(module, name, id=f"{module.__name__}.{name}")
    for module in (special, fast)
    for name in module.__all__
    if inspect.isfunction(getattr(module, name)) and name != "instruction_set"
]
BOTH = pytest.mark.parametrize("module", [special, fast])
pytestmark = pytest.mark.filterwarnings("ignore:floating point number truncated")


def operands(letters, rng, count=60):
    arrays = []
    for letter in letters:
        numbers = rng.uniform(-9, 9, count)
        numbers[::3] = np.round(numbers[::3]) + (len(arrays) + 1 == len(letters)) / 8
        if letter in "FD":
            numbers = numbers + 1j * rng.uniform(-9, 9, count)
        arrays.append(numbers.astype(letter))
    return arrays


@pytest.mark.parametrize(("module", "name"), UFUNCS)
def test_each_ufunc_agrees_with_scipy(module, name):
    ours, theirs = getattr(module, name), getattr(scipy.special, name)
    is_real_only = ours in (fast.airy, fast.airye)
    assert sorted(ours.types) == sorted(t for t in theirs.types if t.islower() or not is_real_only)
    assert pickle.loads(pickle.dumps(ours)) is ours
    for types in ours.types:
        inputs = operands(types.partition("->")[0], np.random.default_rng(1))
        with np.errstate(all="raise"):
            got = np.array(ours(*inputs))
        wide = [
            x.astype(np.promote_types(x.dtype, "d")) if x.dtype.kind != "i" else x for x in inputs
        ]
        assert got.dtype == np.array(theirs(*inputs)).dtype
        tolerance = 2e-7 if got.dtype.char in "fF" else 1e-8
        assert_allclose(got, np.array(theirs(*wide)), rtol=tolerance, err_msg=types)


@pytest.mark.parametrize(("module", "name"), UFUNCS)
def test_types_are_promoted_as_by_scipy(module, name):
    ours, theirs = getattr(module, name), getattr(scipy.special, name)
    kinds = [2, 2.0, *(np.array([2], dtype) for dtype in "bhlefd")]
    for inputs in itertools.product(kinds, repeat=ours.nin):
        assert np.array(ours(*inputs)).dtype == np.array(theirs(*inputs)).dtype, inputs


@pytest.mark.parametrize(("module", "name"), UFUNCS)
def test_special_values_are_scipys_unless_it_lacks_a_limit(module, name):
    ours, theirs = getattr(module, name), getattr(scipy.special, name)
    x = np.array([0.0, -0.0, np.nan, -2.25, np.inf])
    inputs = (np.array([[0], [1], [-1], [2], [0.25], [np.nan]]), x)[-ours.nin :]
    got, expected = np.array(ours(*inputs)), np.array(theirs(*inputs))
    lacks_limit = np.isnan(expected) & ((x == 0) | np.isinf(x))
    if name == "struve":
        # H1 tends to 2/pi (DLMF 11.6.1), where SciPy gives an infinity.
        expected[1, -1] = 2 / np.pi
    if ours.nin == 2:
        assert np.isnan(got[-1]).all()
        got, expected, lacks_limit = got[:-1], expected[:-1], lacks_limit[:-1]
    assert_allclose(got[~lacks_limit], expected[~lacks_limit], rtol=1e-8)


@BOTH
def test_the_differences_that_the_manual_lists(module):
    assert (module.jv(0, np.inf), module.i0(np.inf)) == (0, np.inf)
    assert module.iv(-1.5, 0) == -np.inf
    assert np.isnan([module.y0(-np.inf), module.kve(1, -np.inf), module.jv(0.5, -np.inf)]).all()
    assert_allclose(module.kv(0, 1e-320), float(mpmath.besselk(0, 1e-320)), rtol=1e-15)
    assert_allclose(module.j0(1e300), float(mpmath.besselj(0, 1e300)), rtol=1e-15)
    assert module.hankel1(0, 0) == complex(1, -np.inf)
    assert_allclose(special.riccati_yn(0, -2.0), [[-np.cos(2)], [-np.sin(2)]])
    assert module.spherical_yn(0, -0.0) == np.inf
    with pytest.raises(TypeError):
        fast.airy(1j)
    assert module.yv(0, complex(-2, -0.0)) == np.conj(module.yv(0, complex(-2, 0.0)))


@pytest.mark.parametrize(("module", "name"), FUNCTIONS)
def test_each_other_function_agrees_with_scipy(module, name):
    ours, theirs = getattr(module, name), getattr(scipy.special, name)

    def parameters(function):
        return [(p.name, p.default) for p in inspect.signature(function).parameters.values()]

    assert parameters(ours) == parameters(theirs)
    rng = np.random.default_rng(2)
    if name.endswith("zeros"):
        calls = [(6,)] if len(parameters(ours)) == 1 else [(0, 5), (1, 1), (7, 4), (-2, 3)]
    elif name.startswith("riccati"):
        calls = [(0, 1.5), (1, 0.5), (6, 7.25)]
    elif name.startswith("spherical"):
        orders = np.arange(-1, 6)[:, None]
        calls = [(orders, *operands(z, rng, 9), slope) for z in "dD" for slope in (False, True)]
        calls += [(orders * 1.0, 1.5), (orders, [np.nan]), (orders[2:], [0.0, np.inf])]
    else:
        calls = [(*operands(types, rng, 20), n) for types in ("dd", "dD") for n in (0, 1, 3)]
        calls += [(1, 2.5), (1, np.nan)]
    for call in calls:
        got, expected = ours(*call), theirs(*call)
        assert np.shape(got) == np.shape(expected)
        assert np.array(got).dtype == np.array(expected).dtype
        assert_allclose(got, expected, rtol=1e-8, err_msg=str(call))


@pytest.mark.parametrize("letters", ["ff", "dd", "fF", "dD"])
def test_special_is_correctly_rounded(letters):
    orders, z = operands(letters, np.random.default_rng(3), 40)
    z = abs(z) if letters.islower() else z
    bits = np.finfo(z.dtype).nmant + 1
    for name in "jyik":
        for order, x, got in zip(orders, z, getattr(special, f"{name}v")(orders, z), strict=True):
            truth = true_value(name, order, x)
            assert float(got.real) == correctly_rounded(truth.real, bits)
            assert float(got.imag) == correctly_rounded(truth.imag, bits)


def test_fast_keeps_its_bounds_however_the_orders_lie():
    rng = np.random.default_rng(4)
    x = rng.uniform(0.1, 60, 1500)
    assert_array_equal(fast.y1(x.astype("f")), special.y1(x.astype("f")))
    assert_allclose(fast.j0(x[::-2]), special.j0(x[::-2]), rtol=2.3e-16)
    for orders in 2.5, rng.integers(0, 9, x.size), rng.uniform(0, 9, x.size), [[0.5], [3]]:
        assert_allclose(fast.kv(orders, x), special.kv(orders, x), rtol=9e-16)


@pytest.mark.parametrize("name", ["kv", "kve", "hankel1", "hankel1e"])
def test_fast_keeps_its_complex_bound_however_the_orders_lie(name):
    # These have no zeros in the first quadrant. The reference has half an ulp in each part.
    rng = np.random.default_rng(5)
    z = rng.uniform(0.1, 60, 1200) * np.exp(1j * rng.uniform(0, np.pi / 2, 1200))
    ours, exact = getattr(fast, name), getattr(special, name)
    for orders in 2.5, rng.integers(0, 9, z.size), rng.uniform(-9, 9, z.size), [[0.5], [3]]:
        assert_allclose(ours(orders, z), exact(orders, z), rtol=1e-15)
    narrow = z[::-3].astype("F")
    assert_allclose(ours(np.float32(3.7), narrow), exact(np.float32(3.7), narrow), 2e-7, 2e-45)
    expected = ours(1, z)
    assert_array_equal(ours(1, z, out=z), expected)


@BOTH
def test_the_keywords_and_methods_of_a_ufunc(module):
    x = np.linspace(0.5, 9, 3000)
    expected = scipy.special.iv(2, x)
    out = np.full(x.size, -1.0)
    assert module.iv(2, x, out=out, where=np.arange(x.size) % 3 > 0) is out
    assert_allclose(out, np.where(np.arange(x.size) % 3 > 0, expected, -1), rtol=1e-13)
    for source, target in (
        (slice(None), slice(None)),
        (slice(1, None), slice(-1)),
        (slice(-1), slice(1, None)),
    ):
        for function, inputs in (module.i1, ()), (module.iv, (1,)):
            both = x.copy()
            function(*inputs, both[source], out=both[target])
            assert_allclose(both[target], scipy.special.i1(x[source]), rtol=1e-13)
    assert module.iv(2, x, dtype=np.float32).dtype == np.float32
    assert module.iv(2, x[:0]).shape == (0,)
    assert_allclose(module.iv(2, x.astype(">f8")), expected, rtol=1e-13)
    for method in "accumulate", "reduce":
        got, theirs = (getattr(m.jv, method)(x[:400:9]) for m in (module, scipy.special))
        assert_allclose(got, theirs, rtol=1e-12)
    assert_allclose(module.iv.outer([2], x)[0], expected, rtol=1e-13)
    with pytest.raises(TypeError):
        module.jv(0, "1")


@BOTH
def test_an_output_may_be_the_input_of_several(module):
    x = np.array([0.5, 2.0])
    assert_allclose(module.airy(x, out=(x, None, None, None)), scipy.special.airy([0.5, 2.0]))


@BOTH
def test_a_spherical_function_has_the_type_of_its_argument(module):
    assert module.spherical_jn([0], np.float32(2)).dtype == np.float32
    assert module.spherical_kn([0], np.complex64(2), derivative=True).dtype == np.complex64
    assert module.spherical_jn(np.float32(0), 2.0) == np.sin(2.0) / 2


@pytest.mark.parametrize("name", [f"spherical_{letter}n" for letter in "jyik"])
def test_fast_spherical_functions_keep_the_limits_of_special(name):
    orders = np.array([[0], [1], [2], [2.5], [300], [-1], [np.nan]])
    x = np.array([0.0, -0.0, 1e-200, -0.01, -3.0, np.inf, -np.inf, np.nan])
    for z, slope in itertools.product((x, x.astype("D")), (False, True)):
        got, expected = (getattr(m, name)(orders, z, slope) for m in (fast, special))
        assert_allclose(got.real, expected.real, rtol=1e-14)
        assert_allclose(got.imag, expected.imag, rtol=1e-14)
    assert np.isnan(getattr(fast, name)([2.0**31, np.inf], 1.0)).all()


@pytest.mark.parametrize("name", ["jvp", "yvp", "ivp", "kvp", "h1vp", "h2vp"])
def test_fast_derivatives_overflow_as_those_of_special(name):
    orders = np.array([[0], [1], [-2], [300], [-301]])
    for z in np.array([0.0, 1e-200, 0.01]), np.array([0j, 1e-200, 0.01j]):
        got, expected = (getattr(m, name)(orders, z) for m in (fast, special))
        assert_allclose(got.real, expected.real, rtol=1e-14)
        assert_allclose(got.imag, expected.imag, rtol=1e-14)


def test_a_refusal_is_nan():
    assert np.isnan(special.jvp(0, 1.0, n=200_000))
    assert np.isnan(special.yn(2**53 + 1, 1e17))


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda: special.jvp(0, 1, n=-1), ValueError, "n must be at least 0"),
        (lambda: fast.kvp(0, 1, n=0.5), ValueError, "n must be a whole"),
        (lambda: special.jn_zeros(0.5, 1), ValueError, "n must be a whole"),
        (lambda: special.jn_zeros(0, 0), ValueError, "nt must be at least 1"),
        (lambda: special.ai_zeros([3]), TypeError, "nt must be"),
    ],
)
def test_errors_name_the_argument(call, error, words):
    with pytest.raises(error, match=words):
        call()


@BOTH
def test_pandas_and_xarray_keep_their_labels(module):
    series = pd.Series([0.5, 2.0], index=["a", "b"])
    pd.testing.assert_series_equal(module.jv(1, series), scipy.special.jv(1, series))
    orders, x = xarray.DataArray([0, 1], dims="n"), xarray.DataArray([0.5, 2.0, 3.0], dims="x")
    xarray.testing.assert_allclose(module.kv(orders, x), scipy.special.kv(orders, x))


def test_a_dask_array_on_a_cluster_of_processes():
    x = np.linspace(0.5, 30, 400)
    lazy = dask.array.from_array(x, chunks=100)
    results = [special.jv(2, lazy), fast.k0(lazy), special.jvp(1, lazy), fast.jvp(1, lazy, 2)]
    assert all(isinstance(result, dask.array.Array) for result in results)
    local = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "threads_per_worker": 1}
    with (
        distributed.LocalCluster(n_workers=2, processes=True, **local) as cluster,
        distributed.Client(cluster),
    ):
        got = dask.compute(*results)
    expected = [scipy.special.jv(2, x), scipy.special.k0(x), scipy.special.jvp(1, x)]
    expected.append(scipy.special.jvp(1, x, 2))
    assert_allclose(got, expected, rtol=1e-10)
