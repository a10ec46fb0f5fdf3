using System.Text.Json.Serialization;
using Characterize.Engine.Files;
using Characterize.Engine.Tiff;

namespace Characterize.Engine.Captures;

/// <summary>What LibRaw decoded, as plain data that can pass between processes.</summary>
/// <param name="Width">Of the visible area.</param>
/// <param name="Height">Of the visible area.</param>
/// <param name="White">The stated white level.</param>
/// <param name="Black">Black levels over a tile, by row, column and plane.</param>
/// <param name="Info">The camera and the shot.</param>
/// <param name="Colors">The colour filters over a tile; null where every pixel has three samples.</param>
/// <param name="MakerXyzToCamera">LibRaw's own matrix for the camera.</param>
internal sealed record RawFrame(
    int Width,
    int Height,
    int White,
    double[] Black,
    CaptureInfo Info,
    byte[]? Colors = null,
    Matrix3? MakerXyzToCamera = null
)
{
    /// <summary>Sites a side of a tile: a multiple of every colour filter and black repeat that LibRaw has.</summary>
    public const int Tile = 48;

    /// <summary>Whether the camera is missing from LibRaw's list.</summary>
    public bool IsUnlisted { get; init; }

    /// <summary>The stored value above which the data is not linear; 0 if the file does not say.</summary>
    public long LinearMaximum { get; init; }

    /// <summary>From the start of one row of <see cref="Samples"/> to the next.</summary>
    public int RowBytes { get; init; }

    /// <summary>16 bits each, in the machine's byte order.</summary>
    [JsonIgnore]
    public byte[] Samples { get; set; } = [];

    [JsonIgnore]
    public int Planes => Colors is null ? 3 : 1;

    /// <summary>Those of <see cref="Samples"/> that are used.</summary>
    [JsonIgnore]
    public int SampleBytes => (Height - 1) * RowBytes + sizeof(ushort) * Width * Planes;

    public StoredImage ToImage(string path)
    {
        var rows = new StridedRows(
            new InputFile(path, Samples),
            0,
            RowBytes,
            Width,
            Height,
            Planes,
            new SampleFormat(16)
        );
        var levels = new Levels([White])
        {
            Black = Black,
            BlackRows = Tile,
            BlackColumns = Tile,
            LinearShare = (LinearMaximum - Black.Max()) / (White - Black.Max()),
        };

        return new StoredImage("maker's raw, through LibRaw", rows, levels)
        {
            Pattern = Colors is null ? null : SmallestRepeat(Colors),
            Info = Info,
            DecodedBytes = Samples.Length,
            MakerXyzToCamera = MakerXyzToCamera,
            IsUnlisted = IsUnlisted,
            Notes = IsUnlisted ? [DescribeUnlisted()] : [],

            // LibRaw leaves black at zero where it does not know where to find it.
            StatesBlack = !IsUnlisted || Black.Max() > 0,
        };
    }

    private string DescribeUnlisted() =>
        $"This LibRaw may not know the {Info.Camera}, which is not in its list of cameras, "
        + Invariant($"so its black level of {Black.Average():0.#} and white level of {White} may be wrong. ")
        + "A newer LibRaw, or the file converted to DNG, would be sure.";

    /// <summary>The smallest square that makes up the tile: 2 sites a side for Bayer, 6 for X-Trans.</summary>
    private static ColorPattern SmallestRepeat(byte[] tile)
    {
        for (int side = 2; side < Tile; side++)
        {
            ColorPattern corner = TopLeftCorner(tile, side);
            if (MakesUp(corner, tile))
                return corner;
        }
        return new ColorPattern(Tile, Tile, tile);
    }

    private static ColorPattern TopLeftCorner(byte[] tile, int side)
    {
        var colors = new byte[side * side];
        for (int y = 0; y < side; y++)
            Array.Copy(tile, y * Tile, colors, y * side, side);
        return new ColorPattern(side, side, colors);
    }

    private static bool MakesUp(ColorPattern pattern, byte[] tile)
    {
        for (int i = 0; i < tile.Length; i++)
        {
            if (tile[i] != pattern[i / Tile, i % Tile])
                return false;
        }
        return true;
    }
}
