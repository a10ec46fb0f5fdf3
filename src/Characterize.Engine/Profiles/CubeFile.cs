using System.Text;

namespace Characterize.Engine.Profiles;

/// <summary>A .cube file in DaVinci Resolve's form, which has a 1D shaper before its 3D table.</summary>
internal static class CubeFile
{
    /// <summary>White balance lifts a full-scale red or blue to about 4 at most.</summary>
    private static readonly LutLattice Lattice = new(ShaperEntries: 8193, Largest: 4);

    public static void Write(Stream file, string title, CameraTransform transform)
    {
        using var text = new StreamWriter(file, new UTF8Encoding(false), leaveOpen: true) { NewLine = "\n" };
        double[] shaper = Lattice.Shaper();

        // OpenColorIO refuses a TITLE beside a shaper, and any comment after the first keyword.
        text.WriteLine($"# {OnOneLine(title)}");
        text.WriteLine(
            $"# By Characterize: the matrix {(transform.Map is null ? "alone" : "and the hue-saturation map")}."
        );
        text.WriteLine("# In: linear camera RGB, black at 0, white-balanced so that a grey has R = G = B.");
        text.WriteLine(Invariant($"#     Each channel is clipped at 0 and at {Lattice.Largest}."));
        text.WriteLine(
            "# Out: linear RGB with Rec. 709 primaries and a D65 white, not clipped. A grey keeps its value."
        );
        text.WriteLine("# Use tetrahedral interpolation.");
        text.WriteLine(Invariant($"LUT_1D_SIZE {shaper.Length}"));
        text.WriteLine(Invariant($"LUT_1D_INPUT_RANGE 0 {Lattice.Largest}"));
        text.WriteLine(Invariant($"LUT_3D_SIZE {LutLattice.Nodes}"));
        text.WriteLine("LUT_3D_INPUT_RANGE 0 1");

        foreach (double place in shaper)
            WriteRow(text, Triple.One * place);

        // Here it is red that changes fastest.
        Matrix3 pcsToOutput = RgbSpace.Srgb.PcsToRgb;
        foreach ((double blue, double green, double red) in Lattice.Inputs())
            WriteRow(text, pcsToOutput * transform.ToPcs(new Triple(red, green, blue)));
    }

    private static void WriteRow(StreamWriter text, Triple rgb) =>
        text.WriteLine(string.Create(CultureInfo.InvariantCulture, $"{rgb.Red:F6} {rgb.Green:F6} {rgb.Blue:F6}"));

    private static string OnOneLine(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) || char.IsWhiteSpace(letter) ? ' ' : letter));
}
