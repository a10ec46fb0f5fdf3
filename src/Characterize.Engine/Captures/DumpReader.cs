using Characterize.Engine.Files;
using Characterize.Engine.Tiff;

namespace Characterize.Engine.Captures;

/// <summary>Reads headerless sensor dumps. What the user leaves unsaid is taken from the file's size and its values.</summary>
internal static class DumpReader
{
    public const string Packings = "le, be, le-msb, be-msb, mipi10, mipi12 or packed";

    public static StoredImage Read(InputFile file, CaptureOptions options)
    {
        var (width, height) = options.RawSize!.Value;
        Limits.CheckImageSize(file.Path, width, height);
        if (options.RawBits is < 8 or > 16)
            throw new InputException("--raw-bits", "a dump has 8 to 16 bits a sample");
        file.Require(options.RawOffset, 1, "--raw-offset");
        List<Packing> candidates = options.RawPacking is { } named
            ? [Packing.Parse(named, options.RawBits)]
            : Packing.AllFor(options.RawBits);
        long size = file.Length - options.RawOffset;
        long Stride(Packing packing) => options.RawStride ?? packing.Format.BytesFor(width);
        bool Holds(Packing packing) =>
            Stride(packing) >= packing.Format.BytesFor(width)
            && size >= Stride(packing) * (height - 1) + packing.Format.BytesFor(width)
            && (
                size == Stride(packing) * height
                || options.RawStride is not null
                || (options.RawPacking is not null && size < Stride(packing) * height + height)
            );
        SampleRows Rows(Packing packing) =>
            new StridedRows(file, options.RawOffset, Stride(packing), width, height, 1, packing.Format);
        Packing? chosen = Best(candidates.FindAll(Holds), Rows)
            ?? throw file.Error(
                candidates.Exists(Holds)
                    ? $"its values don't fit {options.RawBits} bits"
                        + Instead(
                            Best(Packing.AllFor(options.RawBits).FindAll(Holds), Rows),
                            "; check --raw-bits and --raw-packing"
                        )
                    : $"its {size} bytes don't fit {width}×{height} pixels"
                        + (options.RawBits is { } bits ? $" of {bits} bits" : "")
                        + DumpAdvice.WhatWouldFit(file, options)
            );
        List<string> notes =
            options.RawPacking is null && chosen.Name is not ("le" or "8-bit")
                ? [$"The packing was taken to be {chosen.Name}, from the file's size and values."]
                : [];
        if (size > Stride(chosen) * height)
            notes.Add($"The last {size - Stride(chosen) * height} bytes are not part of the image.");
        var levels = new Levels([(1 << chosen.Bits) - 1]);
        SampleRows rows = chosen.Shift == 0 ? Rows(chosen) : new ShiftedRows(Rows(chosen), chosen.Shift);
        return new StoredImage($"sensor dump, {chosen.Bits} bits, {chosen.Name}", rows, levels)
        {
            Notes = notes,
            StatesBlack = false,
        };
    }

    private static string Instead(Packing? better, string otherwise) =>
        better is null ? otherwise : $"; --raw-packing {better.Name} would fit";

    /// <summary>Of the packings whose values fit the depth, the one that gives the smoothest picture; the first on a near tie.</summary>
    private static Packing? Best(List<Packing> packings, Func<Packing, SampleRows> rowsOf)
    {
        (Packing? Packing, double Roughness) best = (null, double.PositiveInfinity);
        foreach (Packing packing in packings)
        {
            SampleRows rows = rowsOf(packing);
            var row = new float[rows.Width];
            double change = 0,
                total = 1,
                outside = 0,
                count = 0;
            for (int y = rows.Height / 64; y < rows.Height; y += rows.Height / 32 + 1)
            {
                rows.Read(y, 0, row);
                for (int x = 2; x < row.Length; x++, count++)
                {
                    (change, total) = (change + Math.Abs(row[x] - row[x - 2]), total + row[x]);
                    outside +=
                        packing.Shift > 0 ? (packings.Count > 1 && (int)row[x] % (1 << packing.Shift) != 0 ? 1 : 0)
                        : row[x] >= 1 << packing.Bits ? 1
                        : 0;
                }
            }
            if (outside <= 0.001 * count && change / total < 0.7 * best.Roughness)
                best = (packing, change / total);
        }
        return best.Packing;
    }

    internal sealed record Packing(string Name, SampleFormat Format, int Bits, int Shift = 0)
    {
        public static List<Packing> AllFor(int? bits) =>
            bits switch
            {
                null => [.. AllFor(16), .. AllFor(8), Parse("mipi10", 10), Parse("mipi12", 12)],
                8 => [new("8-bit", new(8), 8), Parse("le", 8)],
                16 => [Parse("le", 16), Parse("be", 16)],
                _ =>
                [
                    .. $"le be le-msb be-msb {(bits is 10 or 12 ? "mipi " : "")}packed"
                        .Split(' ')
                        .Select(name => Parse(name, bits)),
                ],
            };

        public static Packing Parse(string text, int? bits)
        {
            string name = text.ToLowerInvariant();
            bool Says(params string[] words) => words.Any(name.Contains);
            if (Says("mipi", "raw10", "raw12", "csi"))
            {
                int depth =
                    Says("10") ? 10
                    : Says("12") ? 12
                    : bits ?? 0;
                return depth is 10 or 12 && depth == (bits ?? depth)
                    ? new($"mipi{depth}", new(depth, SampleKind.Mipi), depth)
                    : throw new InputException(
                        "--raw-packing",
                        "MIPI packing has 10 or 12 bits, and --raw-bits must agree with it"
                    );
            }
            if (name == "packed")
                return new(
                    name,
                    new(
                        bits ?? throw new InputException("--raw-packing", "packed samples need --raw-bits"),
                        BigEndian: true
                    ),
                    bits.Value
                );
            if (name is "8" or "u8" or "8-bit")
                return new("8-bit", new(8), 8);
            if (!Says("le", "be", "big", "lsb", "msb", "16", "unpacked"))
                throw new InputException("--raw-packing", $"'{text}' is not one of {Packings}");
            bool big = Says("be", "big"),
                high = Says("msb");
            return new(
                (big ? "be" : "le") + (high ? "-msb" : ""),
                new(16, BigEndian: big),
                bits ?? 16,
                high ? 16 - (bits ?? 16) : 0
            );
        }
    }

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
