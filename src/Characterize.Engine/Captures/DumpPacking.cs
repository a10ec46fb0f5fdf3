using Characterize.Engine.Files;
using Characterize.Engine.Tiff;

namespace Characterize.Engine.Captures;

/// <summary>One way in which a dump's samples can lie in its bytes; docs/formats.md has a table of them.</summary>
/// <param name="Name">As --raw-packing takes it.</param>
/// <param name="Format">The words or bit fields that are stored.</param>
/// <param name="Bits">The sensor's depth, which may be less than the format's.</param>
/// <param name="Shift">The unused low bits of a word whose sample is in its high ones.</param>
internal sealed record DumpPacking(string Name, SampleFormat Format, int Bits, int Shift = 0)
{
    /// <summary>The names, for help and messages.</summary>
    public const string Names = "le, be, le-msb, be-msb, mipi10, mipi12 or packed";

    /// <summary>The least depth of a dump: a byte.</summary>
    public const int FewestBits = 8;

    /// <summary>The size of a word, which is the greatest depth of a dump.</summary>
    public const int WordBits = 16;

    private const string Option = "--raw-packing";

    /// <summary>Whether it is what anyone would assume, and so needs no mention.</summary>
    public bool IsUsual => Name is "le" or "8-bit";

    /// <summary>The packings that a depth can have, or the common ones of any depth; the likeliest first.</summary>
    public static List<DumpPacking> AllFor(int? bits)
    {
        if (bits is not int depth)
            return [.. AllFor(WordBits), .. AllFor(FewestBits), Mipi(10), Mipi(12)];

        if (depth == FewestBits)
            return [Bytes(), Words(depth, bigEndian: false, inHighBits: false)];

        List<DumpPacking> packings =
        [
            Words(depth, bigEndian: false, inHighBits: false),
            Words(depth, bigEndian: true, inHighBits: false),
        ];
        if (depth == WordBits)
            return packings;

        packings.Add(Words(depth, bigEndian: false, inHighBits: true));
        packings.Add(Words(depth, bigEndian: true, inHighBits: true));
        if (IsMipiDepth(depth))
            packings.Add(Mipi(depth));
        packings.Add(BitStream(depth));
        return packings;
    }

    /// <summary>Takes our own names, and goes by the telling parts of others, such as RAW10 or big-endian.</summary>
    public static DumpPacking Parse(string text, int? bits)
    {
        string name = text.ToLowerInvariant();
        if (Mentions(name, "mipi", "raw10", "raw12", "csi"))
            return ParseMipi(name, bits);

        if (name == "packed")
        {
            if (bits is null)
                throw new InputException(Option, "packed samples need --raw-bits");
            return BitStream(bits.Value);
        }

        if (name is "8" or "u8" or "8-bit")
            return Bytes();

        if (!Mentions(name, "le", "be", "big", "lsb", "msb", "16", "unpacked"))
            throw new InputException(Option, $"'{text}' is not one of {Names}");

        return Words(bits ?? WordBits, bigEndian: Mentions(name, "be", "big"), inHighBits: Mentions(name, "msb"));
    }

    private static DumpPacking ParseMipi(string name, int? bits)
    {
        int depth = MipiDepthIn(name) ?? bits ?? 0;
        bool contradictsBits = bits is not null && bits != depth;
        if (!IsMipiDepth(depth) || contradictsBits)
            throw new InputException(Option, "MIPI packing has 10 or 12 bits, and --raw-bits must agree with it");

        return Mipi(depth);
    }

    private static int? MipiDepthIn(string name)
    {
        if (Mentions(name, "10"))
            return 10;
        if (Mentions(name, "12"))
            return 12;
        return null;
    }

    private static bool IsMipiDepth(int bits) => bits is 10 or 12;

    private static bool Mentions(string name, params string[] words) => words.Any(name.Contains);

    private static DumpPacking Bytes() => new("8-bit", new SampleFormat(FewestBits), FewestBits);

    private static DumpPacking Words(int bits, bool bigEndian, bool inHighBits)
    {
        string byteOrder = bigEndian ? "be" : "le";
        var format = new SampleFormat(WordBits, BigEndian: bigEndian);
        if (inHighBits)
            return new DumpPacking($"{byteOrder}-msb", format, bits, Shift: WordBits - bits);

        return new DumpPacking(byteOrder, format, bits);
    }

    /// <summary>MIPI CSI-2's RAW10 or RAW12.</summary>
    private static DumpPacking Mipi(int bits) => new($"mipi{bits}", new SampleFormat(bits, SampleKind.Mipi), bits);

    /// <summary>Most significant bit first, as in a DNG.</summary>
    private static DumpPacking BitStream(int bits) => new("packed", new SampleFormat(bits, BigEndian: true), bits);
}
