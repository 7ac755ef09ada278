// The table of functions: one row for each, in the order of the enum Function.
//
//   UNBESSEL_ROW(name, inputs, C forms, (family), traits...)
//
// The name is that of the enumerator, of the command and of the C function. The inputs are a
// Signature. The C forms say whether it exists for mpfr_t (`real`), mpc_t (`complex`) or `both`. The
// family finds its values (families/family.hpp), and the traits are members of FunctionRow
// (catalog/catalog.hpp). Each reader of this file defines the macro to take the columns it needs.

// DLMF 10.2 and 10.25.
UNBESSEL_ROW(j, order_argument, both, (CylinderFamily{Kind::j, Form::plain}),
    .meaning = "J, the Bessel function of the first kind",
    .aliases = "bessel_j cyl_bessel_j jv jn besselj j0=0 j1=1 j0f=0 j1f=1 j0l=0 j1l=1", .has_derivatives = true,
    .real_on = RealOn::whole_axis_at_whole_orders, .parity = Parity::like_order,
    .waves = Waves::bessel, .amplitude = Amplitude::cylinder, .zeros = Function::j_zero)
UNBESSEL_ROW(y, order_argument, both, (CylinderFamily{Kind::y, Form::plain}),
    .meaning = "Y, the Bessel function of the second kind",
    .aliases = "bessel_y cyl_neumann yv yn bessely y0=0 y1=1 y0f=0 y1f=1 y0l=0 y1l=1", .has_derivatives = true,
    .real_on = RealOn::positive_axis, .waves = Waves::bessel, .amplitude = Amplitude::cylinder,
    .zeros = Function::y_zero)
UNBESSEL_ROW(i, order_argument, both, (CylinderFamily{Kind::i, Form::plain}),
    .meaning = "I, the modified Bessel function of the first kind",
    .aliases = "bessel_i cyl_bessel_i iv besseli i0=0 i1=1", .has_derivatives = true,
    .real_on = RealOn::whole_axis_at_whole_orders, .parity = Parity::like_order)
UNBESSEL_ROW(k, order_argument, both, (CylinderFamily{Kind::k, Form::plain}),
    .meaning = "K, the modified Bessel function of the second kind",
    .aliases = "bessel_k cyl_bessel_k kv kn besselk k0=0 k1=1", .has_derivatives = true,
    .real_on = RealOn::positive_axis)
UNBESSEL_ROW(h1, order_argument, complex, (CylinderFamily{Kind::h1, Form::plain}),
    .meaning = "H1 = J + iY, the first Hankel function",
    .aliases = "hankel_1 cyl_hankel_1 hankel1 besselh", .has_derivatives = true,
    .real_on = RealOn::nothing)
UNBESSEL_ROW(h2, order_argument, complex, (CylinderFamily{Kind::h2, Form::plain}),
    .meaning = "H2 = J - iY, the second Hankel function",
    .aliases = "hankel_2 cyl_hankel_2 hankel2", .has_derivatives = true,
    .real_on = RealOn::nothing)

// DLMF 10.47.
UNBESSEL_ROW(sph_j, order_argument, both, (CylinderFamily{Kind::j, Form::spherical}),
    .meaning = "the spherical function j: sqrt(pi / (2z)) times J at order + 1/2",
    .aliases = "sph_bessel_j sph_bessel spherical_jn", .orders = Domain::whole, .has_derivatives = true,
    .order_shift = 0.5, .parity = Parity::like_order, .waves = Waves::bessel,
    .amplitude = Amplitude::spherical, .zeros = Function::j_zero)
UNBESSEL_ROW(sph_y, order_argument, both, (CylinderFamily{Kind::y, Form::spherical}),
    .meaning = "the spherical function y: sqrt(pi / (2z)) times Y at order + 1/2",
    .aliases = "sph_bessel_y sph_neumann spherical_yn", .orders = Domain::whole, .has_derivatives = true,
    .order_shift = 0.5, .parity = Parity::unlike_order, .waves = Waves::bessel,
    .amplitude = Amplitude::spherical, .zeros = Function::y_zero)
UNBESSEL_ROW(sph_i, order_argument, both, (CylinderFamily{Kind::i, Form::spherical}),
    .meaning = "the spherical function i: sqrt(pi / (2z)) times I at order + 1/2",
    .aliases = "sph_bessel_i spherical_in", .orders = Domain::whole, .has_derivatives = true,
    .order_shift = 0.5, .parity = Parity::like_order)
UNBESSEL_ROW(sph_k, order_argument, both, (CylinderFamily{Kind::k, Form::spherical}),
    .meaning = "the spherical function k: sqrt(pi / (2z)) times K at order + 1/2",
    .aliases = "sph_bessel_k spherical_kn", .orders = Domain::whole, .has_derivatives = true,
    .order_shift = 0.5)
UNBESSEL_ROW(sph_h1, order_argument, complex, (CylinderFamily{Kind::h1, Form::spherical}),
    .meaning = "the spherical function h1: sqrt(pi / (2z)) times H1 at order + 1/2",
    .aliases = "sph_hankel_1", .orders = Domain::whole, .has_derivatives = true,
    .order_shift = 0.5, .real_on = RealOn::nothing)
