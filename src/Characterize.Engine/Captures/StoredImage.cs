using Characterize.Engine.Files;
using Characterize.Engine.Tiff;

namespace Characterize.Engine.Captures;

/// <summary>What a reader makes of a file, before the user's options.</summary>
/// <param name="Kind">The format, in words for the user.</param>
/// <param name="Rows">The samples as stored, masked borders included.</param>
/// <param name="Levels">Black and white, as the file states them.</param>
internal sealed record StoredImage(string Kind, SampleRows Rows, Levels Levels)
{
    /// <summary>The Make of a capture that the simulate command wrote.</summary>
    public const string SimulatedMake = "Simulated";

    /// <summary>The colour filters, from the visible area's top left corner. Null if the file names none.</summary>
    public ColorPattern? Pattern { get; init; }

    /// <summary>The part of <see cref="Rows"/> that saw light: a DNG's ActiveArea.</summary>
    public Region Visible { get; init; } = new(0, 0, Rows.Width, Rows.Height);

    public CaptureInfo Info { get; init; } = new();

    /// <summary>In the order in which they apply.</summary>
    public IReadOnlyList<Opcode> Opcodes { get; init; } = [];

    /// <summary>What was assumed or left out in reading.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>False for a container that has no place for a black level.</summary>
    public bool StatesBlack { get; init; } = true;

    /// <summary>What a picture says of its colour space, as <see cref="ColorTags"/> words it.</summary>
    public string? ColorTag { get; init; }

    /// <summary>Which space that is.</summary>
    public SpaceTags SpaceTags { get; init; } = new();

    /// <summary>Whether LibRaw read it without knowing the camera.</summary>
    public bool IsUnlisted { get; init; }

    /// <summary>Whether the simulate command wrote it.</summary>
    public bool IsSimulated { get; init; }

    /// <summary>The memory that it takes, if it was decoded or converted whole. It then outlives its file.</summary>
    public long? DecodedBytes { get; init; }

    /// <summary>The DNG, in memory, that was read in the file's place. Its tags stand for the file's.</summary>
    public InputFile? ConvertedDng { get; init; }

    /// <summary>LibRaw's D65 matrix for the model, which develop falls back on.</summary>
    public Matrix3? MakerXyzToCamera { get; init; }
}
