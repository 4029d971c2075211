// The constants that the renderer's shaders share with its C++, which includes this file through
// render/constants.hpp.

const int data_texture_width_log2 = 10;
const int data_texture_width = 1 << data_texture_width_log2;

// The bits of a surface's flags in the G-buffer.
const int flag_outlined = 1, flag_deferred = 2;

// Each map's place in Material::uv_rows.
const int base_color_slot = 0, metallic_roughness_slot = 1, normal_slot = 2, emissive_slot = 3;
const int transmission_slot = 4, occlusion_slot = 5, clearcoat_slot = 6, sheen_color_slot = 7;
const int clearcoat_normal_slot = 8, clearcoat_roughness_slot = 9, sheen_roughness_slot = 10;
const int thickness_slot = 11, specular_slot = 12, specular_color_slot = 13, iridescence_slot = 14;
const int iridescence_thickness_slot = 15, anisotropy_slot = 16, diffuse_transmission_slot = 17;
const int diffuse_transmission_color_slot = 18;
const int map_slot_count = 19;

const float dielectric_f0 = 0.04;  // The reflectance at normal incidence for an index of refraction of 1.5.
const float min_sheen_alpha = 0.04;
const int dfg_lut_size = 32;

// The prefiltered environment's atlas has a row of cells for the rough levels, and level 0 below that row.
// Each level has a border of one texel.
const int prefiltered_levels = 6;
const int prefiltered_base_size = 256;  // Level n is this shifted right by n, down to the minimum.
const int prefiltered_min_size = 16;
const int prefiltered_cell_size = (prefiltered_base_size >> 1) + 2;

const int max_cascades = 4;
// The next cascade starts to blend in at this fraction of a cascade's far distance.
const float cascade_blend_start = 0.85;
const int max_spot_shadows = 8, max_point_shadows = 8;

// The directional lights that stand for parts of the environment: wide lamps other than the sun, and then, in
// a reference still, samples of all the rest. lights.glsl holds their visibilities in a vec2 and a vec3.
const int max_lamps = 2, sky_samples = 3;
const int max_environment_lights = max_lamps + sky_samples;
const int max_local_shadow_maps = max_environment_lights + max_spot_shadows + 6 * max_point_shadows;

// The floor probe has three levels side by side, each a quarter as wide as the last.
const int floor_probe_size = 128;
const int floor_probe_width = floor_probe_size + floor_probe_size / 4 + floor_probe_size / 16;
