// OBJ, FBX, COLLADA, STL and PLY files built in the test.
#include <fmt/core.h>

#include <clocale>

#include "io/model_files.hpp"
#include "scene/parts.hpp"

namespace halation::test {
namespace {

std::string replaced(std::string text, std::string_view from, std::string_view to) {
  for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size()))
    text.replace(at, from.size(), to);
  return text;
}

std::string as_utf16(std::string_view ascii) {
  std::string wide = "\xff\xfe";
  for (const char c : ascii) wide += {c, '\0'};
  return wide;
}

// The ways in which one text is saved. `comment` starts a comment.
std::vector<std::string> spellings_of(const std::string& text, const std::string& comment) {
  return {text,
          "\xef\xbb\xbf" + text,
          as_utf16(text),
          replaced(text, "\n", "\r\n"),
          replaced(text, "\n", "\r"),
          replaced(text, "\n", " \n\n\t"),
          text.substr(0, text.size() - 1),
          text + comment + " caf\xe9 \x83\x5c\n"};
}

constexpr const char* triangle_obj =
    "mtllib my paint.mtl\nv 0 0 0\nv 1.5 0 0\nv 0\t1 0\nvt 0 0.25\nusemtl Paint #2\nf 1/1 2/1 -1/1 # a "
    "face\n";

TEST(Obj, ReadsTheSameHoweverItWasSaved) {
  const TempDir dir;
  const std::vector<std::string> objs = spellings_of(triangle_obj, "#");
  const std::vector<std::string> mtls = spellings_of("newmtl Paint #2\nNs 250\nd 0.5\nKd 0.25\t0.5 1\n", "#");
  for (std::size_t i = 0; i < objs.size(); ++i) {
    dir.write("My Paint.MTL", mtls[i]);
    const Loaded file(dir.write("model.fbx", objs[i]));
    ASSERT_OK(file.model) << i;
    EXPECT_EQ(file.warnings, "");
    EXPECT_TRUE(near(file.bounds().max, {1.5f, 1, 0}));
    EXPECT_EQ(file.primitive().uvs[0].y, 0.75f);
    EXPECT_TRUE(file.material().base_color == glm::vec4(0.25f, 0.5f, 1, 0.5f)) << i;
    EXPECT_TRUE(file.material().roughness == 0.5f && file.material().alpha_mode == AlphaMode::blend);
  }
}

TEST(Obj, IgnoresTheHostsDecimalComma) {
  if (!std::setlocale(LC_NUMERIC, "de_DE.UTF-8")) GTEST_SKIP() << "the locale de_DE.UTF-8 is absent";
  const TempDir dir;
  dir.write("my paint.mtl", "newmtl Paint #2\nKd 0.25\n");
  const Loaded file(dir.write("model.obj", triangle_obj));
  std::setlocale(LC_NUMERIC, "C");
  EXPECT_TRUE(file.bounds().max.x == 1.5f && file.material().base_color.b == 0.25f);
}

TEST(Obj, PacksSeparateMapsAndKeepsTheirTransform) {
  const TempDir dir;
  dir.write("red wall.tga", one_pixel(255, 0, 0));
  dir.write("grey.tga", one_pixel(51, 51, 51));
  dir.write("flat.tga", one_pixel(128, 128, 255));
  dir.write("my paint.mtl",
            "newmtl Paint #2\nKd 0 0 0\nmap_Kd -s 2 4 1 -o 0.5 0.25 -clamp on red wall.tga\nmap_d grey.tga\n"
            "map_Pr grey.tga\nmap_Bump -bm 3 flat.tga\n");
  const Loaded file(dir.write("model.obj", triangle_obj));
  ASSERT_OK(file.model);
  const Material& m = file.material();
  ASSERT_TRUE(m.base_color_map.image && m.metallic_roughness_map.image && m.normal_map.image);
  EXPECT_TRUE(m.base_color == glm::vec4(1) && m.roughness == 1 && m.metallic == 0 && m.normal_scale == 3);
  EXPECT_EQ(m.base_color_map.image->pixel(0, 0)[0], 1);
  EXPECT_FLOAT_EQ(m.base_color_map.image->pixel(0, 0)[3], 0.2f);
  EXPECT_FLOAT_EQ(m.metallic_roughness_map.image->pixel(0, 0)[1], 0.2f);
  // The file's (0, 0.25) goes to (0.5, 1.25), with V up.
  EXPECT_TRUE(near(uv_matrix(m.base_color_map) * glm::vec3(file.primitive().uvs[0], 1), {0.5f, -0.25f, 1}));
  EXPECT_TRUE(m.base_color_map.wrap_v == TextureWrap::clamp && !file.primitive().tangents.empty());
}