UNBESSEL_ROW(sph_h2, order_argument, complex, (CylinderFamily{Kind::h2, Form::spherical}),
    .meaning = "the spherical function h2: sqrt(pi / (2z)) times H2 at order + 1/2",
    .aliases = "sph_hankel_2", .orders = Domain::whole, .has_derivatives = true,
    .order_shift = 0.5, .real_on = RealOn::nothing)

// First derivatives in the argument.
UNBESSEL_ROW(j_prime, order_argument, both, (CylinderFamily{Kind::j, Form::plain, 1}),
    .meaning = "the derivative of j in the argument",
    .aliases = "bessel_j_prime jvp cyl_bessel_j_prime", .has_derivatives = true,
    .is_slope = true, .real_on = RealOn::whole_axis_at_whole_orders, .parity = Parity::unlike_order,
    .waves = Waves::bessel, .amplitude = Amplitude::cylinder, .zeros = Function::j_prime_zero)
UNBESSEL_ROW(y_prime, order_argument, both, (CylinderFamily{Kind::y, Form::plain, 1}),
    .meaning = "the derivative of y in the argument",
    .aliases = "bessel_y_prime yvp cyl_neumann_prime", .has_derivatives = true,
    .is_slope = true, .real_on = RealOn::positive_axis, .waves = Waves::bessel,
    .amplitude = Amplitude::cylinder, .zeros = Function::y_prime_zero)
UNBESSEL_ROW(i_prime, order_argument, both, (CylinderFamily{Kind::i, Form::plain, 1}),
    .meaning = "the derivative of i in the argument",
    .aliases = "bessel_i_prime ivp cyl_bessel_i_prime", .has_derivatives = true,
    .is_slope = true, .real_on = RealOn::whole_axis_at_whole_orders, .parity = Parity::unlike_order)
UNBESSEL_ROW(k_prime, order_argument, both, (CylinderFamily{Kind::k, Form::plain, 1}),
    .meaning = "the derivative of k in the argument",
    .aliases = "bessel_k_prime kvp cyl_bessel_k_prime", .has_derivatives = true,
    .is_slope = true, .real_on = RealOn::positive_axis)
UNBESSEL_ROW(h1_prime, order_argument, complex, (CylinderFamily{Kind::h1, Form::plain, 1}),
    .meaning = "the derivative of h1 in the argument",
    .aliases = "hankel_1_prime h1vp", .has_derivatives = true,
    .is_slope = true, .real_on = RealOn::nothing)
UNBESSEL_ROW(h2_prime, order_argument, complex, (CylinderFamily{Kind::h2, Form::plain, 1}),
    .meaning = "the derivative of h2 in the argument",
    .aliases = "hankel_2_prime h2vp", .has_derivatives = true,
    .is_slope = true, .real_on = RealOn::nothing)
UNBESSEL_ROW(sph_j_prime, order_argument, both, (CylinderFamily{Kind::j, Form::spherical, 1}),
    .meaning = "the derivative of sph_j in the argument",
    .aliases = "sph_bessel_j_prime sph_bessel_prime", .orders = Domain::whole, .has_derivatives = true,
    .order_shift = 0.5, .is_slope = true, .parity = Parity::unlike_order, .waves = Waves::bessel,
    .amplitude = Amplitude::spherical)
UNBESSEL_ROW(sph_y_prime, order_argument, both, (CylinderFamily{Kind::y, Form::spherical, 1}),
    .meaning = "the derivative of sph_y in the argument",
    .aliases = "sph_bessel_y_prime sph_neumann_prime", .orders = Domain::whole, .has_derivatives = true,
    .order_shift = 0.5, .is_slope = true, .parity = Parity::like_order, .waves = Waves::bessel,
    .amplitude = Amplitude::spherical)
UNBESSEL_ROW(sph_i_prime, order_argument, both, (CylinderFamily{Kind::i, Form::spherical, 1}),
    .meaning = "the derivative of sph_i in the argument",
    .aliases = "sph_bessel_i_prime", .orders = Domain::whole, .has_derivatives = true,
    .order_shift = 0.5, .is_slope = true, .parity = Parity::unlike_order)
UNBESSEL_ROW(sph_k_prime, order_argument, both, (CylinderFamily{Kind::k, Form::spherical, 1}),
    .meaning = "the derivative of sph_k in the argument",
    .aliases = "sph_bessel_k_prime", .orders = Domain::whole, .has_derivatives = true,
    .order_shift = 0.5, .is_slope = true)
UNBESSEL_ROW(sph_h1_prime, order_argument, complex, (CylinderFamily{Kind::h1, Form::spherical, 1}),
    .meaning = "the derivative of sph_h1 in the argument",
    .aliases = "sph_hankel_1_prime", .orders = Domain::whole, .has_derivatives = true,
    .order_shift = 0.5, .is_slope = true, .real_on = RealOn::nothing)
