using Characterize.Engine.Files;
using Characterize.Engine.Tiff;

namespace Characterize.Engine.Captures;

/// <summary>Works out what would fit, when a dump's size or a mosaic's colour order looks wrong.</summary>
internal static class DumpAdvice
{
    /// <summary>A row's padding is less than this many bytes. A judgement: drivers align rows to less.</summary>
    private const int PaddingLimit = 512;

    /// <summary>Suggestions in one message. A judgement: more would not be read.</summary>
    private const int MostSuggestions = 4;

    /// <summary>About so many pairs of rows are searched for the greens. A judgement: a fair spread.</summary>
    private const int TrialRowPairs = 32;

    /// <summary>Columns over which differences are summed first. A judgement: noise cancels, colour stays.</summary>
    private const int RunColumns = 16;

    /// <summary>
    /// The stated greens are wrong if they differ this many times as much as the other pair. A judgement: in a
    /// balanced picture of greys both pairs differ by noise alone.
    /// </summary>
    private const double DecisiveDifferenceRatio = 2;

    /// <summary>A clause to append to the complaint that the size does not fit.</summary>
    public static string WhatWouldFit(InputFile file, CaptureOptions options)
    {
        long dataBytes = file.Length - options.RawOffset;
        List<string> suggestions = [];

        if (DumpStride.Find(file, options.RawOffset) is int stride)
        {
            foreach (DumpPacking packing in OneOfEachSize(options.RawBits))
                suggestions.AddRange(LayoutsWithStride(stride, packing, dataBytes, options));
        }
        suggestions.AddRange(DepthsThatFit(dataBytes, options));

        if (suggestions.Count == 0)
            return ": the file may be cut short, or need another --raw-size, --raw-stride or --raw-offset";

        return $". What would fit: {string.Join("; or ", suggestions.Distinct().Take(MostSuggestions))}";
    }

    /// <summary>A sentence on a mosaic's size or colour order, if either looks wrong.</summary>
    public static string? DescribeLikelyMistake(Capture capture) =>
        DescribeWrongSize(capture) ?? DescribeWrongOrder(capture);

    /// <summary>
    /// The two greens of a Bayer cell read nearly alike, and red and blue seldom do. If the alike pair is not on the
    /// stated greens' diagonal, gives the two orders that put green on the other.
    /// </summary>
    public static string[]? GreensElsewhere(Capture capture)
    {
        ColorPattern? pattern = capture.Pattern;
        if (pattern is not { Rows: 2, Columns: 2 })
            return null;

        (double falling, double rising) = DiagonalDifferences(capture);
        if (pattern[0, 0] == ColorPattern.Green)
            return falling > DecisiveDifferenceRatio * rising ? ["RGGB", "BGGR"] : null;

        return rising > DecisiveDifferenceRatio * falling ? ["GRBG", "GBRG"] : null;
    }

    /// <summary>Packings that take the same room cannot be told apart by size.</summary>
    private static IEnumerable<DumpPacking> OneOfEachSize(int? bits) =>
        DumpPacking.AllFor(bits).DistinctBy(packing => packing.Format.Bits);

    /// <summary>What could explain the stride that the data shows: a header, padded rows, or another size.</summary>
    private static IEnumerable<string> LayoutsWithStride(
        int stride,
        DumpPacking packing,
        long dataBytes,
        CaptureOptions options
    )
    {
        (int width, int height) = options.RawSize!.Value;
        long rowBytes = packing.Format.BytesFor(width);
        long padding = stride - rowBytes;
        long spareBytes = dataBytes - rowBytes * height;
        long rows = dataBytes / stride;
        bool isWholeRows = dataBytes % stride == 0;
        string packingOptions = OptionsFor(packing, options);

        if (padding == 0 && !isWholeRows && spareBytes > 0)
            yield return $"--raw-offset {options.RawOffset + spareBytes}{packingOptions}, if it starts with a header";

        if (padding is > 0 and < PaddingLimit && rows >= height)
            yield return $"--raw-stride {stride}{packingOptions}";

        long columns = ColumnsIn(stride, packing.Format);
        if (isWholeRows && packing.Format.BytesFor(columns) == stride)
            yield return $"--raw-size {columns}x{rows}{packingOptions}";
    }

    /// <summary>What the user would have to add to get this packing, with a space before each option.</summary>
    private static string OptionsFor(DumpPacking packing, CaptureOptions options)
    {
        string name = packing.IsUsual ? "" : $" --raw-packing {packing.Name}";
        string bits = options.RawBits is null ? $" --raw-bits {packing.Bits}" : "";
        return name + bits;
    }

    /// <summary>The depths at which the stated size would fill the file exactly.</summary>
    private static IEnumerable<string> DepthsThatFit(long dataBytes, CaptureOptions options)
    {
        (int width, int height) = options.RawSize!.Value;
        foreach (DumpPacking packing in OneOfEachSize(bits: null))
        {
            if (packing.Format.BytesFor(width) * height != dataBytes)
                continue;

            bool isWords = packing.Bits == DumpPacking.WordBits;
            yield return isWords ? "--raw-packing le, two bytes a sample" : $"--raw-bits {packing.Bits}";
        }
    }

    private static string? DescribeWrongSize(Capture capture)
    {
        CaptureOptions options = capture.Options;
        if (options.RawSize is null || !capture.Image.Kind.StartsWith(DumpReader.Kind, StringComparison.Ordinal))
            return null;

        (int width, int height) = options.RawSize.Value;
        SampleFormat format = capture.Image.Rows.Format;
        long statedStride = options.RawStride ?? format.BytesFor(width);

        using InputFile file = InputFile.Open(capture.Path);
        if (DumpStride.Find(file, options.RawOffset) is not int stride || stride == statedStride)
            return null;

        long rows = (file.Length - options.RawOffset) / stride;
        return $"The size {width}x{height} looks wrong: --raw-size {ColumnsIn(stride, format)}x{rows} would fit.";
    }

    private static string? DescribeWrongOrder(Capture capture)
    {
        string[]? orders = GreensElsewhere(capture);
        if (orders is null)
            return null;

        return $"The colour order {capture.Pattern} looks wrong: --cfa {orders[0]} or --cfa {orders[1]} would fit.";
    }

    private static long ColumnsIn(int stride, SampleFormat format) => stride * 8L / format.Bits;

    /// <summary>How much the sites differ on each diagonal of the 2×2 cells; the falling one starts top left.</summary>
    private static (double Falling, double Rising) DiagonalDifferences(Capture capture)
    {
        var upper = new float[capture.Width];
        var lower = new float[capture.Width];
        double falling = 0;
        double rising = 0;

        int cellRows = capture.Height / 2;
        int rowStep = 2 * (cellRows / TrialRowPairs + 1);
        for (int y = 0; y + 1 < capture.Height; y += rowStep)
        {
            capture.ReadLevels(y, 0, upper);
            capture.ReadLevels(y + 1, 0, lower);
            for (int start = 0; start + RunColumns <= upper.Length; start += RunColumns)
            {
                double fallingInRun = 0;
                double risingInRun = 0;
                for (int x = start; x < start + RunColumns; x += 2)
                {
                    fallingInRun += (double)upper[x] - lower[x + 1];
                    risingInRun += (double)upper[x + 1] - lower[x];
                }

                falling += Math.Abs(fallingInRun);
                rising += Math.Abs(risingInRun);
            }
        }
        return (falling, rising);
    }
}
