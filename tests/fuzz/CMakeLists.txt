# libFuzzer targets. To run one for longer: fuzz_NAME -max_total_time=600 NEW_FOLDER tests/fuzz/seeds/NAME

target_compile_options(halation_io PRIVATE -fsanitize=fuzzer-no-link)
target_compile_options(halation_look PRIVATE -fsanitize=fuzzer-no-link)

# Makes the program fuzz_<name> from <name>.cpp, and a short, repeatable test that starts from seeds/<name>.
function(halation_fuzzer name)
  add_executable(fuzz_${name} ${name}.cpp)
  halation_sources(fuzz_${name})
  target_include_directories(fuzz_${name} PRIVATE ${PROJECT_SOURCE_DIR}/src)
  target_link_libraries(fuzz_${name} PRIVATE halation::io fmt::fmt ${ARGN})
  target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
  # Named one by one, so that libFuzzer has no folder to add its finds to.
  file(GLOB seeds CONFIGURE_DEPENDS seeds/${name}/*)
  list(JOIN seeds "," seeds)
  # Traced comparisons would bring addresses into the mutations, and so differ from run to run.
  add_test(NAME fuzz.${name}
    COMMAND fuzz_${name} -seed=1 -use_cmp=0 -runs=20000 -max_total_time=10 -print_funcs=0 -seed_inputs=${seeds})
endfunction()

halation_fuzzer(cube)
halation_fuzzer(exr_zip)
halation_fuzzer(fbx)
halation_fuzzer(gltf)
halation_fuzzer(image)
halation_fuzzer(look)
halation_fuzzer(mesh)
halation_fuzzer(sequence)
halation_fuzzer(text)