UNBESSEL_ROW(sph_h2_prime, order_argument, complex, (CylinderFamily{Kind::h2, Form::spherical, 1}),
    .meaning = "the derivative of sph_h2 in the argument",
    .aliases = "sph_hankel_2_prime", .orders = Domain::whole, .has_derivatives = true,
    .order_shift = 0.5, .is_slope = true, .real_on = RealOn::nothing)

// Without their exponential growth or decay.
UNBESSEL_ROW(j_scaled, order_argument, both, (CylinderFamily{Kind::j, Form::scaled}),
    .meaning = "J times exp(-|Im z|)",
    .aliases = "bessel_j_scaled jve",
    .real_on = RealOn::whole_axis_at_whole_orders, .parity = Parity::like_order,
    .waves = Waves::bessel, .amplitude = Amplitude::cylinder, .zeros = Function::j_zero)
UNBESSEL_ROW(y_scaled, order_argument, both, (CylinderFamily{Kind::y, Form::scaled}),
    .meaning = "Y times exp(-|Im z|)",
    .aliases = "bessel_y_scaled yve",
    .real_on = RealOn::positive_axis, .waves = Waves::bessel, .amplitude = Amplitude::cylinder,
    .zeros = Function::y_zero)
UNBESSEL_ROW(i_scaled, order_argument, both, (CylinderFamily{Kind::i, Form::scaled}),
    .meaning = "I times exp(-|Re z|)",
    .aliases = "bessel_i_scaled ive i0e=0 i1e=1",
    .real_on = RealOn::whole_axis_at_whole_orders, .parity = Parity::like_order)
UNBESSEL_ROW(k_scaled, order_argument, both, (CylinderFamily{Kind::k, Form::scaled}),
    .meaning = "K times exp(z)",
    .aliases = "bessel_k_scaled kve k0e=0 k1e=1",
    .real_on = RealOn::positive_axis)
UNBESSEL_ROW(h1_scaled, order_argument, complex, (CylinderFamily{Kind::h1, Form::scaled}),
    .meaning = "H1 times exp(-iz)",
    .aliases = "hankel_1_scaled hankel1e",
    .real_on = RealOn::nothing)
UNBESSEL_ROW(h2_scaled, order_argument, complex, (CylinderFamily{Kind::h2, Form::scaled}),
    .meaning = "H2 times exp(iz)",
    .aliases = "hankel_2_scaled hankel2e",
    .real_on = RealOn::nothing)
UNBESSEL_ROW(log_i, order_argument, real, (CylinderFamily{Kind::i, Form::logarithm}),
    .meaning = "the logarithm of I, at real inputs where I is positive",
    .aliases = "log_bessel_i", .orders = Domain::real, .arguments = Domain::real,
    .amplitude = Amplitude::one)
UNBESSEL_ROW(log_k, order_argument, real, (CylinderFamily{Kind::k, Form::logarithm}),
    .meaning = "the logarithm of K, at real inputs where K is positive",
    .aliases = "log_bessel_k", .orders = Domain::real, .arguments = Domain::real,
    .amplitude = Amplitude::one)

// DLMF 10.15 and 10.38.
UNBESSEL_ROW(j_dnu, order_argument, both, (CylinderFamily{Kind::j, Form::order_derivative}),
    .meaning = "the derivative of J in the order",
    .aliases = "bessel_j_dnu",
    .real_on = RealOn::positive_axis, .waves = Waves::bessel, .amplitude = Amplitude::cylinder)
UNBESSEL_ROW(y_dnu, order_argument, both, (CylinderFamily{Kind::y, Form::order_derivative}),
    .meaning = "the derivative of Y in the order",
    .aliases = "bessel_y_dnu",
    .real_on = RealOn::positive_axis, .waves = Waves::bessel, .amplitude = Amplitude::cylinder)
UNBESSEL_ROW(i_dnu, order_argument, both, (CylinderFamily{Kind::i, Form::order_derivative}),
    .meaning = "the derivative of I in the order",
    .aliases = "bessel_i_dnu",
    .real_on = RealOn::positive_axis)
UNBESSEL_ROW(k_dnu, order_argument, both, (CylinderFamily{Kind::k, Form::order_derivative}),
    .meaning = "the derivative of K in the order",
    .aliases = "bessel_k_dnu",
    .is_odd_in_order = true, .real_on = RealOn::positive_axis)

// DLMF 10.21.
UNBESSEL_ROW(j_zero, order_index, real, (CylinderFamily{Kind::j, Form::zero}),
    .meaning = "a positive zero of J, counted from 1",
    .aliases = "bessel_j_zero cyl_bessel_j_zero besseljzero", .orders = Domain::real, .arguments = Domain::whole)
UNBESSEL_ROW(y_zero, order_index, real, (CylinderFamily{Kind::y, Form::zero}),
    .meaning = "a positive zero of Y, counted from 1",
    .aliases = "bessel_y_zero cyl_neumann_zero besselyzero", .orders = Domain::real, .arguments = Domain::whole)
