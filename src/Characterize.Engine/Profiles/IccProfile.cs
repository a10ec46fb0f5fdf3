using Characterize.Engine.Files;

namespace Characterize.Engine.Profiles;

/// <summary>An ICC profile of three curves and a matrix, a table, or both. Sections are those of ICC.1:2022.</summary>
/// <param name="Description">Its name.</param>
/// <param name="RgbToPcs">Linear RGB to XYZ, adapted to D50.</param>
/// <param name="Curve">The way to linear, by channel and value; null for none.</param>
internal sealed record IccProfile(string Description, Matrix3 RgbToPcs, Func<int, double, double>? Curve = null)
{
    /// <summary>Bytes (7.2).</summary>
    public const int HeaderSize = 128;

    /// <summary>Bytes: a signature, an offset and a size (7.3).</summary>
    public const int TagEntrySize = 12;

    /// <summary>Bytes that begin every tag's data: its type's signature, and four reserved.</summary>
    public const int TypeHeaderSize = 8;

    /// <summary>1 as an s15Fixed16Number.</summary>
    public const int FixedOne = 65536;

    /// <summary>The letters that begin the names of the channels' tags, as in rXYZ and rTRC.</summary>
    public const string Channels = "rgb";

    /// <summary>The header's bytes 36 to 39, in every profile.</summary>
    public static ReadOnlySpan<byte> FileSignature => "acsp"u8;

    /// <summary>The header's bytes 16 to 23, in a profile from RGB to XYZ.</summary>
    public static ReadOnlySpan<byte> RgbToXyzSignature => "RGB XYZ "u8;

    /// <summary>The header's bytes 80 to 83, which name the creator, in a camera profile of our own.</summary>
    public static ReadOnlySpan<byte> OwnCreator => "Chrz"u8;

    /// <summary>
    /// "Name, light", if this was read from a camera profile of our own. Others' titles are free text.
    /// </summary>
    public string? Title { get; init; }

    /// <summary>The camera that a profile of our own is for.</summary>
    public string? Camera { get; init; }

    public string? Copyright { get; init; }

    /// <summary>The look-up table that was read. It takes the place of the curves and the matrix.</summary>
    public IccLut? Table { get; init; }

    /// <summary>False where there is only a table, and <see cref="RgbToPcs"/> means nothing.</summary>
    public bool HasMatrix { get; init; } = true;

    public static bool Recognizes(InputFile file)
    {
        const int SignatureEnd = 40;

        ReadOnlySpan<byte> head = file.Head(SignatureEnd);
        return head.Length == SignatureEnd && head.EndsWith(FileSignature);
    }

    public static IccProfile Read(InputFile file) => IccReader.Read(file);

    /// <summary>The profile of an output space, or with <paramref name="linear"/> of its linear form.</summary>
    public static IccProfile Of(RgbSpace space, bool linear)
    {
        Matrix3 rgbToPcs = space.PcsToRgb.Inverse();
        if (space.IsLinear)
            return new IccProfile(space.Name, rgbToPcs);
        if (linear)
            return new IccProfile($"{space.Name}, linear", rgbToPcs);

        return new IccProfile(space.Name, rgbToPcs, (_, value) => space.Decode(value));
    }

    /// <summary>
    /// The file, of version 2 or 4. With <paramref name="sourceWhite"/> it is a camera's input profile; without, a
    /// colour space.
    /// </summary>
    public byte[] ToBytes(int version, Xyz? sourceWhite = null) => IccWriter.Write(this, version, sourceWhite);
}
