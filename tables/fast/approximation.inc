// Written by unbessel-fast-tables (tools/generate/fast). Do not edit.

// exp r; 2 atanh(t)/t and sin(t pi/2)/t in powers of t^2.
UNBESSEL_TABLE double kApproximationExp[10] = {0x1.0000000000043p+0, 0x1.0000000000006p+0, 0x1.ffffffffe5493p-2, 0x1.55555555507a6p-3,
 0x1.5555558bd8bb6p-5, 0x1.11111124e2097p-7, 0x1.6c1625b41b0ebp-10, 0x1.a0199068fb4b5p-13,
 0x1.a1850630f50dcp-16, 0x1.72e62df8f9233p-19};
UNBESSEL_TABLE double kApproximationLog[6] = {0x1.fffffffffff0fp+0, 0x1.55555556745fp-1, 0x1.999996245fa44p-2, 0x1.24943b5e8ec94p-2,
 0x1.c61fd2b23bf64p-3, 0x1.91a39ed1ee2b7p-3};
UNBESSEL_TABLE double kApproximationSine[8] = {0x1.921fb54442d17p+0, -0x1.4abbce625bd06p-1, 0x1.466bc6774def9p-4, -0x1.32d2cce03661fp-8,
 0x1.507831cb1f924p-13, -0x1.e305f1f9b8eecp-19, 0x1.e8934ee85db2dp-25, -0x1.61a9801aaf4e4p-31};

// Up to the split, in powers of x^2.
inline constexpr double kApproximationSplit = 0x1p+3;
inline constexpr double kApproximationSplitK = 0x1p+1;
UNBESSEL_TABLE double kApproximationNearJ[2][15] = {
{0x1.ffffffffffff9p-1, -0x1.fffffffffff39p-3, 0x1.ffffffffff183p-7, -0x1.c71c71c70f15dp-12,
 0x1.c71c71c64de94p-18, -0x1.2345678227e6cp-24, 0x1.02e85bad280f3p-31, -0x1.522a3dff6072cp-39,
 0x1.5229fd8294ed5p-47, -0x1.0b2edc21aebf3p-55, 0x1.55e4d60eade27p-64, -0x1.68cdbb3247ce7p-73,
 0x1.3b795ddfa9252p-82, -0x1.b416300faf919p-92, 0x1.73773e19e5f84p-102},
{0x1p-1, -0x1.fffffffffffe6p-5, 0x1.5555555555378p-9, -0x1.c71c71c719027p-15,
 0x1.6c16c16be1a85p-21, -0x1.845c8a090802bp-28, 0x1.27e4fb488aaap-35, -0x1.522a40e5c660fp-43,
 0x1.2c9734ac06926p-51, -0x1.ab7f8424417b5p-60, 0x1.f159280d54452p-69, -0x1.e1605f71b82c1p-78,
 0x1.858c3a2c8b022p-87, -0x1.f8a92c4d15d1cp-97, 0x1.9a1b7351e81e4p-107}};
UNBESSEL_TABLE double kApproximationNearI[2][15] = {
{0x1.0000000000009p+0, 0x1.ffffffffffe05p-3, 0x1.0000000001278p-6, 0x1.c71c71c6fa791p-12,
 0x1.c71c71c9279e9p-18, 0x1.23456776bc699p-24, 0x1.02e85ced55dbfp-31, 0x1.522a352eb9716p-39,
 0x1.522af05b0765dp-47, 0x1.0b2b92b41acfap-55, 0x1.5645000cf9642p-64, 0x1.678b7311e0be4p-73,
 0x1.4ed29f5f7c155p-82, 0x1.81bcaa8e9d7ddp-92, 0x1.0de64dc06c736p-100},
{0x1.0000000000001p-1, 0x1.fffffffffffc2p-5, 0x1.55555555559d4p-9, 0x1.c71c71c7142d2p-15,
 0x1.6c16c16c96198p-21, 0x1.845c8a03acf9dp-28, 0x1.27e4fbe6ed8a7p-35, 0x1.522a3cc360512p-43,
 0x1.2c97acda75e79p-51, 0x1.ab7c6ebf88594p-60, 0x1.f1b8681cc90c3p-69, 0x1.e031f2b9145b3p-78,
 0x1.98bd48a59a129p-87, 0x1.c9644eff0bafdp-97, 0x1.16bc17a036b2fp-105}};
