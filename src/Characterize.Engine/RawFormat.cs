using Characterize.Engine.Captures;
using Characterize.Engine.Files;

namespace Characterize.Engine;

/// <summary>How a capture's values are stored, where its file does not say so or says it wrongly.</summary>
/// <remarks>It holds for every capture, dark frame and flat field of a call.</remarks>
public sealed class RawFormat
{
    /// <summary>The size of a headerless sensor dump, in pixels. Without it no file is read as a dump.</summary>
    public (int Width, int Height)? Size { get; init; }

    /// <summary>Bits a sample, from 8 to 16: of a dump, or of a mosaic in a 16-bit image.</summary>
    public int? Bits { get; init; }

    /// <summary>A dump's packing, such as le, be, mipi10, mipi12 or packed; null takes what fits the file.</summary>
    public string? Packing { get; init; }

    /// <summary>Bytes from the start of one row of a dump to the next, where rows are padded.</summary>
    public int? Stride { get; init; }

    /// <summary>Bytes before a dump's first row.</summary>
    public long Offset { get; init; }

    /// <summary>The colour filter order of a mosaic, such as RGGB.</summary>
    public string? ColorFilter { get; init; }

    /// <summary>The black level in stored units, in place of the file's. It also scales readings.</summary>
    public double? Black { get; init; }

    /// <summary>The white level in stored units, in place of the file's. It also scales readings.</summary>
    public double? White { get; init; }

    /// <summary>The values' encoding: linear, srgb, or a power such as gamma:2.2. Null assumes linear.</summary>
    public string? Transfer { get; init; }

    /// <summary>Checks the values, and enters in the run's account when each has no effect.</summary>
    internal CaptureOptions Open()
    {
        Require(Size is null or { Width: > 0, Height: > 0 }, nameof(Size), "its width and height must be above 0");
        Require(
            Bits is null or (>= DumpPacking.FewestBits and <= DumpPacking.WordBits),
            nameof(Bits),
            "it must be from 8 to 16"
        );
        Require(Stride is null or > 0, nameof(Stride), "it must be above 0");
        Require(Offset >= 0, nameof(Offset), "it must not be below 0");
        Require(double.IsFinite(Black ?? 0), nameof(Black), "it must be a finite number");
        Require(double.IsFinite(White ?? 0), nameof(White), "it must be a finite number");

        Account();
        return new CaptureOptions
        {
            RawSize = Size,
            RawBits = Bits,
            RawPacking = Packing,
            RawStride = Stride,
            RawOffset = Offset,
            Pattern = ColorFilter is null ? null : ColorPattern.Parse(ColorFilter),
            Black = Black,
            White = White,
            Transfer = Captures.Transfer.Parse(Transfer ?? "linear"),
        };
    }

    private static void Require(bool holds, string property, string rule)
    {
        if (!holds)
            throw new InputException($"{nameof(RawFormat)}.{property}", rule);
    }

    private static void Needs(Encounter met, bool isGiven, string property, string lack)
    {
        if (isGiven)
            Remarks.Unused($"{nameof(RawFormat)}.{property}", $"no effect, since {lack}.", "Leave it out.", met);
    }

    private void Account()
    {
        Needs(Encounter.Dump, Size is not null, nameof(Size), CaptureRemarks.NoDump);
        Needs(Encounter.Dump, Packing is not null, nameof(Packing), CaptureRemarks.NoDump);
        Needs(Encounter.Dump, Stride is not null, nameof(Stride), CaptureRemarks.NoDump);
        Needs(Encounter.Dump, Offset > 0, nameof(Offset), CaptureRemarks.NoDump);
        Needs(Encounter.Dump | Encounter.UnstatedDepth, Bits is not null, nameof(Bits), CaptureRemarks.NoUnstatedDepth);
        Needs(Encounter.Mosaic, ColorFilter is not null, nameof(ColorFilter), CaptureRemarks.NoMosaic);

        if (Transfer is null)
            Remarks.Assumed("--transfer", $"not given, so {CaptureRemarks.TakenAsLinear}.", Encounter.Picture);
    }
}
