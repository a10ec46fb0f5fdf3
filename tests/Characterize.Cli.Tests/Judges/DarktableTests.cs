using System.Text;
using Characterize.Engine.Captures;

namespace Characterize.Cli.Tests.Judges;

public sealed class DarktableTests : RenderingTest
{
    [Theory]
    [InlineData("A", 2)]
    [InlineData("D65", 4)]
    public void SetUpAsTheManualSaysDarktableRendersBothProfilesAsDevelopDoes(string light, int version)
    {
        ProfilePoorCamera($"--luts --icc-version {version}");

        AssertAgree(Developed(light), ColorsIn(Render(light, "profile-lut.icc", "legacy")), "table");
        AssertAgree(
            Developed(light, more: "--matrix-only"),
            ColorsIn(Render(light, "profile.icc", "legacy")),
            "matrix"
        );
    }

    [Fact]
    public void ColorCalibrationSpoilsAProfileForTungsten()
    {
        ProfilePoorCamera("");

        // The cast is so strong that no chart is found, so the whole picture is judged.
        Lab MeanColor(string adaptation)
        {
            using var picture = CaptureReader.Open(Scratch[Render("A", "profile.icc", adaptation)], new());
            Triple mean = RegionStatistics.Of(picture, new Region(0, 0, picture.Width, picture.Height)).Mean;
            return LabOf(RgbSpace.Rec2020.PcsToRgb.Inverse() * mean);
        }

        Assert.True(ColorDifference.DeltaE2000(MeanColor("legacy"), MeanColor("modern")) > 10);
    }

    /// <summary>A history of one step: the input color profile module, version 7, set to a file.</summary>
    private static string Sidecar(string profile)
    {
        const int NameSize = 512;
        const int LinearRec2020 = 4;

        // The kind of profile and its file; intent, clipping and blue mapping; the working profile and its file.
        byte[] name = new byte[NameSize];
        Encoding.UTF8.GetBytes(profile, name);
        byte[] settings = [.. new byte[4], .. name, .. new byte[12], LinearRec2020, 0, 0, 0, .. new byte[NameSize]];
        return $"""
            <x:xmpmeta xmlns:x="adobe:ns:meta/">
             <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="" xmlns:darktable="http://darktable.sf.net/" darktable:xmp_version="4"
                darktable:auto_presets_applied="0" darktable:history_end="1" darktable:iop_order_version="2">
               <darktable:history><rdf:Seq>
                <rdf:li darktable:num="0" darktable:operation="colorin" darktable:enabled="1" darktable:modversion="7"
                  darktable:params="{Convert.ToHexStringLower(settings)}" darktable:multi_name=""
                  darktable:multi_priority="0"/>
               </rdf:Seq></darktable:history>
              </rdf:Description>
             </rdf:RDF>
            </x:xmpmeta>
            """;
    }

    private string Render(string light, string profile, string adaptation)
    {
        string installed = Scratch.Write(
            $"config/color/in/{profile}",
            File.ReadAllBytes(Scratch[$"out/{light}/{profile}"])
        );
        Scratch.Write("history.xmp", Sidecar(installed));
        string picture = $"{Path.GetFileNameWithoutExtension(profile)}-{adaptation}.tif";
        string[] preferences =
        [
            "plugins/darkroom/workflow=none",
            $"plugins/darkroom/chromatic-adaptation={adaptation}",
            "plugins/imageio/format/tiff/bpp=32",
            "plugins/imageio/format/tiff/compress=0",
        ];

        Scratch.Run(
            "darktable-cli",
            [
                .. $"poor/{light}.dng history.xmp {picture} --icc-type LIN_REC2020 --core --disable-opencl".Split(' '),
                .. (string[])["--configdir", Scratch["config"], "--cachedir", Scratch["cache"]],
                .. preferences.SelectMany(preference => (string[])["--conf", preference]),
            ]
        );
        return picture;
    }
}
