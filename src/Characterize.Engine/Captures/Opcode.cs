namespace Characterize.Engine.Captures;

/// <summary>The opcodes of DNG chapter 7, "Opcode List Processing". Users see these names.</summary>
internal enum OpcodeId : uint
{
    WarpRectilinear = 1,
    WarpFisheye = 2,
    FixVignetteRadial = 3,
    FixBadPixelsConstant = 4,
    FixBadPixelsList = 5,
    TrimBounds = 6,
    MapTable = 7,
    MapPolynomial = 8,
    GainMap = 9,
    DeltaPerRow = 10,
    DeltaPerColumn = 11,
    ScalePerRow = 12,
    ScalePerColumn = 13,
    WarpRectilinear2 = 14,
}

/// <summary>What a list of opcodes works on, by the list's number (DNG chapter 4, "OpcodeList1" to 3).</summary>
internal enum OpcodeStage
{
    /// <summary>The values as the file holds them.</summary>
    Stored = 1,

    /// <summary>The values from 0 at black to 1 at white.</summary>
    Linear = 2,

    /// <summary>The same, with a plane for each colour.</summary>
    Demosaiced = 3,
}

/// <summary>
/// The samples that an opcode touches: every so many rows and columns of a rectangle that ends before its bottom and
/// right, in a run of planes.
/// </summary>
internal readonly record struct OpcodeArea(
    int Top,
    int Left,
    int Bottom,
    int Right,
    int FirstPlane = 0,
    int PlaneCount = 3,
    int RowPitch = 1,
    int ColumnPitch = 1
)
{
    public bool HasRow(int y) => y >= Top && y < Bottom && (y - Top) % RowPitch == 0;

    public bool HasPlane(int plane) => plane >= FirstPlane && plane - FirstPlane < PlaneCount;

    /// <summary>The first of its columns at or after x. A huge pitch can take that beyond an int.</summary>
    public long FirstColumnFrom(int x)
    {
        if (x <= Left)
            return Left;

        long pitches = ((long)x - Left + ColumnPitch - 1) / ColumnPitch;
        return Left + pitches * ColumnPitch;
    }
}

/// <summary>One sample's new value. The plane counts from the first that the opcode touches.</summary>
internal delegate float SampleChange(int y, int x, int plane, float value);

/// <summary>A DNG opcode that changes sample values. <see cref="OpcodeList"/> reads them.</summary>
internal sealed class Opcode(OpcodeId id, OpcodeStage stage, OpcodeArea area, SampleChange change)
{
    public OpcodeStage Stage => stage;

    /// <summary>Whether it corrects the lens's shading.</summary>
    public bool IsShading => id is OpcodeId.FixVignetteRadial or OpcodeId.GainMap;

    public string Description => $"{id} from the DNG's OpcodeList{(int)stage}";

    /// <summary>Changes a piece of row y, from column x on, in place.</summary>
    public void Apply(int y, int x, Span<float> samples, int planes, ColorPattern? pattern)
    {
        if (!area.HasRow(y))
            return;

        // A mosaic is not demosaiced for list 3. There a site's colour says which plane it would have gone to.
        ColorPattern? planeOfSite = stage == OpcodeStage.Demosaiced ? pattern : null;

        long end = Math.Min(area.Right, x + samples.Length / planes);
        for (long column = area.FirstColumnFrom(x); column < end; column += area.ColumnPitch)
        {
            int pixelStart = ((int)column - x) * planes;
            for (int storedPlane = 0; storedPlane < planes; storedPlane++)
            {
                int plane = planeOfSite?[y, (int)column] ?? storedPlane;
                if (!area.HasPlane(plane))
                    continue;

                int i = pixelStart + storedPlane;
                samples[i] = change(y, (int)column, plane - area.FirstPlane, samples[i]);
            }
        }
    }
}