UNBESSEL_ROW(j_prime_zero, order_index, real, (SlopeZeroFamily{}),
    .meaning = "a positive zero of J' at an order >= 0; the first zero of J0' is 0",
    .aliases = "bessel_j_prime_zero", .orders = Domain::real, .arguments = Domain::whole,
    .takes_negative_orders = false)
UNBESSEL_ROW(y_prime_zero, order_index, real, (CylinderFamily{Kind::y, Form::zero, 1}),
    .meaning = "a positive zero of Y' at an order >= 0",
    .aliases = "bessel_y_prime_zero", .orders = Domain::real, .arguments = Domain::whole,
    .takes_negative_orders = false)

// DLMF 9.2 and 9.9. Here zeta = (2/3) z sqrt(z).
UNBESSEL_ROW(airy_ai, argument, both, (AiryFamily{Airy::ai, 0}),
    .meaning = "Ai, the Airy function of the first kind",
    .aliases = "ai airyai", .has_derivatives = true,
    .waves = Waves::airy, .amplitude = Amplitude::modulus, .companion = Function::airy_bi,
    .zeros = Function::airy_ai_zero)
UNBESSEL_ROW(airy_bi, argument, both, (AiryFamily{Airy::bi, 0}),
    .meaning = "Bi, the Airy function of the second kind",
    .aliases = "bi airybi", .has_derivatives = true,
    .waves = Waves::airy, .amplitude = Amplitude::modulus, .companion = Function::airy_ai,
    .zeros = Function::airy_bi_zero)
UNBESSEL_ROW(airy_ai_prime, argument, both, (AiryFamily{Airy::ai, 1}),
    .meaning = "the derivative of Ai",
    .aliases = "aip", .has_derivatives = true,
    .is_slope = true, .waves = Waves::airy, .amplitude = Amplitude::modulus,
    .companion = Function::airy_bi_prime, .zeros = Function::airy_ai_prime_zero)
UNBESSEL_ROW(airy_bi_prime, argument, both, (AiryFamily{Airy::bi, 1}),
    .meaning = "the derivative of Bi",
    .aliases = "bip", .has_derivatives = true,
    .is_slope = true, .waves = Waves::airy, .amplitude = Amplitude::modulus,
    .companion = Function::airy_ai_prime, .zeros = Function::airy_bi_prime_zero)
UNBESSEL_ROW(airy_ai_scaled, argument, both, (AiryFamily{Airy::ai, 0, AiryScale::scaled}),
    .meaning = "Ai times exp(zeta), with zeta = (2/3) z sqrt(z)",
    .aliases = "eai",
    .real_on = RealOn::positive_axis, .waves = Waves::airy, .amplitude = Amplitude::modulus,
    .companion = Function::airy_bi_scaled, .zeros = Function::airy_ai_zero)
UNBESSEL_ROW(airy_bi_scaled, argument, both, (AiryFamily{Airy::bi, 0, AiryScale::scaled}),
    .meaning = "Bi times exp(-|Re zeta|), with zeta = (2/3) z sqrt(z)",
    .aliases = "ebi",
    .waves = Waves::airy, .amplitude = Amplitude::modulus, .companion = Function::airy_ai_scaled,
    .zeros = Function::airy_bi_zero)
UNBESSEL_ROW(airy_ai_prime_scaled, argument, both, (AiryFamily{Airy::ai, 1, AiryScale::scaled}),
    .meaning = "Ai' times exp(zeta), with zeta = (2/3) z sqrt(z)",
    .aliases = "eaip",
    .real_on = RealOn::positive_axis, .waves = Waves::airy, .amplitude = Amplitude::modulus,
    .companion = Function::airy_bi_prime_scaled, .zeros = Function::airy_ai_prime_zero)
UNBESSEL_ROW(airy_bi_prime_scaled, argument, both, (AiryFamily{Airy::bi, 1, AiryScale::scaled}),
    .meaning = "Bi' times exp(-|Re zeta|), with zeta = (2/3) z sqrt(z)",
    .aliases = "ebip",
    .waves = Waves::airy, .amplitude = Amplitude::modulus,
    .companion = Function::airy_ai_prime_scaled, .zeros = Function::airy_bi_prime_zero)
UNBESSEL_ROW(airy_ai_zero, index, real, (AiryZeroFamily{Airy::ai, 0}),
    .meaning = "a real zero of Ai, counted from 1 at the one nearest 0",
    .aliases = "airyaizero", .arguments = Domain::whole)
UNBESSEL_ROW(airy_bi_zero, index, real, (AiryZeroFamily{Airy::bi, 0}),
    .meaning = "a real zero of Bi, counted from 1 at the one nearest 0",
    .aliases = "airybizero", .arguments = Domain::whole)
UNBESSEL_ROW(airy_ai_prime_zero, index, real, (AiryZeroFamily{Airy::ai, 1}),
    .meaning = "a real zero of Ai', counted from 1 at the one nearest 0",
    .aliases = "", .arguments = Domain::whole)
