using static Characterize.Engine.Profiles.IccWriter;

namespace Characterize.Engine.Profiles;

/// <summary>Lays out the table of a LUT ICC profile, from RGB to XYZ. Sections are those of ICC.1:2022.</summary>
internal static class IccLutWriter
{
    /// <summary>The shaper is the longest that a lut16Type allows.</summary>
    private static readonly LutLattice Lattice = new(ShaperEntries: 4096, Largest: 1);

    /// <summary>10.10. The matrix is not for RGB, and the output curves are straight.</summary>
    public static byte[] Lut16Type(Func<Triple, Triple> rgbToPcs)
    {
        double[] shaper = Lattice.Shaper();
        byte[] input = Fractions(shaper);
        double[] straight = [0, 1];
        byte[] output = Fractions(straight);

        byte[] shape = [3, 3, LutLattice.Nodes, 0];
        byte[] matrix = RoundedWords(Matrix3.Identity.Scale(IccProfile.FixedOne).ToRowMajor());
        byte[] head = [.. shape, .. matrix, .. HalfWord(shaper.Length), .. HalfWord(straight.Length)];
        return Typed("mft2", [.. head, .. Thrice(input), .. Grid(rgbToPcs), .. Thrice(output)]);
    }

    /// <summary>10.12, with A curves, a table and straight B curves.</summary>
    public static byte[] LutAToBType(Func<Triple, Triple> rgbToPcs)
    {
        const int HeadSize = 32;
        const int Absent = 0;

        double[] shaper = Lattice.Shaper();
        byte[] aCurves = Thrice(Padded(Typed("curv", [.. Word(shaper.Length), .. Fractions(shaper)])));
        byte[] bCurves = Thrice(Typed("curv", Word(0)));

        // The nodes along each of up to 16 axes, and the bytes of an entry.
        byte[] shape = [.. Thrice([LutLattice.Nodes]), .. new byte[13], sizeof(ushort), 0, 0, 0];
        byte[] grid = Padded([.. shape, .. Grid(rgbToPcs)]);

        // Of the B curves, the matrix, the M curves, the table and the A curves.
        int gridStart = HeadSize + bCurves.Length;
        int[] offsets = [HeadSize, Absent, Absent, gridStart, gridStart + grid.Length];
        return Typed("mAB ", [3, 3, 0, 0, .. offsets.SelectMany(Word), .. bCurves, .. grid, .. aCurves]);
    }

    private static byte[] Grid(Func<Triple, Triple> rgbToPcs) =>
        Fractions(Lattice.Inputs().SelectMany(rgb => (rgbToPcs(rgb) / IccLut.LargestXyz).ToArray()));

    private static byte[] Fractions(IEnumerable<double> values) =>
        [.. values.SelectMany(value => HalfWord((int)Math.Round(ushort.MaxValue * Math.Clamp(value, 0, 1))))];

    private static byte[] Thrice(byte[] part) => [.. part, .. part, .. part];
}