UNBESSEL_TABLE double kApproximationNearY[2][2][15] = {
{
{0x1.45f306dc9c87ep-1, -0x1.45f306dc9c804p-3, 0x1.45f306dc9bf49p-7, -0x1.21bb945249befp-12,
 0x1.21bb9451cec47p-18, -0x1.72db9f181f5fp-25, 0x1.49a6c5e2695c7p-32, -0x1.ae90a7de77612p-40,
 0x1.ae9055c2d0d11p-48, -0x1.5430221b0f9e4p-56, 0x1.b3501521d1692p-65, -0x1.cb63b39b45b08p-74,
 0x1.91ac90d5c26f6p-83, -0x1.159f13e1edcf5p-92, 0x1.d8f705fbbc99bp-103},
{-0x1.2e4d699cbcfa4p-4, 0x1.6bbcb410340d8p-3, -0x1.075b1bbf403b1p-6, 0x1.1a6206b7aaf9fp-11,
 -0x1.3e99794123ec9p-17, 0x1.bce4a5f08a023p-24, -0x1.a6ee78a552e2bp-31, 0x1.2393d1b55a869p-38,
 -0x1.3108114895adap-46, 0x1.f4e839a82a98dp-55, -0x1.4b5ba98785724p-63, 0x1.680dc01d7b79fp-72,
 -0x1.42e3bbf6a90d5p-81, 0x1.c7a02dad500c6p-91, -0x1.89d2dfdaf877p-101}},
{
{0x1.45f306dc9c882p-2, -0x1.45f306dc9c872p-5, 0x1.b2995e7b7b3a4p-10, -0x1.21bb945250105p-15,
 0x1.cf9286e9d9983p-22, -0x1.ee7a297d55f7dp-29, 0x1.78be994bf97ep-36, -0x1.ae90ab8fb78f3p-44,
 0x1.7eb95173f89b6p-52, -0x1.10275c20eccf9p-60, 0x1.3c9f2a6750263p-69, -0x1.32742a468793ap-78,
 0x1.effcd466c0d16p-88, -0x1.4146edace36f3p-97, 0x1.05151639c0bddp-107},
{-0x1.45f306dc9ca3ap-1, -0x1.91866143c8c3cp-3, 0x1.bd3975c74d30dp-5, -0x1.835b9788e3df5p-9,
 0x1.2c7dbff9ba529p-14, -0x1.0a780aaa30f1ap-20, 0x1.32e5a379a0782p-27, -0x1.f0ce1d914047dp-35,
 0x1.2a4d9180164e4p-42, -0x1.14701dbd5c80cp-50, 0x1.97539267320bep-59, -0x1.e76a77c84274ap-68,
 0x1.dbe3a992f2298p-77, -0x1.68188955fa8c8p-86, 0x1.474020565ccbcp-96}}};
UNBESSEL_TABLE double kApproximationNearK[2][2][9] = {
{
{-0x1p+0, -0x1.fffffffffffa8p-3, -0x1.000000000126ap-6, -0x1.c71c71c65f7c9p-12,
 -0x1.c71c7203ca00ap-18, -0x1.23455c99384f6p-24, -0x1.02eaaca32534ap-31, -0x1.51985ad1b00dep-39,
 -0x1.657417d0bad32p-47},
{0x1.dadb014541ebfp-4, 0x1.1dadb01454169p-2, 0x1.9dadb0145783cp-6, 0x1.bb90e85cd5502p-11,
 0x1.f47476f0493e3p-17, 0x1.5d6b038f84e86p-23, 0x1.4c2ed83e00908p-30, 0x1.c92b2cfd2d5e1p-38,
 0x1.fb92233f1e4dep-46}},
{
{0x1p-1, 0x1.fffffffffffeep-5, 0x1.5555555555cacp-9, 0x1.c71c71c6d1299p-15,
 0x1.6c16c18443f7bp-21, 0x1.845c8154f60f5p-28, 0x1.27e6d3de85c1fp-35, 0x1.51b5e826db52ap-43,
 0x1.3bfc24ba7432cp-51},
{0x1.fffffffffffe3p-1, -0x1.3b5b6028a7acbp-2, -0x1.5dadb014632fcp-4, -0x1.303ae72794e1fp-8,
 -0x1.d802b040e3664p-14, -0x1.a2915e5c2fff7p-20, -0x1.e21a31b601902p-27, -0x1.85424535edd74p-34,
 -0x1.f40d063f248b8p-42}}};

// Beyond it: sqrt(x) times the modulus, and x times the drift, in powers of 1/x^2.
UNBESSEL_TABLE double kApproximationModulus[2][8] = {
{0x1.9884533d434cep-1, -0x1.9884530ca96cep-5, 0x1.524d120081bc1p-4, -0x1.bb41463d91539p-2,
 0x1.260b1c28b5ce9p+2, -0x1.27392b445be9dp+6, 0x1.3020aa6f0b27p+10, -0x1.74d33b8bd49ddp+13},
{0x1.9884533d43818p-1, 0x1.32633e5fa1d27p-3, -0x1.3bf60b490ea73p-3, 0x1.48d1c87ec208p-1,
 -0x1.85cffd4511ec8p+2, 0x1.71ed4afc70277p+6, -0x1.731b78c897a26p+10, 0x1.c17c4c43f7fdap+13}};
