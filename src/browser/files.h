/* What the browser's modules add to halation.h for files. Paths are in the module's own file system,
 * which web/src/halation-with-files.ts fills. */
#pragma once

#include <halation/halation.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Replaces `look` with a look file's settings. The files that it names are not yet loaded. */
halation_error halation_look_parse_file(halation_look* look, const char* path);
/* The paths that halation_look_load_files() would read, then NULL. */
const char* halation_look_missing_file(const halation_look* look, int index);
halation_error halation_look_load_files(halation_look* look);
/* The text of a look file to be kept in `folder`. It lasts until the next call with `look`. */
const char* halation_look_format(halation_look* look, const char* folder);
/* Sets `key`, which is a LUT's or an image's, to a file and loads it. */
halation_error halation_look_load_file(halation_look* look, const char* key, const char* path);

#ifdef __cplusplus
}
#endif
