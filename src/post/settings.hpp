// The settings table, put together from every effect's rows.
#pragma once

#include "core/setting_rows.hpp"

namespace halation::post {

const SettingRows& setting_rows();

// Rows that belong to no one effect.
void describe_chain(SettingRows& rows);
void describe_renderer(SettingRows& rows);

}  // namespace halation::post