UNBESSEL_TABLE double kApproximationPhase[2][8] = {
{-0x1.45f306dc98bbfp-4, 0x1.5387d0dc05e98p-5, -0x1.113b6f4db727bp-3, 0x1.0a9f314727315p+0,
 -0x1.d264449697952p+3, 0x1.190e43cf39b7ap+8, -0x1.40bbbea945f39p+12, 0x1.9e37fd1e3994dp+15},
{0x1.e8ec8a4ae890dp-3, -0x1.abcef871e217dp-4, 0x1.e3920993b462bp-3, -0x1.81c048e9ac505p+0,
 0x1.30ff3fd4c56c9p+4, -0x1.5d9ea75711ae8p+8, 0x1.85c25ce7af34dp+12, -0x1.f1fc02d47626dp+15}};

// sqrt(x) times the scaled function, in powers of 2 split/x - 1.
UNBESSEL_TABLE double kApproximationFarI[2][18] = {
{0x1.9bd428ad249d1p-2, 0x1.b87969bb9332cp-9, 0x1.1daa72a7e4168p-13, 0x1.75e5eec7862e7p-17,
 0x1.8e51fa0d71304p-20, 0x1.3f48847af19c3p-22, 0x1.7c8dc0bc29581p-24, 0x1.522ebe2785d81p-25,
 0x1.7d7a48cd17dfcp-26, 0x1.f6ecc73ad952cp-28, -0x1.31dae59f06683p-27, -0x1.b37ff82594de1p-27,
 -0x1.03ab24e62e8d1p-30, 0x1.a6fbde04ae2ecp-28, 0x1.70a422131957dp-30, -0x1.f9223725d0affp-30,
 -0x1.4e0fe2106cc55p-32, 0x1.2b5800e256b8fp-32},
{0x1.8ebe783a84001p-2, -0x1.3f796198ee42ep-7, -0x1.cbc54de31ecp-13, -0x1.f89c23581f292p-17,
 -0x1.ec8edae0fe692p-20, -0x1.761269866b2fp-22, -0x1.ad04c18e40e57p-24, -0x1.72d5d79f654a5p-25,
 -0x1.9d760635d6439p-26, -0x1.19da98c041a6fp-27, 0x1.355fdc1af4285p-27, 0x1.ca42f4e3bfeap-27,
 0x1.60be845d9c167p-30, -0x1.b2500a8564c7dp-28, -0x1.9bf94e1d84edap-30, 0x1.fdebdfa001285p-30,
 0x1.6cc18c645d1a9p-32, -0x1.2ab1df97b3ca9p-32}};
UNBESSEL_TABLE double kApproximationFarK[2][18] = {
{0x1.37f5dd35f91c1p+0, -0x1.fd1328181de7ep-6, 0x1.8d86f644782cbp-9, -0x1.f7130680daca5p-12,
 0x1.a196592ba0f55p-14, -0x1.9efcf2790966cp-16, 0x1.d5e5b192ba5b2p-18, -0x1.26140b0681db6p-19,
 0x1.8f6684bdb4b6ep-21, -0x1.2167c9f291f52p-22, 0x1.ac40743a466d7p-24, -0x1.54145e31af7f1p-25,
 0x1.7f3d5e9632387p-26, -0x1.5cb4f809bac16p-27, -0x1.3297dea3b0748p-30, 0x1.bd0a1c0c5572dp-31,
 0x1.67496dab78f22p-29, -0x1.6ff8c9d576c14p-30},
{0x1.5cf785b4a01e8p+0, 0x1.a7520dfb3fa83p-4, -0x1.6cd23ac6c6febp-8, 0x1.81bb3974c430fp-11,
 -0x1.24bdf12c76406p-13, 0x1.1383b17756b41p-15, -0x1.2cadfbee6bae8p-17, 0x1.6e66cfb6ba0f3p-19,
 -0x1.e77a137bc8465p-21, 0x1.5b89a5b0b4d56p-22, -0x1.fcabaebb34a6bp-24, 0x1.8fb0668f88969p-25,
 -0x1.b8ad7e55b8a19p-26, 0x1.8d93d1a9bccf4p-27, 0x1.358ae1b644b59p-30, -0x1.d292fe3be76cep-31,
 -0x1.918c08d1464f6p-29, 0x1.9984b9b07ad6ep-30}};
