// Written by unbessel-fast-tables (tools/generate/fast). Do not edit.

// Where the polynomial pieces lie.
inline constexpr double kPiecesStart = 0x1p-5;
inline constexpr int kOctaveBits = 3;
inline constexpr double kUniformStart = 0x1p+2;
inline constexpr double kPieceWidth = 0x1p-1;
inline constexpr double kOscillatingEnd = 0x1p+7;
inline constexpr double kModifiedEnd = 0x1p+3;
inline constexpr int kPieceColumns = 16;

// In powers of q = +-x^2/4: the series of J and I from its second term.
UNBESSEL_TABLE double kRegularSeries[2][4] = {
{0x1p+0, 0x1p-2, 0x1.c71c71c71c71cp-6, 0x1.c71c71c71c71cp-10},
{0x1p-1, 0x1.5555555555555p-4, 0x1.c71c71c71c71cp-8, 0x1.6c16c16c16c17p-12}};

// The series of harmonic numbers in Y and K.
UNBESSEL_TABLE double kHarmonicSeries[2][5] = {
{0x0p+0, 0x1p+0, 0x1.8p-2, 0x1.a12f684bda12fp-5,
 0x1.da12f684bda13p-9},
{0x1p-1, 0x1.4p-1, 0x1.1c71c71c71c72p-3, 0x1.bda12f684bda1p-7,
 0x1.8d76b5493271p-11}};

// x times the phase's drift, in quarter turns and powers of 1/x^2, as pairs.
inline constexpr int kPhaseTerms = 12;
UNBESSEL_TABLE double kPhase[2][12][2] = {
{
{-0x1.45f306dc9c883p-4, 0x1.6b01ec5417056p-58},
{0x1.5387d1d078633p-5, -0x1.f44401af2ff5fp-60},
{-0x1.113cb98d559e2p-3, -0x1.454c30171be6ep-57},
{0x1.0af6967326b62p+0, 0x1.a182178894bffp-55},
{-0x1.de3b3b6ccd131p+3, 0x1.6b68e26b94fe7p-51},
{0x1.54ffd51d04b57p+8, -0x1.014c8c0188af6p-47},
{-0x1.62dc84fcc3a89p+13, 0x1.296157bacfb84p-42},
{0x1.fbc3dd6333237p+18, -0x1.424a7ada74fdfp-37},
{-0x1.de3fc2daf682fp+24, -0x1.d7cbfbc09517fp-31},
{0x1.1eda37f5ac579p+31, -0x1.d882f5c879bfep-24},
{-0x1.ab01dab7416eap+37, -0x1.9ab6edfde62f2p-17},
{0x1.8232f4ae97feap+44, -0x1.7fd0bd9313c3bp-10}},
{
{0x1.e8ec8a4aeacc4p-3, -0x1.041713f11440cp-60},
{-0x1.abcef9018d72bp-4, -0x1.e38d79d1a1c8fp-58},
{0x1.e3938d947f6ep-3, 0x1.cc7d17f816e46p-58},
{-0x1.8226dd2a5766ap+0, 0x1.fca8d642d1e55p-54},
{0x1.37ef020761ebfp+4, -0x1.0e4a40a695d6p-50},
{-0x1.a3a67d110f87ep+8, -0x1.009278b4b06acp-49},
{0x1.a4e438ffe117ep+13, -0x1.65d260d6952f9p-41},
{-0x1.258cb727c8fc7p+19, 0x1.45e6e6960c436p-40},
{0x1.0f5c5278a9fd1p+25, -0x1.4a1eb6d2bb043p-30},
{-0x1.40e11452177c2p+31, 0x1.3dcbf2581656fp-24},
{0x1.d83ebc06c4769p+37, 0x1.8bc5b6f2cd3p-18},
{-0x1.a72b84f41b2cdp+44, 0x1.78766d0c721p-10}}};

// The modulus over sqrt(2/(pi x)) in powers of 1/x^2, from its second term.
UNBESSEL_TABLE double kModulus[2][5] = {
{-0x1p-4, 0x1.a8p-4, -0x1.15fp-1, 0x1.765118p+2,
 -0x1.ab8c13b8p+6},
{0x1.8p-3, -0x1.8cp-3, 0x1.9c5p-1, -0x1.ef5b68p+2,
 0x1.09860dd4p+7}};