UNBESSEL_ROW(airy_bi_prime_zero, index, real, (AiryZeroFamily{Airy::bi, 1}),
    .meaning = "a real zero of Bi', counted from 1 at the one nearest 0",
    .aliases = "", .arguments = Domain::whole)

// Riccati-Bessel functions.
UNBESSEL_ROW(riccati_j, order_argument, both, (RiccatiFamily{Kind::j, 0}),
    .meaning = "the Riccati-Bessel function: z times sph_j",
    .aliases = "riccati_bessel_j riccati_jn", .orders = Domain::whole, .order_shift = 0.5,
    .parity = Parity::unlike_order, .waves = Waves::bessel, .amplitude = Amplitude::riccati,
    .zeros = Function::j_zero)
UNBESSEL_ROW(riccati_y, order_argument, both, (RiccatiFamily{Kind::y, 0}),
    .meaning = "the Riccati-Bessel function: z times sph_y",
    .aliases = "riccati_bessel_y riccati_yn", .orders = Domain::whole, .order_shift = 0.5,
    .parity = Parity::like_order, .waves = Waves::bessel, .amplitude = Amplitude::riccati,
    .zeros = Function::y_zero)
UNBESSEL_ROW(riccati_h1, order_argument, complex, (RiccatiFamily{Kind::h1, 0}),
    .meaning = "the Riccati-Bessel function: z times sph_h1",
    .aliases = "riccati_hankel_1", .orders = Domain::whole, .order_shift = 0.5,
    .real_on = RealOn::nothing)
UNBESSEL_ROW(riccati_h2, order_argument, complex, (RiccatiFamily{Kind::h2, 0}),
    .meaning = "the Riccati-Bessel function: z times sph_h2",
    .aliases = "riccati_hankel_2", .orders = Domain::whole, .order_shift = 0.5,
    .real_on = RealOn::nothing)
UNBESSEL_ROW(riccati_j_prime, order_argument, both, (RiccatiFamily{Kind::j, 1}),
    .meaning = "the derivative of riccati_j in the argument",
    .aliases = "riccati_bessel_j_prime", .orders = Domain::whole, .order_shift = 0.5,
    .is_slope = true, .parity = Parity::like_order, .waves = Waves::bessel,
    .amplitude = Amplitude::riccati)
UNBESSEL_ROW(riccati_y_prime, order_argument, both, (RiccatiFamily{Kind::y, 1}),
    .meaning = "the derivative of riccati_y in the argument",
    .aliases = "riccati_bessel_y_prime", .orders = Domain::whole, .order_shift = 0.5,
    .is_slope = true, .parity = Parity::unlike_order, .waves = Waves::bessel,
    .amplitude = Amplitude::riccati)
UNBESSEL_ROW(riccati_h1_prime, order_argument, complex, (RiccatiFamily{Kind::h1, 1}),
    .meaning = "the derivative of riccati_h1 in the argument",
    .aliases = "riccati_hankel_1_prime", .orders = Domain::whole, .order_shift = 0.5,
    .is_slope = true, .real_on = RealOn::nothing)
UNBESSEL_ROW(riccati_h2_prime, order_argument, complex, (RiccatiFamily{Kind::h2, 1}),
    .meaning = "the derivative of riccati_h2 in the argument",
    .aliases = "riccati_hankel_2_prime", .orders = Domain::whole, .order_shift = 0.5,
    .is_slope = true, .real_on = RealOn::nothing)

// The spherical functions without their exponential growth or decay.
UNBESSEL_ROW(sph_j_scaled, order_argument, both, (ScaledSphericalFamily{Kind::j}),
    .meaning = "sph_j times exp(-|Im z|)",
    .aliases = "sph_bessel_j_scaled", .orders = Domain::whole, .order_shift = 0.5,
    .parity = Parity::like_order, .waves = Waves::bessel, .amplitude = Amplitude::spherical,
    .zeros = Function::j_zero)
UNBESSEL_ROW(sph_y_scaled, order_argument, both, (ScaledSphericalFamily{Kind::y}),
    .meaning = "sph_y times exp(-|Im z|)",
    .aliases = "sph_bessel_y_scaled", .orders = Domain::whole, .order_shift = 0.5,
    .parity = Parity::unlike_order, .waves = Waves::bessel, .amplitude = Amplitude::spherical,
    .zeros = Function::y_zero)
UNBESSEL_ROW(sph_i_scaled, order_argument, both, (ScaledSphericalFamily{Kind::i}),
    .meaning = "sph_i times exp(-|Re z|)",
    .aliases = "sph_bessel_i_scaled", .orders = Domain::whole, .order_shift = 0.5,
    .parity = Parity::like_order)
UNBESSEL_ROW(sph_k_scaled, order_argument, both, (ScaledSphericalFamily{Kind::k}),
    .meaning = "sph_k times exp(z)",
    .aliases = "sph_bessel_k_scaled", .orders = Domain::whole, .order_shift = 0.5)
