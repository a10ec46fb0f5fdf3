using System.Text;

namespace Characterize.Engine.Sampling;

/// <summary>One row of a .ti3 file.</summary>
/// <param name="Rgb">What the camera read; 1 is the white level.</param>
/// <param name="ReferenceD50">The patch under the capture's light, adapted to D50; white has Y = 1.</param>
internal readonly record struct Ti3Patch(CameraRgb Rgb, Xyz ReferenceD50);

/// <summary>Writes chart readings for Argyll's colprof (ArgyllCMS, ti3_format.html).</summary>
internal static class Ti3File
{
    /// <summary>The format's RGB at full scale, and its Y of white.</summary>
    public const double FullScale = 100;

    /// <summary>For an input device, colprof takes only XYZ_RGB, and not RGB_XYZ.</summary>
    private const string Header = """
        CTI3

        DESCRIPTOR "Chart readings"
        ORIGINATOR "Characterize"
        KEYWORD "DEVICE_CLASS"
        DEVICE_CLASS "INPUT"
        KEYWORD "COLOR_REP"
        COLOR_REP "XYZ_RGB"

        NUMBER_OF_FIELDS 7
        BEGIN_DATA_FORMAT
        SAMPLE_ID XYZ_X XYZ_Y XYZ_Z RGB_R RGB_G RGB_B
        END_DATA_FORMAT
        """;

    public static string Format(IReadOnlyList<Ti3Patch> patches)
    {
        var text = new StringBuilder(Header.ReplaceLineEndings("\n"));
        text.Append(Invariant($"\n\nNUMBER_OF_SETS {patches.Count}\nBEGIN_DATA\n"));

        for (int i = 0; i < patches.Count; i++)
        {
            var (rgb, xyz) = patches[i];
            double[] values = [xyz.X, xyz.Y, xyz.Z, rgb.R, rgb.G, rgb.B];
            IEnumerable<string> fields = values.Select(value => Invariant($"{FullScale * value:0.000000}"));
            text.Append(i + 1).Append(' ').AppendJoin(' ', fields).Append('\n');
        }
        return text.Append("END_DATA\n").ToString();
    }
}
