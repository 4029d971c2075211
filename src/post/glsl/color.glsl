// Colour maths. core/color.cpp is its twin for the CPU.

// The values of Transfer and Alpha.
#define TRANSFER_SRGB 0
#define TRANSFER_GAMMA22 1
#define TRANSFER_LINEAR 2
#define TRANSFER_PQ 3
#define ALPHA_OPAQUE 0
#define ALPHA_PREMULTIPLIED 1
#define ALPHA_STRAIGHT 2

const float half_max = 65504.0;

// Matrices are written in rows, so a colour goes on the left: `color * matrix`. ITU-R BT.2087.
const mat3 rec709_to_rec2020 = mat3(0.627404, 0.329283, 0.043313,  //
                                    0.069097, 0.919540, 0.011362,  //
                                    0.016391, 0.088013, 0.895595);
const mat3 rec2020_to_rec709 = mat3(1.660491, -0.587641, -0.072850,  //
                                    -0.124550, 1.132900, -0.008349,  //
                                    -0.018151, -0.100579, 1.118730);

float luminance(vec3 color) {
  return dot(color, vec3(0.2126, 0.7152, 0.0722));
}

float max_channel(vec3 color) {
  return max(color.r, max(color.g, color.b));
}

float min_channel(vec3 color) {
  return min(color.r, min(color.g, color.b));
}

// pow() is undefined for a negative base.
vec3 safe_pow(vec3 base, float exponent) {
  return pow(max(base, 1e-30), vec3(exponent));
}

vec3 srgb_to_linear(vec3 encoded) {
  return mix(safe_pow((encoded + 0.055) / 1.055, 2.4), encoded / 12.92,
             lessThanEqual(encoded, vec3(0.04045)));
}

vec3 linear_to_srgb(vec3 color) {
  return mix(1.055 * safe_pow(color, 1.0 / 2.4) - 0.055, color * 12.92,
             lessThanEqual(color, vec3(0.0031308)));
}

// SMPTE ST 2084.
const float pq_m1 = 2610.0 / 16384.0, pq_m2 = 2523.0 / 32.0;
const float pq_c1 = 3424.0 / 4096.0, pq_c2 = 2413.0 / 128.0, pq_c3 = 2392.0 / 128.0;

vec3 nits_to_pq(vec3 nits) {
  vec3 power = safe_pow(min(nits / 10000.0, 1.0), pq_m1);
  return safe_pow((pq_c1 + pq_c2 * power) / (1.0 + pq_c3 * power), pq_m2);
}

vec3 pq_to_nits(vec3 encoded) {
  vec3 root = safe_pow(min(encoded, 1.0), 1.0 / pq_m2);
  return 10000.0 * safe_pow((root - pq_c1) / (pq_c2 - pq_c3 * root), 1.0 / pq_m1);
}

// NaN and minus infinity become 0, and the rest is held to the half-float range.
// It tests bits because drivers may optimise isnan() away.
vec4 sanitise(vec4 value) {
  value = mix(value, vec4(0.0), greaterThan(floatBitsToInt(value), ivec4(0x7f800000)));
  value = mix(value, vec4(0.0), greaterThanEqual(floatBitsToUint(value), uvec4(0xff800000u)));
  return clamp(value, -half_max, half_max);
}