TEST(Obj, KeepsVerticesApartThatDifferOnlyInColor) {
  const TempDir dir;
  const Loaded file(
      dir.write("model.obj",
                "v 0 0 0 1 0 0\nv 1 0 0 1 0 0\nv 0 1 0 1 0 0\n"
                "v 1 0 0 0 0.5 0\nv 1 1 0 0 0.5 0\nv 0 1 0 0 0.5 0\nf 1 2 3\nf 4 5 \\\n6\nf 1 2 3\n"));
  ASSERT_OK(file.model);
  EXPECT_EQ(file.primitive().positions.size(), 6u);
  EXPECT_NEAR(file.primitive().colors[file.primitive().indices[3]].g, 0.214f, 0.001f);
}

TEST(Obj, NamesALibraryThatIsAbsentOrOutOfBounds) {
  const TempDir dir;
  dir.write("paint.mtl", "newmtl Paint #2\nKd 0\n");
  const std::string path = dir.write("in/model.obj", replaced(triangle_obj, "my ", "../"));
  EXPECT_EQ(Loaded(path).material().base_color.r, 0);
  EXPECT_TRUE(mentions(Loaded(path, true).warnings, {"../paint.mtl", "confined"}));
}

// A textured triangle on node 2, which hangs from node 1 and has a clip from 1 s to 3 s.
struct Fbx {
  std::string settings = R"(P: "UnitScaleFactor", "double", "", "", 100)";
  std::string parent;
  std::string child;
  std::string texture = "a.tga";
  std::string animated = "Lcl Rotation";
  std::string keys = "0,0";
  int key_flags = 4;

  std::string text() const {
    return fmt::format(R"(; FBX 7.4.0 project file
FBXHeaderExtension:  {{
FBXVersion: 7400
}}
GlobalSettings:  {{
Properties70:  {{
{0}
}}
}}
Objects:  {{
Model: 1, "Model::Frame", "Null" {{
Properties70:  {{
{1}
}}
}}
Model: 2, "Model::Door", "Mesh" {{
Properties70:  {{
{2}
}}
}}
Geometry: 3, "Geometry::", "Mesh" {{
Vertices: *9 {{
a: 0,0,0,1,0,0,0,1,0
}}
PolygonVertexIndex: *3 {{
a: 0,1,-3
}}
LayerElementMaterial: 0 {{
MappingInformationType: "AllSame"
ReferenceInformationType: "IndexToDirect"
Materials: *1 {{
a: 0
}}
}}
Layer: 0 {{
LayerElement:  {{
Type: "LayerElementMaterial"
TypedIndex: 0
}}
}}
}}
Material: 4, "Material::Paint", "" {{
}}
Texture: 5, "Texture::Paint", "" {{
RelativeFilename: "{3}"
}}
AnimationStack: 6, "AnimStack::Open", "" {{
Properties70:  {{
P: "LocalStart", "KTime", "Time", "",46186158000
P: "LocalStop", "KTime", "Time", "",138558474000
}}
}}
AnimationLayer: 7, "AnimLayer::", "" {{
}}
AnimationCurveNode: 8, "AnimCurveNode::", "" {{
}}
AnimationCurve: 9, "AnimCurve::", "" {{
KeyTime: *2 {{
a: 46186158000,138558474000
}}
KeyValueFloat: *2 {{
a: {5}
}}
KeyAttrFlags: *1 {{
a: {6}
}}
KeyAttrDataFloat: *4 {{
a: 0,0,0,0
}}
KeyAttrRefCount: *1 {{
a: 2
}}
}}
}}
Connections:  {{
C: "OO",1,0
C: "OO",2,1
C: "OO",3,2
C: "OO",4,2
C: "OP",5,4, "DiffuseColor"
C: "OO",7,6
C: "OO",8,7
C: "OP",8,2, "{4}"
C: "OP",9,8, "d|Z"
}}
)",
                       settings, parent, child, texture, animated, keys, key_flags);
  }

  Loaded load() const { return Loaded(dir.write("model.fbx", text())); }
  TempDir dir;
};

