using System.Numerics;
using Characterize.Engine.Files;
using Characterize.Engine.Tables;
using Characterize.Engine.Tiff;

namespace Characterize.Engine.Captures;

/// <summary>Works out what would fit, when a dump's size or a mosaic's colour order looks wrong.</summary>
internal static class DumpAdvice
{
    private const int Probe = 4096,
        LongestRow = 32768;

    /// <summary>A clause to append to the complaint that the size does not fit.</summary>
    public static string WhatWouldFit(InputFile file, CaptureOptions options)
    {
        var (width, height) = options.RawSize!.Value;
        long size = file.Length - options.RawOffset;
        List<string> fits = [];
        if (RowLength(file, options.RawOffset) is { } stride)
        {
            foreach (
                DumpReader.Packing packing in DumpReader
                    .Packing.AllFor(options.RawBits)
                    .DistinctBy(packing => packing.Format.Bits)
            )
            {
                long needed = packing.Format.BytesFor(width),
                    columns = stride * 8L / packing.Format.Bits;
                string how =
                    (packing.Name is "le" or "8-bit" ? "" : $" --raw-packing {packing.Name}")
                    + (options.RawBits is null ? $" --raw-bits {packing.Bits}" : "");
                if (size % stride != 0 && stride == needed && size > needed * height)
                    fits.Add(
                        $"--raw-offset {options.RawOffset + size - needed * height}{how}, if it starts with a header"
                    );
                else if (stride > needed && stride < needed + 512 && size / stride >= height)
                    fits.Add($"--raw-stride {stride}{how}");
                if (size % stride == 0 && packing.Format.BytesFor(columns) == stride)
                    fits.Add($"--raw-size {columns}x{size / stride}{how}");
            }
        }
        fits.AddRange(
            DumpReader
                .Packing.AllFor(null)
                .DistinctBy(packing => packing.Format.Bits)
                .Where(packing => packing.Format.BytesFor(width) * height == size)
                .Select(packing =>
                    packing.Bits == 16 ? "--raw-packing le, two bytes a sample" : $"--raw-bits {packing.Bits}"
                )
        );
        return fits.Count > 0
            ? $". What would fit: {string.Join("; or ", fits.Distinct().Take(4))}"
            : ": the file may be cut short, or need another --raw-size, --raw-stride or --raw-offset";
    }

    /// <summary>A sentence for a mosaic in which no chart was found, if its size or its colour order looks wrong.</summary>
    public static string? Doubt(Capture capture)
    {
        if (
            capture.Options.RawSize is var (width, height)
            && capture.Image.Kind.StartsWith("sensor dump", StringComparison.Ordinal)
        )
        {
            using InputFile file = InputFile.Open(capture.Path);
            SampleFormat format = capture.Image.Rows.Format;
            if (
                RowLength(file, capture.Options.RawOffset) is { } stride
                && stride != (capture.Options.RawStride ?? format.BytesFor(width))
            )
                return $"The size {width}x{height} looks wrong: --raw-size {stride * 8L / format.Bits}x{(file.Length - capture.Options.RawOffset) / stride} would fit.";
        }
        return GreensElsewhere(capture) is { } orders
            ? $"The colour order {capture.Pattern} looks wrong: --cfa {orders[0]} or --cfa {orders[1]} would fit."
            : null;
    }

    /// <summary>The two Bayer orders that put green on the other diagonal, if that is where equal neighbours are.</summary>
    public static string[]? GreensElsewhere(Capture capture)
    {
        if (capture.Pattern is not { Rows: 2, Columns: 2 } pattern)
            return null;
        float[] upper = new float[capture.Width],
            lower = new float[capture.Width];
        double main = 0,
            other = 0;
        for (int y = 0; y + 1 < capture.Height; y += capture.Height / 64 * 2 + 2)
        {
            capture.ReadLevels(y, 0, upper);
            capture.ReadLevels(y + 1, 0, lower);
            for (int start = 0; start + 16 <= upper.Length; start += 16)
            {
                double mainSum = 0,
                    otherSum = 0;
                for (int x = start; x < start + 16; x += 2)
                    (mainSum, otherSum) = (mainSum + upper[x] - lower[x + 1], otherSum + upper[x + 1] - lower[x]);
                (main, other) = (main + Math.Abs(mainSum), other + Math.Abs(otherSum));
            }
        }
        bool greenOnMain = pattern[0, 0] == 1;
        return greenOnMain
            ? main > 2 * other
                ? ["RGGB", "BGGR"]
                : null
            : other > 2 * main
                ? ["GRBG", "GBRG"]
                : null;
    }

    /// <summary>The distance in bytes at which the data best repeats itself is two rows of a Bayer mosaic.</summary>
    private static int? RowLength(InputFile file, long offset)
    {
        long size = file.Length - offset;
        int longest = (int)Math.Min(2 * LongestRow, size / 8);
        if (size < 16 * Probe)
            return null;
        var differences = new long[longest];
        for (int part = 1; part < 8; part++)
        {
            byte[] bytes = file.Read(offset + (size - longest - Probe) * part / 8, longest + Probe);
            for (int lag = 128; lag < longest; lag += 2)
                differences[lag] += Distance(bytes.AsSpan(0, Probe), bytes.AsSpan(lag, Probe));
        }
        int[] lags = [.. Enumerable.Range(64, longest / 2 - 64).Select(half => 2 * half)];
        long least = lags.Min(lag => differences[lag]);
        double mean = lags.Average(lag => differences[lag]);
        int[] close = [.. lags.Where(lag => differences[lag] <= least + 0.1 * (mean - least))];
        int[] first = [.. close.Where(lag => lag < close[0] * 1.25)],
            whole = [.. first.Where(lag => size % (lag / 2) == 0)];
        return least < 0.95 * mean ? (whole.Length > 0 ? whole : first).MinBy(lag => differences[lag]) / 2 : null;
    }

    private static long Distance(ReadOnlySpan<byte> a, ReadOnlySpan<byte> b)
    {
        Vector<ushort> sums = default;
        for (int i = 0; i < a.Length; i += Vector<byte>.Count)
        {
            Vector<byte> first = new(a[i..]),
                second = new(b[i..]);
            Vector.Widen(Vector.Max(first, second) - Vector.Min(first, second), out var low, out var high);
            sums += (low + high) >>> 1;
        }
        Vector.Widen(sums, out var lower, out var upper);
        return Vector.Sum(lower + upper);
    }
}