UNBESSEL_ROW(sph_h1_scaled, order_argument, complex, (ScaledSphericalFamily{Kind::h1}),
    .meaning = "sph_h1 times exp(-iz)",
    .aliases = "sph_hankel_1_scaled", .orders = Domain::whole, .order_shift = 0.5,
    .real_on = RealOn::nothing)
UNBESSEL_ROW(sph_h2_scaled, order_argument, complex, (ScaledSphericalFamily{Kind::h2}),
    .meaning = "sph_h2 times exp(iz)",
    .aliases = "sph_hankel_2_scaled", .orders = Domain::whole, .order_shift = 0.5,
    .real_on = RealOn::nothing)

// Ratios of neighbouring orders, and logarithmic derivatives.
UNBESSEL_ROW(j_ratio, order_argument, both, (QuotientFamily{Kind::j, QuotientForm::ratio}),
    .meaning = "J at order + 1, over J at the order",
    .aliases = "bessel_j_ratio", .parity = Parity::odd, .waves = Waves::poles,
    .amplitude = Amplitude::one)
UNBESSEL_ROW(y_ratio, order_argument, both, (QuotientFamily{Kind::y, QuotientForm::ratio}),
    .meaning = "Y at order + 1, over Y at the order",
    .aliases = "bessel_y_ratio", .real_on = RealOn::positive_axis, .waves = Waves::poles,
    .amplitude = Amplitude::one)
UNBESSEL_ROW(i_ratio, order_argument, both, (QuotientFamily{Kind::i, QuotientForm::ratio}),
    .meaning = "I at order + 1, over I at the order",
    .aliases = "bessel_i_ratio", .parity = Parity::odd)
UNBESSEL_ROW(k_ratio, order_argument, both, (QuotientFamily{Kind::k, QuotientForm::ratio}),
    .meaning = "K at order + 1, over K at the order",
    .aliases = "bessel_k_ratio", .real_on = RealOn::positive_axis)
UNBESSEL_ROW(h1_ratio, order_argument, complex, (QuotientFamily{Kind::h1, QuotientForm::ratio}),
    .meaning = "H1 at order + 1, over H1 at the order",
    .aliases = "hankel_1_ratio", .real_on = RealOn::nothing)
UNBESSEL_ROW(h2_ratio, order_argument, complex, (QuotientFamily{Kind::h2, QuotientForm::ratio}),
    .meaning = "H2 at order + 1, over H2 at the order",
    .aliases = "hankel_2_ratio", .real_on = RealOn::nothing)
UNBESSEL_ROW(i_ratio_c, order_argument, real, (QuotientFamily{Kind::i, QuotientForm::complement}),
    .meaning = "1 - i_ratio, at real inputs",
    .aliases = "bessel_i_ratio_c", .orders = Domain::real, .arguments = Domain::real)
UNBESSEL_ROW(j_logderiv, order_argument, both, (QuotientFamily{Kind::j, QuotientForm::cylinder}),
    .meaning = "the derivative of j in the argument, over j",
    .aliases = "bessel_j_logderiv", .parity = Parity::odd, .waves = Waves::poles,
    .amplitude = Amplitude::one)
UNBESSEL_ROW(y_logderiv, order_argument, both, (QuotientFamily{Kind::y, QuotientForm::cylinder}),
    .meaning = "the derivative of y in the argument, over y",
    .aliases = "bessel_y_logderiv", .real_on = RealOn::positive_axis, .waves = Waves::poles,
    .amplitude = Amplitude::one)
UNBESSEL_ROW(i_logderiv, order_argument, both, (QuotientFamily{Kind::i, QuotientForm::cylinder}),
    .meaning = "the derivative of i in the argument, over i",
    .aliases = "bessel_i_logderiv", .parity = Parity::odd)
UNBESSEL_ROW(k_logderiv, order_argument, both, (QuotientFamily{Kind::k, QuotientForm::cylinder}),
    .meaning = "the derivative of k in the argument, over k",
    .aliases = "bessel_k_logderiv", .real_on = RealOn::positive_axis)
UNBESSEL_ROW(h1_logderiv, order_argument, complex, (QuotientFamily{Kind::h1, QuotientForm::cylinder}),
    .meaning = "the derivative of h1 in the argument, over h1",
    .aliases = "hankel_1_logderiv", .real_on = RealOn::nothing)
UNBESSEL_ROW(h2_logderiv, order_argument, complex, (QuotientFamily{Kind::h2, QuotientForm::cylinder}),
    .meaning = "the derivative of h2 in the argument, over h2",
    .aliases = "hankel_2_logderiv", .real_on = RealOn::nothing)
UNBESSEL_ROW(sph_j_logderiv, order_argument, both, (QuotientFamily{Kind::j, QuotientForm::spherical}),
    .meaning = "the derivative of sph_j in the argument, over sph_j",
    .aliases = "sph_bessel_j_logderiv", .orders = Domain::whole, .order_shift = 0.5,
    .parity = Parity::odd, .waves = Waves::poles, .amplitude = Amplitude::one)