// x (I or K over its leading term - 1), in powers of 2 kModifiedEnd/x - 1.
UNBESSEL_TABLE double kLargeI[2][30] = {
{0x1.09a68756bf9f9p-3, 0x1.4c06a6e40fab9p-8, 0x1.a00c5c5282932p-12, 0x1.a482352fa0cap-15,
 0x1.3ad50f795c71ap-17, 0x1.5557c3cfaa3c6p-19, 0x1.107ea13792f5fp-20, 0x1.2db995a0d4be2p-21,
 0x1.4426d16c77267p-22, 0x1.e65067bae86bp-30, -0x1.21f220d68bc1bp-22, -0x1.237c44fbdbe9bp-22,
 0x1.75bd94b5809dcp-25, 0x1.256d3408f46dfp-22, 0x1.06a1b569e8ce3p-24, -0x1.fed1a8c537cacp-23,
 -0x1.6b521991d71dbp-24, 0x1.c864d5f70bd58p-23, 0x1.3354deb77f63ep-24, -0x1.8ab4b8c5d6d03p-23,
 -0x1.8bc7e7d62c724p-25, 0x1.2755c31da9b4cp-23, 0x1.82a0f46d8d791p-26, -0x1.59cb7ab6f45a6p-24,
 -0x1.0d1d90c3cd44fp-27, 0x1.1fc4b4e222882p-25, 0x1.d8a7528cec24ep-30, -0x1.2a3cc92256706p-27,
 -0x1.875fcf4cde6e6p-33, 0x1.1f0ba66f16759p-30},
{-0x1.87f38c566a2fap-2, -0x1.0e673e2d5bd1bp-7, -0x1.1b71c8f1901efp-11, -0x1.062ee323c5261p-14,
 -0x1.73d6c8d5fd5f9p-17, -0x1.83fc01b581f66p-19, -0x1.2cc41b1765d6bp-20, -0x1.471396aaec035p-21,
 -0x1.600c95fa62ad9p-22, -0x1.7237fbc671e51p-27, 0x1.2af245088d8aap-22, 0x1.354183a651c7cp-22,
 -0x1.3bda27ffada85p-25, -0x1.2ffdfdb895bb9p-22, -0x1.315693e84a1bfp-24, 0x1.05658917cd3f5p-22,
 0x1.92f0e12f96388p-24, -0x1.d1203426bbea7p-23, -0x1.5307670edc26fp-24, 0x1.9258db7b0076p-23,
 0x1.b7214b1cc197ap-25, -0x1.2d8838fd34a1ap-23, -0x1.b1c61335b272fp-26, 0x1.61a10cbcc40e5p-24,
 0x1.323cae5b223b5p-27, -0x1.26af895664d51p-25, -0x1.114234cda9928p-29, 0x1.31ba89d13b5bep-27,
 0x1.cc553d2c2eb23p-33, -0x1.267f1082e70ecp-30}};
UNBESSEL_TABLE double kLargeK[2][16] = {
{-0x1.ef12707036eefp-4, 0x1.fe3e26eb666b6p-9, -0x1.ce60c579c0a79p-13, 0x1.25620a360ca53p-16,
 -0x1.d670c399673e3p-20, 0x1.c1d20efe403cp-23, -0x1.ee74d1901d27bp-26, 0x1.30a6a75484976p-28,
 -0x1.9d3a69650bb3bp-31, 0x1.304758000acdfp-33, -0x1.e2046eddc6081p-36, 0x1.963eed21b0521p-38,
 -0x1.5d6fc2124202ep-40, 0x1.4547361302719p-42, -0x1.ba1725607bbdap-44, 0x1.ce18cd76900acp-46},
{0x1.78e0bd062e677p-2, -0x1.b17c29b659bd7p-8, 0x1.4a94d2171505ep-12, -0x1.819b1da41f67dp-16,
 0x1.2603d56303fd7p-19, -0x1.0fe144d6bc7e9p-22, 0x1.23cacb7e1f62bp-25, -0x1.6126c58b137bbp-28,
 0x1.d85473e0d87c9p-31, -0x1.57e488ec8af42p-33, 0x1.0ddb071a514ddp-35, -0x1.c35809f9a5fa6p-38,
 0x1.81f5779cb1b78p-40, -0x1.654056276090bp-42, 0x1.e1a1b7c33e7f2p-44, -0x1.f54784832118dp-46}};
