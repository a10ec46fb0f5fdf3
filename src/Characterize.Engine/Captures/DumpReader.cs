using Characterize.Engine.Files;
using Characterize.Engine.Tiff;

namespace Characterize.Engine.Captures;

/// <summary>
/// Reads headerless sensor dumps. A packing that the user leaves unsaid is taken from the file's size and its values.
/// </summary>
internal sealed class DumpReader
{
    /// <summary>How the kind of a dump's <see cref="StoredImage"/> begins.</summary>
    public const string Kind = "sensor dump";

    /// <summary>About so many rows are read to judge a packing. A judgement: a wrong one spoils every row.</summary>
    private const int TrialRows = 32;

    /// <summary>The share of samples that may be impossible for the depth. A judgement: room for stray ones.</summary>
    private const double LargestMisfitShare = 0.001;

    /// <summary>
    /// A less likely packing wins only with less than this share of the roughness. A judgement: a wrong one is far
    /// rougher, and two that differ only in scale tie.
    /// </summary>
    private const double DecisiveRoughnessRatio = 0.7;

    private readonly InputFile file;
    private readonly CaptureOptions options;
    private readonly int width;
    private readonly int height;

    private DumpReader(InputFile file, CaptureOptions options, int width, int height)
    {
        this.file = file;
        this.options = options;
        this.width = width;
        this.height = height;
    }

    private long DataBytes => file.Length - options.RawOffset;

    public static StoredImage Read(InputFile file, CaptureOptions options)
    {
        (int width, int height) = options.RawSize!.Value;
        Limits.CheckImageSize(file.Path, width, height);
        if (options.RawBits is < DumpPacking.FewestBits or > DumpPacking.WordBits)
        {
            throw new InputException(
                "--raw-bits",
                $"a dump has {DumpPacking.FewestBits} to {DumpPacking.WordBits} bits a sample"
            );
        }
        file.Require(options.RawOffset, 1, "--raw-offset");

        var reader = new DumpReader(file, options, width, height);
        return reader.ReadAs(reader.ChoosePacking());
    }

    private StoredImage ReadAs(DumpPacking packing)
    {
        List<string> notes = [];
        if (options.RawPacking is null && !packing.IsUsual)
            notes.Add($"The packing was taken to be {packing.Name}, from the file's size and values.");

        long spareBytes = DataBytes - Stride(packing) * height;
        if (spareBytes > 0)
            notes.Add($"The last {spareBytes} bytes are not part of the image.");

        SampleRows words = StoredRows(packing);
        SampleRows rows = packing.Shift == 0 ? words : new ShiftedRows(words, packing.Shift);
        var levels = new Levels([Levels.FullScale(packing.Bits)]);
        return new StoredImage($"{Kind}, {packing.Bits} bits, {packing.Name}", rows, levels)
        {
            Notes = notes,
            StatesBlack = false,
        };
    }

    private DumpPacking ChoosePacking()
    {
        List<DumpPacking> candidates = options.RawPacking is null
            ? DumpPacking.AllFor(options.RawBits)
            : [DumpPacking.Parse(options.RawPacking, options.RawBits)];

        List<DumpPacking> ofRightSize = candidates.FindAll(FitsFileSize);
        if (ofRightSize.Count == 0)
            throw SizeMismatch();

        DumpPacking? smoothest = Smoothest(ofRightSize);
        if (smoothest is null)
            throw ValueMismatch();
        return smoothest;
    }

    /// <summary>The more the user has said, the less exactly the size must bear it out.</summary>
    private bool FitsFileSize(DumpPacking packing)
    {
        long rowBytes = packing.Format.BytesFor(width);
        long stride = Stride(packing);

        // The last row need not be padded.
        bool holdsImage = stride >= rowBytes && DataBytes >= stride * (height - 1) + rowBytes;
        if (!holdsImage)
            return false;

        long spareBytes = DataBytes - stride * height;
        if (spareBytes == 0 || options.RawStride is not null)
            return true;

        // With a byte or more to spare for each row, the rows may well be padded.
        return options.RawPacking is not null && spareBytes < height;
    }

    /// <summary>Of the packings whose values fit the depth, the one that gives the smoothest picture.</summary>
    private DumpPacking? Smoothest(List<DumpPacking> packings)
    {
        DumpPacking? best = null;
        double bestRoughness = double.PositiveInfinity;
        foreach (DumpPacking packing in packings)
        {
            double? roughness = Roughness(packing, hasRivals: packings.Count > 1);
            if (roughness < DecisiveRoughnessRatio * bestRoughness)
            {
                best = packing;
                bestRoughness = roughness.Value;
            }
        }
        return best;
    }

    /// <summary>
    /// The mean difference between samples two apart, which have one colour in a Bayer mosaic, over the mean sample.
    /// Null if the values don't fit the depth.
    /// </summary>
    private double? Roughness(DumpPacking packing, bool hasRivals)
    {
        SampleRows rows = StoredRows(packing);
        var row = new float[width];
        double sumOfDifferences = 0;
        double sumOfSamples = 1; // So that a black frame divides by something.
        long misfits = 0;
        long count = 0;

        for (int y = height / (2 * TrialRows); y < height; y += height / TrialRows + 1)
        {
            rows.Read(y, 0, row);
            for (int x = 2; x < row.Length; x++)
            {
                sumOfDifferences += Math.Abs(row[x] - row[x - 2]);
                sumOfSamples += row[x];
                misfits += IsMisfit(row[x], packing, hasRivals) ? 1 : 0;
                count++;
            }
        }

        return misfits <= LargestMisfitShare * count ? sumOfDifferences / sumOfSamples : null;
    }

    private static bool IsMisfit(float word, DumpPacking packing, bool hasRivals)
    {
        if (packing.Shift == 0)
            return word >= 1 << packing.Bits;

        // Low bits that are set speak for another packing, but do no harm if this one is named.
        return hasRivals && (int)word % (1 << packing.Shift) != 0;
    }

    private long Stride(DumpPacking packing) => options.RawStride ?? packing.Format.BytesFor(width);

    private StridedRows StoredRows(DumpPacking packing) =>
        new(file, options.RawOffset, Stride(packing), width, height, 1, packing.Format);

    private InputException SizeMismatch()
    {
        string depth = options.RawBits is null ? "" : $" of {options.RawBits} bits";
        string advice = DumpAdvice.WhatWouldFit(file, options);
        return file.Error($"its {DataBytes} bytes don't fit {width}×{height} pixels{depth}{advice}");
    }

    private InputException ValueMismatch()
    {
        DumpPacking? better = Smoothest(DumpPacking.AllFor(options.RawBits).FindAll(FitsFileSize));
        string advice = better is null
            ? "check --raw-bits and --raw-packing"
            : $"--raw-packing {better.Name} would fit";
        return file.Error($"its values don't fit {options.RawBits} bits; {advice}");
    }

    /// <summary>Brings samples down from the high bits of their words.</summary>
    private sealed class ShiftedRows(SampleRows words, int shift)
        : SampleRows(words.Width, words.Height, 1, words.Format)
    {
        public override void Read(int y, int x, Span<float> samples)
        {
            words.Read(y, x, samples);
            foreach (ref float sample in samples)
                sample = (int)sample >> shift;
        }
    }
}