UNBESSEL_ROW(sph_y_logderiv, order_argument, both, (QuotientFamily{Kind::y, QuotientForm::spherical}),
    .meaning = "the derivative of sph_y in the argument, over sph_y",
    .aliases = "sph_bessel_y_logderiv", .orders = Domain::whole, .order_shift = 0.5,
    .parity = Parity::odd, .waves = Waves::poles, .amplitude = Amplitude::one)
UNBESSEL_ROW(sph_i_logderiv, order_argument, both, (QuotientFamily{Kind::i, QuotientForm::spherical}),
    .meaning = "the derivative of sph_i in the argument, over sph_i",
    .aliases = "sph_bessel_i_logderiv", .orders = Domain::whole, .order_shift = 0.5,
    .parity = Parity::odd)
UNBESSEL_ROW(sph_k_logderiv, order_argument, both, (QuotientFamily{Kind::k, QuotientForm::spherical}),
    .meaning = "the derivative of sph_k in the argument, over sph_k",
    .aliases = "sph_bessel_k_logderiv", .orders = Domain::whole, .order_shift = 0.5)
UNBESSEL_ROW(sph_h1_logderiv, order_argument, complex, (QuotientFamily{Kind::h1, QuotientForm::spherical}),
    .meaning = "the derivative of sph_h1 in the argument, over sph_h1",
    .aliases = "sph_hankel_1_logderiv", .orders = Domain::whole, .order_shift = 0.5,
    .real_on = RealOn::nothing)
UNBESSEL_ROW(sph_h2_logderiv, order_argument, complex, (QuotientFamily{Kind::h2, QuotientForm::spherical}),
    .meaning = "the derivative of sph_h2 in the argument, over sph_h2",
    .aliases = "sph_hankel_2_logderiv", .orders = Domain::whole, .order_shift = 0.5,
    .real_on = RealOn::nothing)
UNBESSEL_ROW(riccati_j_logderiv, order_argument, both, (QuotientFamily{Kind::j, QuotientForm::riccati}),
    .meaning = "the derivative of riccati_j in the argument, over riccati_j",
    .aliases = "riccati_bessel_j_logderiv", .orders = Domain::whole, .order_shift = 0.5,
    .parity = Parity::odd, .waves = Waves::poles, .amplitude = Amplitude::one)
UNBESSEL_ROW(riccati_y_logderiv, order_argument, both, (QuotientFamily{Kind::y, QuotientForm::riccati}),
    .meaning = "the derivative of riccati_y in the argument, over riccati_y",
    .aliases = "riccati_bessel_y_logderiv", .orders = Domain::whole, .order_shift = 0.5,
    .parity = Parity::odd, .waves = Waves::poles, .amplitude = Amplitude::one)
UNBESSEL_ROW(riccati_h1_logderiv, order_argument, complex, (QuotientFamily{Kind::h1, QuotientForm::riccati}),
    .meaning = "the derivative of riccati_h1 in the argument, over riccati_h1",
    .aliases = "riccati_hankel_1_logderiv", .orders = Domain::whole, .order_shift = 0.5,
    .real_on = RealOn::nothing)
UNBESSEL_ROW(riccati_h2_logderiv, order_argument, complex, (QuotientFamily{Kind::h2, QuotientForm::riccati}),
    .meaning = "the derivative of riccati_h2 in the argument, over riccati_h2",
    .aliases = "riccati_hankel_2_logderiv", .orders = Domain::whole, .order_shift = 0.5,
    .real_on = RealOn::nothing)

// DLMF 10.58 and 10.21(x).
UNBESSEL_ROW(sph_j_zero, order_index, real, (SphericalZeroFamily{Kind::j, 0}),
    .meaning = "a positive zero of sph_j, counted from 1",
    .aliases = "sph_bessel_j_zero", .orders = Domain::whole, .arguments = Domain::whole,
    .order_shift = 0.5)
UNBESSEL_ROW(sph_y_zero, order_index, real, (SphericalZeroFamily{Kind::y, 0}),
    .meaning = "a positive zero of sph_y, counted from 1",
    .aliases = "sph_bessel_y_zero", .orders = Domain::whole, .arguments = Domain::whole,
    .order_shift = 0.5)
UNBESSEL_ROW(sph_j_prime_zero, order_index, real, (SphericalZeroFamily{Kind::j, 1}),
    .meaning = "a positive zero of sph_j_prime at an order >= 0; at order 0 the first is 0",
    .aliases = "sph_bessel_j_prime_zero", .orders = Domain::whole, .arguments = Domain::whole,
    .takes_negative_orders = false, .order_shift = 0.5)
UNBESSEL_ROW(sph_y_prime_zero, order_index, real, (SphericalZeroFamily{Kind::y, 1}),
    .meaning = "a positive zero of sph_y_prime at an order >= 0",
    .aliases = "sph_bessel_y_prime_zero", .orders = Domain::whole, .arguments = Domain::whole,
    .takes_negative_orders = false, .order_shift = 0.5)