std::string vector(std::string_view name, std::string_view xyz) {
  return fmt::format("P: \"{}\", \"Vector3D\", \"\", \"\", {}\n", name, xyz);
}

std::string integer(std::string_view name, int value) {
  return fmt::format("P: \"{}\", \"int\", \"\", \"\", {}\n", name, value);
}

TEST(Fbx, TurnsZUpInchesIntoYUpMetres) {
  const Fbx fbx{.settings = integer("UpAxis", 2) + integer("FrontAxis", 1) + integer("FrontAxisSign", -1) +
                            R"(P: "UnitScaleFactor", "double", "", "", 2.54)",
                .child = vector("Lcl Translation", "0,0,10")};
  for (const std::string& text : spellings_of(fbx.text(), ";")) {
    const Loaded file(fbx.dir.write("model.glb", text));
    ASSERT_OK(file.model);
    EXPECT_TRUE(near(file.corner(2), {0, 0.254f, -0.0254f}));
  }
}

TEST(Fbx, AHingeTurnsAboutItsPivotThroughTheWholeClip) {
  const Loaded file = Fbx{.child = vector("RotationPivot", "1,0,0"), .keys = "0,360"}.load();
  ASSERT_OK(file.model);
  EXPECT_EQ(file.model->clips.at(0).duration(), 2);
  for (const float seconds : {0.0f, 0.31f, 1.0f, 1.77f}) {
    const float angle = glm::radians(180 * seconds);
    EXPECT_TRUE(near(file.corner(1, seconds), {1, 0, 0}, 1e-3f));
    EXPECT_TRUE(near(file.corner(0, seconds), {1 - std::cos(angle), -std::sin(angle), 0}, 1e-3f));
  }
}

TEST(Fbx, FollowsHeldStraightAndCurvedKeys) {
  for (const auto& [flags, wanted] : {std::pair{0x2, 0.0f}, {0x4, 0.25f}, {0x408, 0.15625f}})
    EXPECT_NEAR(
        (Fbx{.animated = "Lcl Translation", .keys = "0,1", .key_flags = flags}.load().corner(0, 0.5).z),
        wanted, 1e-5f);
}

TEST(Fbx, AGeometricTransformMovesOnlyItsOwnMesh) {
  const Fbx fbx{.parent = vector("GeometricTranslation", "7,7,7"),
                .child = vector("GeometricTranslation", "2,0,0"),
                .keys = "90,90"};
  EXPECT_TRUE(near(fbx.load().corner(1), {0, 3, 0}));
}

TEST(Fbx, AppliesPreRotationAndRotationOrder) {
  // Z first takes X to Y, then X takes it to Z, then the pre-rotation about Y takes it to X again.
  const Fbx fbx{.child = integer("RotationActive", 1) + integer("RotationOrder", 5) +
                         vector("PreRotation", "0,90,0") + vector("Lcl Rotation", "90,0,0"),
                .keys = "90,90"};
  EXPECT_TRUE(near(fbx.load().corner(1), {1, 0, 0}));
}

TEST(Fbx, InheritsScaleInEachOfThreeWays) {
  for (const auto& [type, y] : {std::pair{0, 2.0f}, {1, 3.0f}, {2, 1.0f}}) {
    const Fbx fbx{.parent = vector("Lcl Scaling", "2,3,1"),
                  .child = integer("InheritType", type) + vector("Lcl Translation", "1,0,0"),
                  .keys = "90,90"};
    EXPECT_TRUE(near(fbx.load().corner(1), {2, y, 0})) << type;
  }
}

