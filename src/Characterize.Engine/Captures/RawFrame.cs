using System.Text.Json.Serialization;
using Characterize.Engine.Files;
using Characterize.Engine.Tables;
using Characterize.Engine.Tiff;

namespace Characterize.Engine.Captures;

/// <summary>What LibRaw decoded, as plain data that can pass between processes.</summary>
/// <param name="Width">Of the visible area.</param>
/// <param name="Height">Of the visible area.</param>
/// <param name="White">The stated white level.</param>
/// <param name="Black">Black levels over a tile.</param>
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
    /// <summary>A multiple of every colour filter and black level repeat that LibRaw has.</summary>
    public const int Tile = 48;

    /// <summary>16 bits each, in the machine's byte order.</summary>
    [JsonIgnore]
    public byte[] Samples { get; set; } = [];

    [JsonIgnore]
    public int Planes => Colors is null ? 3 : 1;

    public StoredImage ToImage(string path) =>
        new(
            "maker's raw, through LibRaw",
            new StridedRows(new InputFile(path, Samples), 0, Width, Height, Planes, new SampleFormat(16)),
            new Levels([White])
            {
                Black = Black,
                BlackRows = Tile,
                BlackColumns = Tile,
            }
        )
        {
            Pattern = Colors is null ? null : SmallestRepeat(Colors),
            Info = Info,
            MakerXyzToCamera = MakerXyzToCamera,
        };

    private static ColorPattern SmallestRepeat(byte[] colors)
    {
        int side = Enumerable
            .Range(2, Tile - 1)
            .First(side =>
                Enumerable
                    .Range(0, colors.Length)
                    .All(i => colors[i] == colors[i / Tile % side * Tile + i % Tile % side])
            );
        return new ColorPattern(
            side,
            side,
            [.. Enumerable.Range(0, side * side).Select(i => colors[i / side * Tile + i % side])]
        );
    }
}

/// <summary>A decoding process's answer: a frame, a cause for refusing, or neither for an unknown format.</summary>
internal sealed record RawAnswer(RawFrame? Frame = null, string? Refusal = null);

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(RawAnswer))]
internal sealed partial class RawJson : JsonSerializerContext
{
    public static RawJson Styled => field ??= new(JsonStyle.Options());
}