UNBESSEL_ROW(cross_zero, order_parameter_index, real, (CrossZeroFamily{}),
    .meaning = "a positive zero of J(x) Y(ratio x) - Y(x) J(ratio x), counted from 1; the parameter is the ratio",
    .aliases = "", .orders = Domain::real, .arguments = Domain::whole)

// DLMF 10.61.
UNBESSEL_ROW(ber, order_argument, real, (KelvinFamily{Kelvin::ber, 0}),
    .meaning = "the Kelvin function ber: the real part of J at x exp(3 pi i / 4)",
    .aliases = "kelvin_ber", .orders = Domain::real, .arguments = Domain::real,
    .real_on = RealOn::positive_axis, .waves = Waves::kelvin, .amplitude = Amplitude::modulus,
    .companion = Function::bei)
UNBESSEL_ROW(bei, order_argument, real, (KelvinFamily{Kelvin::bei, 0}),
    .meaning = "the Kelvin function bei: the imaginary part of J at x exp(3 pi i / 4)",
    .aliases = "kelvin_bei", .orders = Domain::real, .arguments = Domain::real,
    .real_on = RealOn::positive_axis, .waves = Waves::kelvin, .amplitude = Amplitude::modulus,
    .companion = Function::ber)
UNBESSEL_ROW(ker, order_argument, real, (KelvinFamily{Kelvin::ker, 0}),
    .meaning = "the Kelvin function ker: the real part of exp(-pi i order / 2) K at x exp(pi i / 4)",
    .aliases = "kelvin_ker", .orders = Domain::real, .arguments = Domain::real,
    .real_on = RealOn::positive_axis, .waves = Waves::kelvin, .amplitude = Amplitude::modulus,
    .companion = Function::kei)
UNBESSEL_ROW(kei, order_argument, real, (KelvinFamily{Kelvin::kei, 0}),
    .meaning = "the Kelvin function kei: the imaginary part of exp(-pi i order / 2) K at x exp(pi i / 4)",
    .aliases = "kelvin_kei", .orders = Domain::real, .arguments = Domain::real,
    .real_on = RealOn::positive_axis, .waves = Waves::kelvin, .amplitude = Amplitude::modulus,
    .companion = Function::ker)
UNBESSEL_ROW(ber_prime, order_argument, real, (KelvinFamily{Kelvin::ber, 1}),
    .meaning = "the derivative of ber in the argument",
    .aliases = "berp=0 kelvin_ber_prime", .orders = Domain::real, .arguments = Domain::real,
    .is_slope = true, .real_on = RealOn::positive_axis, .waves = Waves::kelvin,
    .amplitude = Amplitude::modulus, .companion = Function::bei_prime)
UNBESSEL_ROW(bei_prime, order_argument, real, (KelvinFamily{Kelvin::bei, 1}),
    .meaning = "the derivative of bei in the argument",
    .aliases = "beip=0 kelvin_bei_prime", .orders = Domain::real, .arguments = Domain::real,
    .is_slope = true, .real_on = RealOn::positive_axis, .waves = Waves::kelvin,
    .amplitude = Amplitude::modulus, .companion = Function::ber_prime)
UNBESSEL_ROW(ker_prime, order_argument, real, (KelvinFamily{Kelvin::ker, 1}),
    .meaning = "the derivative of ker in the argument",
    .aliases = "kerp=0 kelvin_ker_prime", .orders = Domain::real, .arguments = Domain::real,
    .is_slope = true, .real_on = RealOn::positive_axis, .waves = Waves::kelvin,
    .amplitude = Amplitude::modulus, .companion = Function::kei_prime)
UNBESSEL_ROW(kei_prime, order_argument, real, (KelvinFamily{Kelvin::kei, 1}),
    .meaning = "the derivative of kei in the argument",
    .aliases = "keip=0 kelvin_kei_prime", .orders = Domain::real, .arguments = Domain::real,
    .is_slope = true, .real_on = RealOn::positive_axis, .waves = Waves::kelvin,
    .amplitude = Amplitude::modulus, .companion = Function::ker_prime)

// DLMF 11.2.
UNBESSEL_ROW(struve_h, order_argument, both, (StruveFamily{Struve::h}),
    .meaning = "H, the Struve function",
    .aliases = "struve struveh", .real_on = RealOn::whole_axis_at_whole_orders,
    .parity = Parity::unlike_order)
UNBESSEL_ROW(struve_l, order_argument, both, (StruveFamily{Struve::l}),
    .meaning = "L, the modified Struve function",
    .aliases = "modstruve struvel", .real_on = RealOn::whole_axis_at_whole_orders,
    .parity = Parity::unlike_order)
UNBESSEL_ROW(struve_k, order_argument, both, (StruveFamily{Struve::k}),
    .meaning = "the Struve function H, less Y",
    .aliases = "struvek", .real_on = RealOn::positive_axis)
UNBESSEL_ROW(struve_m, order_argument, both, (StruveFamily{Struve::m}),
    .meaning = "the modified Struve function L, less I",
    .aliases = "struvem", .real_on = RealOn::whole_axis_at_whole_orders)