TEST(Fbx, FindsTexturesNamedOnAnotherMachine) {
  // In Shift-JIS, the second byte of ソ is a backslash.
  for (const auto& [written, on_disk] : {std::pair{R"(C:\art\Tex\A.PNG)", "tex/a.png"},
                                         {R"(..\..\b.png)", "Textures/b.png"},
                                         {"maps\\\x83\x5c.png", "maps/ソ.png"}}) {
    const Fbx fbx{.texture = written};
    EXPECT_TRUE(mentions(fbx.load().warnings, {"model.fbx", "was not found"}));
    fbx.dir.write(on_disk, one_pixel(255, 0, 0));
    EXPECT_TRUE(fbx.load().material().base_color_map.image) << on_disk;
  }
}

TEST(Fbx, RefusesWhatItCannotRead) {
  const Fbx fbx;
  const auto load = [&](const std::string& text) { return Loaded(fbx.dir.write("bad.fbx", text)).model; };
  EXPECT_TRUE(failed_with(load(replaced(fbx.text(), "7400", "6100")), {"6100", "2011"}));
  EXPECT_TRUE(failed_with(load(fbx.text().substr(0, 600)), {"cut off"}));
  EXPECT_TRUE(failed_with(load(replaced(fbx.text(), "C: \"OO\",3,2", "C: \"OO\",1,2")), {"1024"}));
}

TEST(Collada, AppliesUnitsAndRefusesEndlessInstances) {
  const TempDir dir;
  const std::string text =
      R"(<?xml version="1.0"?><COLLADA version="1.4.1"><asset><unit meter="0.5"/><up_axis>Z_UP</up_axis></asset>
<library_geometries><geometry id="g"><mesh><source id="s"><float_array id="f" count="9">
  0 0 0 1 0 0 0 0 4 </float_array><technique_common><accessor source="#f" count="3" stride="3">
<param name="X"/><param name="Y"/><param name="Z"/></accessor></technique_common></source>
<vertices id="v"><input semantic="POSITION" source="#s"/></vertices>
<triangles count="1"><input semantic="VERTEX" source="#v" offset="0"/><p>0 1 2</p></triangles></mesh></geometry></library_geometries>
<library_visual_scenes><visual_scene id="all"><node id="n"><instance_geometry url="#g"/></node></visual_scene></library_visual_scenes>
<scene><instance_visual_scene url="#all"/></scene></COLLADA>)";
  EXPECT_TRUE(near(Loaded(dir.write("a.dae", text)).corner(2), {0, 2, 0}));
  EXPECT_TRUE(failed_with(
      Loaded(dir.write("a.dae", replaced(text, "</node>", "<instance_node url='#n'/></node>"))).model,
      {"1024"}));
}

TEST(Stl, TellsBinaryByItsLengthAndRefusesACutOffFile) {
  const TempDir dir;
  const std::string file = "solid" + std::string(75, ' ') + bytes_of<std::uint32_t>({1}) +
                           bytes_of<float>({0, 0, 0, 0, 0, 0, 2, 0, 0, 0, 1, 0}) + std::string(2, '\0');
  const Loaded whole(dir.write("a.bin", file));
  EXPECT_TRUE(near(whole.corner(1), {2, 0, 0}));
  EXPECT_TRUE(near(whole.primitive().normals[0], {0, 0, 1}));
  EXPECT_TRUE(failed_with(Loaded(dir.write("a.stl", file.substr(0, 120))).model, {"cut off", "134"}));
}

TEST(Ply, ChecksItsHeaderAgainstItsData) {
  const TempDir dir;
  const std::string text =
      "ply\nformat ascii 1.0\nelement vertex 3\nproperty float x\nproperty float y\nproperty float z\n"
      "element face 1\nproperty list uchar int vertex_indices\nend_header\n0 0 0\n2 0 0\n0 1 0\n3 0 1 2\n";
  const auto load = [&](const std::string& content) { return Loaded(dir.write("a.ply", content)); };
  for (const std::string& spelling : spellings_of(text, "comment"))
    EXPECT_TRUE(near(load(spelling).corner(1), {2, 0, 0}));
  EXPECT_TRUE(failed_with(load(replaced(text, "vertex 3", "vertex 2000000000")).model, {"cut off"}));
  EXPECT_TRUE(failed_with(load(replaced(text, "face 1", "face 50000001")).model, {"50000000"}));
  EXPECT_TRUE(failed_with(load(replaced(text, "3 0 1 2", "4 0 1 2 9")).model, {"an index is 9"}));
}

}  // namespace
}  // namespace halation::test
